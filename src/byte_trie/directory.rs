//! The table at the end of a set's bytes, which finds its blocks.
//!
//! ```text
//! blocks | up to 6 bytes of padding | keys: u16 | lengths less one: u16 | entries: u32
//! ```
//!
//! A key is the high 16 bits of a block's values, and an entry holds its form and where it ends. So
//! the last entry also tells where the table starts, and a set needs no header.

use super::block::{Block, Form};
use super::list::OVERREAD;
use super::raw::{from, read, write};
use std::ops::Range;

const BYTES_A_BLOCK: usize = 8;

/// What the table holds of one block.
#[derive(Clone, Copy)]
pub(super) struct Row {
    pub key: u16,
    len_less_one: u16,
    entry: u32,
}

impl Row {
    #[inline(always)]
    pub fn new(key: u16, form: Form, len: usize, end: usize) -> Self {
        // Blocks have even sizes and end below 2^30, so three bits are free for the form.
        let entry = (end as u32) << 2 | form as u32;
        Self { key, len_less_one: (len - 1) as u16, entry }
    }

    #[inline(always)]
    pub fn form(self) -> Form {
        Form::from_tag(self.entry & 7)
    }
}

/// The bytes that follow `count` blocks, of which the first has this form.
#[inline(always)]
pub(super) fn table_size(count: usize, first: Form) -> usize {
    // The table is what kernels read past the last block. One row is too short for that.
    let is_overread = first == Form::Tails || first.has_samples();
    if count == 1 && is_overread { OVERREAD } else { BYTES_A_BLOCK * count }
}

/// Adds a table to the `count` blocks in `bytes`. It asks for their rows in order, and adds nothing
/// if one of them fails.
#[inline(always)]
pub(super) fn append_table<E>(
    bytes: &mut Vec<u8>,
    count: usize,
    first: Form,
    mut row_of: impl FnMut(usize) -> Result<Row, E>,
) -> Result<(), E> {
    if count == 0 {
        return Ok(());
    }
    let size = table_size(count, first);
    bytes.reserve(size);
    let room = &mut bytes.spare_capacity_mut()[..size];
    let keys = size - BYTES_A_BLOCK * count;
    // SAFETY: there is room for a row, which is longer than the padding.
    unsafe { write(room, 0, [0u8; OVERREAD - BYTES_A_BLOCK]) };
    for number in 0..count {
        let row = row_of(number)?;
        // SAFETY: the room ends with `count` keys, lengths and entries.
        unsafe {
            write(room, keys + 2 * number, row.key.to_le_bytes());
            write(room, keys + 2 * count + 2 * number, row.len_less_one.to_le_bytes());
            write(room, keys + 4 * count + 4 * number, row.entry.to_le_bytes());
        }
    }
    // SAFETY: the padding and every row have been written.
    unsafe { bytes.set_len(bytes.len() + size) };
    Ok(())
}

#[inline(always)]
fn end_of(entry: u32) -> usize {
    (entry >> 3 << 1) as usize
}

/// Blocks are numbered from 0, in the order of their keys.
#[derive(Clone, Copy)]
pub(super) struct Directory<'a> {
    bytes: &'a [u8],
    start: usize,
    count: usize,
}

impl<'a> Directory<'a> {
    /// # Safety
    /// These are well-formed blocks, and then a table with the true row of each.
    #[inline(always)]
    pub unsafe fn new(bytes: &'a [u8]) -> Self {
        let last_entry = bytes.last_chunk().map_or(0, |&entry| u32::from_le_bytes(entry));
        // The padding is shorter than a block's row.
        let count = (bytes.len() - end_of(last_entry)) / BYTES_A_BLOCK;
        Self { bytes, start: bytes.len() - BYTES_A_BLOCK * count, count }
    }

    #[inline(always)]
    pub fn count(self) -> usize {
        self.count
    }

    /// The whole table, which starts with the keys.
    #[inline(always)]
    pub fn table(self) -> &'a [u8] {
        // SAFETY: `new` counted the start back from the end.
        unsafe { from(self.bytes, self.start) }
    }

    /// These are the same for equal sets, whatever their forms.
    pub fn keys_and_lengths(self) -> &'a [u8] {
        &self.table()[..4 * self.count]
    }

    #[inline(always)]
    pub fn key(self, number: usize) -> u16 {
        assert!(number < self.count);
        // SAFETY: the table starts with that many keys.
        unsafe { read(self.bytes, self.start + 2 * number) }
    }

    /// The number of the block with `key`, or else of the first block after it.
    #[inline(always)]
    pub fn find(self, key: u16) -> Result<usize, usize> {
        if self.count == 0 {
            return Err(0);
        }
        // All but sparse sets have every block from their first on.
        let guess = usize::from(key.wrapping_sub(self.key(0))).min(self.count - 1);
        if self.key(guess) == key {
            return Ok(guess);
        }
        let (keys, _) = self.table()[..2 * self.count].as_chunks();
        keys.binary_search_by_key(&key, |&own| u16::from_le_bytes(own))
    }

    #[inline(always)]
    pub fn block(self, number: usize) -> Block<'a> {
        assert!(number < self.count);
        let entry_at = self.start + 4 * self.count + 4 * number;
        // SAFETY: the table has a length and an entry for this block, and four bytes before any
        // entry. Each has the form, length and end of a well-formed block.
        unsafe {
            let len_less_one: u16 = read(self.bytes, self.start + 2 * self.count + 2 * number);
            let entry: u32 = read(self.bytes, entry_at);
            let before: u32 = read(self.bytes, entry_at - 4);
            let start = if number == 0 { 0 } else { end_of(before) };
            let form = Form::from_tag(entry & 7);
            Block::new(form, len_less_one, end_of(entry) - start, from(self.bytes, start))
        }
    }

    #[inline(always)]
    pub fn block_with(self, key: u16) -> Option<Block<'a>> {
        match self.find(key) {
            Ok(number) => Some(self.block(number)),
            Err(_) => None,
        }
    }

    /// Each block with its key.
    pub fn blocks(self) -> impl ExactSizeIterator<Item = (u16, Block<'a>)> {
        (0..self.count).map(move |number| (self.key(number), self.block(number)))
    }

    /// The number of elements in the blocks with these `numbers`.
    #[inline(always)]
    pub fn len_of(self, numbers: Range<usize>) -> u64 {
        let (lengths, _) = self.table()[2 * self.count..].as_chunks();
        let lengths = &lengths[numbers];
        let sum: u32 = lengths.iter().map(|&length| u32::from(u16::from_le_bytes(length))).sum();
        u64::from(sum) + lengths.len() as u64
    }

    /// The block that holds the element with `place` others below it. There must be one. The search
    /// goes out from `near`.
    pub fn locate(self, place: u64, near: Mark) -> Mark {
        let mut mark = near;
        while place < mark.before {
            let number = mark.number.saturating_sub(STRIDE);
            mark = Mark { number, before: mark.before - self.len_of(number..mark.number) };
        }
        for stride in [STRIDE, 1] {
            while mark.number + stride < self.count {
                let number = mark.number + stride;
                let before = mark.before + self.len_of(mark.number..number);
                if before > place {
                    break;
                }
                mark = Mark { number, before };
            }
        }
        mark
    }
}

/// Lengths that are summed at once when a place is sought.
const STRIDE: usize = 32;

/// A block's number, and how many elements come before it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Mark {
    pub number: usize,
    pub before: u64,
}
