//! Rounds of questions on fresh inputs, answered by acting on a picture.

mod judge;
mod pictures;
mod progress;
mod question;
#[cfg(test)]
mod tests;
#[cfg(feature = "app")]
pub(super) mod view;
#[cfg(feature = "app")]
mod worksheet;
