//! The benchmark. Settings, the report and what reads it are also in the page; the rest runs only
//! in a worker or in the command line.

pub(crate) mod catalog;
#[cfg(feature = "bench")]
mod command;
#[cfg(feature = "bench")]
pub(crate) mod contenders;
#[cfg(all(feature = "bench", any(feature = "worker", test)))]
mod excerpt;
#[cfg(feature = "bench")]
mod generate;
#[cfg(any(feature = "ui", feature = "worker"))]
pub(crate) mod protocol;
#[cfg(any(feature = "ui", feature = "cli"))]
pub(crate) mod published;
#[cfg(any(feature = "ui", feature = "cli"))]
pub(crate) mod reading;
#[cfg(feature = "bench")]
mod reference;
pub(crate) mod report;
#[cfg(feature = "bench")]
pub(crate) mod runner;
pub(crate) mod settings;
#[cfg(feature = "bench")]
mod shape;
#[cfg(feature = "bench")]
mod space;
#[cfg(feature = "bench")]
mod study;
#[cfg(all(test, feature = "bench"))]
mod tests;
#[cfg(feature = "bench")]
mod timing;
#[cfg(feature = "bench")]
pub(crate) mod workload;
