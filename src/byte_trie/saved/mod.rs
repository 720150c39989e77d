//! A set as bytes to keep. docs/byte-trie.md describes the format.

mod check;
mod error;
mod load;
mod parts;
#[cfg(feature = "serde")]
mod serde;
mod short;

use super::block::Block;
use super::simd::with_best_simd;
use super::{ByteTrie, build};
pub use error::LoadError;
use parts::Shape;

pub(crate) const MAGIC: &[u8; 3] = b"\x89TS";
/// Raised only together with a reader for the older versions.
const VERSION: u8 = 1;
const HEADER_BYTES: usize = 7;

/// A block without its leaf samples, which loading works out again.
fn payload<'a>(block: Block<'a>) -> &'a [u8] {
    let size: usize = block.levels().iter().map(|level| level.len()).sum();
    &block.bytes()[..size.next_multiple_of(2)]
}

impl ByteTrie {
    /// The set in a versioned, little-endian format, never longer than Roaring's portable one.
    /// Equal sets give equal bytes.
    ///
    /// ```
    /// use trieset::ByteTrie;
    ///
    /// let set = ByteTrie::from_iter([1, 3, 70_000]);
    /// let bytes = set.to_bytes();
    /// assert_eq!(ByteTrie::from_bytes(&bytes)?, set);
    ///
    /// let error = ByteTrie::from_bytes(&bytes[..20]).unwrap_err();
    /// assert_eq!(error.to_string(), "byte 20: the set is cut short");
    /// # Ok::<(), trieset::LoadError>(())
    /// ```
    pub fn to_bytes(&self) -> Vec<u8> {
        build::rebuild(self).to_bytes_as_is()
    }

    /// As `to_bytes`, without choosing the blocks' forms anew.
    pub(crate) fn to_bytes_as_is(&self) -> Vec<u8> {
        let directory = self.directory();
        let mut bytes = Vec::with_capacity(HEADER_BYTES + self.bytes.len());
        bytes.extend(MAGIC);
        bytes.push(VERSION);
        bytes.extend(&(directory.count() as u32).to_le_bytes()[..3]);
        for (key, block) in directory.blocks() {
            bytes.extend(key.to_le_bytes());
            bytes.extend(Shape::new(block.form(), payload(block).len()).to_bytes());
        }
        for (_, block) in directory.blocks() {
            bytes.extend_from_slice(payload(block));
        }
        bytes
    }

    /// Reads what [`to_bytes`](Self::to_bytes) wrote, in this release or an earlier one.
    ///
    /// Any bytes are safe to give: they are a valid set or an error. There is no checksum, so
    /// damage that leaves a valid set goes unnoticed.
    #[inline]
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, LoadError> {
        match short::load(bytes) {
            Some(set) => Ok(set),
            None => load_any(bytes),
        }
    }
}

fn load_any(bytes: &[u8]) -> Result<ByteTrie, LoadError> {
    with_best_simd!(|simd| load::load(simd, bytes))
}
