//! The benchmark's view: its form, its run, and its results.

#[cfg(feature = "app")]
mod advice;
pub(super) mod csv;
#[cfg(feature = "app")]
mod files;
#[cfg(feature = "app")]
mod form;
#[cfg(feature = "app")]
pub(super) mod loader;
pub(super) mod plot;
#[cfg(feature = "app")]
mod published;
#[cfg(feature = "app")]
mod results;
#[cfg(feature = "app")]
mod run;
pub(super) mod scatter;
#[cfg(feature = "app")]
mod table;
#[cfg(feature = "app")]
mod theorem;
#[cfg(feature = "app")]
pub(super) mod view;
