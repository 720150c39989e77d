//! Splits saved bytes into the rows and the blocks, neither of them checked yet.

use super::error::{LoadError, Problem};
use super::{HEADER_BYTES, MAGIC, VERSION};
use crate::byte_trie::block::Form;

pub(super) const ROW_BYTES: usize = 4;
const MOST_BLOCKS: usize = 1 << 16;

/// A block's form and size, as a row holds them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Shape(u16);

impl Shape {
    /// `size` is even, and below 16,384.
    pub const fn new(form: Form, size: usize) -> Self {
        Self((size as u16 / 2) << 3 | form as u16)
    }

    pub fn to_bytes(self) -> [u8; 2] {
        self.0.to_le_bytes()
    }

    #[inline(always)]
    pub fn form(self) -> Option<Form> {
        let tag = u32::from(self.0 & 7);
        (tag < Form::ALL.len() as u32).then(|| Form::from_tag(tag))
    }

    #[inline(always)]
    pub fn size(self) -> usize {
        2 * usize::from(self.0 >> 3)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Parts<'a> {
    rows: &'a [[u8; ROW_BYTES]],
    pub blocks: &'a [u8],
}

impl<'a> Parts<'a> {
    #[inline(always)]
    pub fn of(bytes: &'a [u8]) -> Result<Self, LoadError> {
        let count = read_header(bytes)?;
        let parts = bytes[HEADER_BYTES..].split_at_checked(ROW_BYTES * count);
        let (rows, blocks) = parts.ok_or_else(|| Problem::CutShort.at(bytes.len()))?;
        Ok(Self { rows: rows.as_chunks().0, blocks })
    }

    #[inline(always)]
    pub fn count(self) -> usize {
        self.rows.len()
    }

    /// The key and shape of a block.
    #[inline(always)]
    pub fn row(self, number: usize) -> (u16, Shape) {
        let row = u32::from_le_bytes(self.rows[number]);
        (row as u16, Shape((row >> 16) as u16))
    }

    #[inline(always)]
    pub fn shapes(self) -> impl Iterator<Item = Shape> {
        (0..self.count()).map(move |number| self.row(number).1)
    }

    /// The form of the first block, if there is one and it is known.
    #[inline(always)]
    pub fn first_form(self) -> Option<Form> {
        self.shapes().next()?.form()
    }
}

/// Returns the number of blocks.
#[inline(always)]
fn read_header(bytes: &[u8]) -> Result<usize, LoadError> {
    let header = bytes.first_chunk::<HEADER_BYTES>().filter(|header| header.starts_with(MAGIC));
    let Some(&[_, _, _, version, low, middle, high]) = header else {
        let is_ours = bytes.iter().zip(MAGIC).all(|(own, wanted)| own == wanted);
        return Err(if is_ours {
            Problem::CutShort.at(bytes.len())
        } else {
            Problem::Foreign.at(0)
        });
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
