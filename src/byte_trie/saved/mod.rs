//! A set as bytes to keep. docs/byte-trie.md describes the format.

mod check;
mod error;
#[cfg(feature = "serde")]
mod serde;

use super::block::{Block, Form};
use super::simd::{kernel, with_best_simd};
use super::writer::{self, Writer};
use super::{ByteTrie, build};
pub use error::LoadError;
use error::Problem;

pub(crate) const MAGIC: &[u8; 3] = b"\x89TS";
/// Raised only together with a reader for the older versions.
const VERSION: u8 = 1;
const HEADER_BYTES: usize = 7;
const ROW_BYTES: usize = 4;
const MOST_BLOCKS: usize = 1 << 16;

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
            let half_size = payload(block).len() as u16 / 2;
            bytes.extend(key.to_le_bytes());
            bytes.extend((half_size << 3 | block.form() as u16).to_le_bytes());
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
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, LoadError> {
        let count = read_header(bytes)?;
        writer::try_write(|writer| with_best_simd!(|simd| read_blocks(simd, bytes, count, writer)))
    }
}

/// Returns the number of blocks.
fn read_header(bytes: &[u8]) -> Result<usize, LoadError> {
    if !bytes.iter().zip(MAGIC).all(|(own, wanted)| own == wanted) {
        return Err(Problem::Foreign.at(0));
    }
    let Some(&[_, _, _, version, low, middle, high]) = bytes.first_chunk() else {
        return Err(Problem::CutShort.at(bytes.len()));
    };
    if version != VERSION {
        return Err(Problem::Version(version).at(MAGIC.len()));
    }
    let count = u32::from_le_bytes([low, middle, high, 0]) as usize;
    if count > MOST_BLOCKS {
        return Err(Problem::Broken("there are more than 65,536 blocks").at(MAGIC.len() + 1));
    }
    Ok(count)
}

kernel! {
    fn read_blocks<S>(
        simd: S,
        bytes: &[u8],
        count: usize,
        writer: &mut Writer,
    ) -> Result<(), LoadError> {
        let cut_short = || Problem::CutShort.at(bytes.len());
        let mut start = HEADER_BYTES + ROW_BYTES * count;
        let (rows, _) = bytes.get(HEADER_BYTES..start).ok_or_else(cut_short)?.as_chunks();
        let mut least_key = 0;
        for (number, &row) in rows.iter().enumerate() {
            let row_start = HEADER_BYTES + ROW_BYTES * number;
            let row = u32::from_le_bytes(row);
            let key = row & 0xffff;
            if key < least_key {
                return Err(Problem::Broken("the blocks' keys do not increase").at(row_start));
            }
            let Some(&form) = Form::ALL.get(row as usize >> 16 & 7) else {
                return Err(Problem::Broken("a block has an unknown form").at(row_start + 2));
            };
            let size = 2 * (row as usize >> 19);
            let block = bytes.get(start..start + size).ok_or_else(cut_short)?;
            let len = check::len_of(simd, form, block).map_err(|error| error.after(start))?;
            writer.bytes.extend_from_slice(block);
            // SAFETY: the check found a well-formed block of that length.
            unsafe { writer.close(key as u16, form, len) };
            least_key = key + 1;
            start += size;
        }
        if start < bytes.len() {
            return Err(Problem::Broken("more bytes follow the set").at(start));
        }
        Ok(())
    }
}
