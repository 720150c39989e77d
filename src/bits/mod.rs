//! Bit vectors with rank and select.

mod layout;
mod popcount;
mod vector;
mod words;

pub use layout::{Interleaved, Layout, V, V5};
pub(crate) use popcount::with_hardware_popcount;
pub(crate) use vector::{Bits, low_mask, select_in_word};
pub(crate) use words::{WORDS, for_each_block, word_byte};
