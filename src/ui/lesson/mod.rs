//! The lesson: one essay, with a live figure in each chapter.

mod byte_box;
mod bytes;
#[cfg(feature = "app")]
mod contents;
mod duel;
mod essay;
mod histogram;
#[cfg(feature = "app")]
mod kept;
mod limit;
#[cfg(feature = "app")]
mod live;
mod order;
mod pictures;
mod pieces;
mod race;
mod race_plot;
mod runs;
mod sizes;
#[cfg(test)]
mod tests;
mod turns;
#[cfg(feature = "app")]
pub(super) mod view;
