//! The benchmark's view: its form, its run, and its results.

#[cfg(feature = "app")]
mod advice;
mod csv;
#[cfg(feature = "app")]
mod files;
#[cfg(feature = "app")]
mod form;
#[cfg(feature = "app")]
pub(super) mod loader;
mod plot;
#[cfg(feature = "app")]
mod published;
#[cfg(feature = "app")]
mod results;
#[cfg(feature = "app")]
mod run;
mod scatter;
#[cfg(feature = "app")]
mod table;
#[cfg(test)]
mod tests;
#[cfg(feature = "app")]
mod theorem;
#[cfg(feature = "app")]
pub(super) mod view;
