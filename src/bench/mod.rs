//! The benchmark. Settings, the report and its summary are also in the page; the rest runs only in
//! a worker or in the command line.

pub(crate) mod catalog;
#[cfg(feature = "bench")]
pub(crate) mod contenders;
#[cfg(feature = "bench")]
mod generate;
#[cfg(any(feature = "ui", feature = "worker"))]
pub(crate) mod protocol;
#[cfg(any(feature = "ui", feature = "cli"))]
pub(crate) mod published;
pub(crate) mod report;
#[cfg(feature = "bench")]
pub(crate) mod runner;
pub(crate) mod settings;
#[cfg(feature = "bench")]
mod space;
#[cfg(any(feature = "ui", feature = "cli"))]
pub(crate) mod summary;
#[cfg(all(test, feature = "bench"))]
mod tests;
#[cfg(feature = "bench")]
mod timing;
#[cfg(feature = "bench")]
pub(crate) mod workload;
