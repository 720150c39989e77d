//! Bit vectors with rank and select.

mod layout;
mod popcount;
mod vector;

pub use layout::{Interleaved, Layout, V, V5};
pub(crate) use popcount::with_hardware_popcount;
pub(crate) use vector::{Bits, low_mask, select_in_word};
