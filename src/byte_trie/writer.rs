//! Collects a set's blocks, and adds their directory. Every `ByteTrie` comes from here.

use super::ByteTrie;
use super::block::{Block, Form, LEAF_SAMPLE, TOP_BYTES, WORDS, ones};
use super::directory::{BYTES_A_BLOCK, pack_entry};
use super::list::OVERREAD;
use crate::reuse::{self, Reusable, Slot};
use std::cell::Cell;

/// A set of up to this many bytes is written to a buffer that the thread keeps, and then copied.
/// That is quicker than growing and shrinking an allocation of its own.
const MOST_COPIED: usize = 4 << 20;

thread_local! {
    static WRITER: Slot<Box<Writer>> = const { Cell::new(None) };
}

struct Row {
    key: u16,
    len_less_one: u16,
    entry: u32,
}

#[derive(Default)]
pub(super) struct Writer {
    /// A block's bytes are appended here, and then closed.
    pub bytes: Vec<u8>,
    /// Room for a block's values on their way to `bytes`.
    pub decoded: Vec<u32>,
    rows: Vec<Row>,
    closed: usize,
    last_is_overread: bool,
}

impl Reusable for Box<Writer> {
    fn heap_bytes(&self) -> usize {
        self.bytes.capacity() + self.decoded.heap_bytes() + size_of::<Row>() * self.rows.capacity()
    }
}

/// The set of the blocks that `write` closes.
#[inline(always)]
pub(super) fn try_write<E>(
    write: impl FnOnce(&mut Writer) -> Result<(), E>,
) -> Result<ByteTrie, E> {
    reuse::with(&WRITER, 2 * MOST_COPIED, |writer| {
        writer.bytes.clear();
        writer.rows.clear();
        writer.closed = 0;
        write(writer)?;
        Ok(writer.finish())
    })
}

#[inline(always)]
pub(super) fn write(write: impl FnOnce(&mut Writer)) -> ByteTrie {
    let Ok(set) = try_write::<std::convert::Infallible>(|writer| {
        write(writer);
        Ok(())
    });
    set
}

impl Writer {
    /// Ends a block, and adds its leaf samples if its form has them.
    ///
    /// # Safety
    /// The bytes appended since the last are a block of this `form` with `len` values, at least
    /// one, as block.rs and list.rs describe it.
    #[inline(always)]
    pub unsafe fn close(&mut self, key: u16, form: Form, len: usize) {
        match form {
            Form::Packed => {
                let block = &self.bytes[self.closed..];
                let words_start = TOP_BYTES + ones(&block[..TOP_BYTES]);
                let words = ones(&block[TOP_BYTES..words_start]);
                self.add_leaf_samples(words_start, words);
            }
            Form::Spread => self.add_leaf_samples(0, WORDS),
            Form::Tails | Form::Runs | Form::Unpacked | Form::Full => {}
        }
        self.add_row(key, form, len);
    }

    #[inline(always)]
    pub fn copy(&mut self, key: u16, block: Block) {
        self.bytes.truncate(self.closed);
        self.bytes.extend_from_slice(block.bytes());
        self.add_row(key, block.form(), block.len() as usize);
    }

    #[inline(always)]
    fn add_row(&mut self, key: u16, form: Form, len: usize) {
        assert!(self.rows.last().is_none_or(|last| last.key < key), "keys increase");
        self.closed = self.bytes.len();
        self.last_is_overread = matches!(form, Form::Tails | Form::Packed | Form::Spread);
        let entry = pack_entry(self.closed, form);
        self.rows.push(Row { key, len_less_one: (len - 1) as u16, entry });
    }

    #[inline(always)]
    fn add_leaf_samples(&mut self, words_start: usize, words: usize) {
        let levels_end = self.bytes.len() - self.closed;
        self.bytes.resize(self.bytes.len() + 2 * words.div_ceil(LEAF_SAMPLE), 0);
        let (levels, samples) = self.bytes[self.closed..].split_at_mut(levels_end);
        let stretches = levels[words_start..][..words].chunks(LEAF_SAMPLE);
        let mut offset = words_start + words;
        for (sample, stretch) in samples.as_chunks_mut().0.iter_mut().rev().zip(stretches) {
            *sample = (offset as u16).to_le_bytes();
            offset += ones(stretch);
        }
    }

    fn finish(&mut self) -> ByteTrie {
        let count = self.rows.len();
        if count == 0 {
            return ByteTrie::default();
        }
        // The directory is what kernels read past the last block. One row is too short for that.
        let is_short = count == 1 && self.last_is_overread;
        let start = self.closed + if is_short { OVERREAD - BYTES_A_BLOCK } else { 0 };
        self.bytes.resize(start + BYTES_A_BLOCK * count, 0);
        let (keys, rest) = self.bytes[start..].split_at_mut(2 * count);
        let (lengths, entries) = rest.split_at_mut(2 * count);
        for (number, row) in self.rows.iter().enumerate() {
            keys.as_chunks_mut().0[number] = row.key.to_le_bytes();
            lengths.as_chunks_mut().0[number] = row.len_less_one.to_le_bytes();
            entries.as_chunks_mut().0[number] = row.entry.to_le_bytes();
        }
        if self.bytes.len() > MOST_COPIED {
            return ByteTrie { bytes: std::mem::take(&mut self.bytes).into() };
        }
        ByteTrie { bytes: self.bytes.as_slice().into() }
    }
}
