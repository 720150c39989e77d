//! Questions on what the algorithm does next.

pub(super) mod quiz;
#[cfg(feature = "app")]
pub(super) mod view;
