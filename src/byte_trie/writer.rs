//! Collects a set's blocks, and adds their directory. Every `ByteTrie` but a loaded one comes from
//! here.

use super::block::{Block, Form};
use super::directory::{Row, append_table};
use super::{ByteTrie, samples};
use crate::reuse::{self, Reusable, Slot};
use std::cell::Cell;
use std::convert::Infallible;

/// A set of up to this many bytes is written to a buffer that the thread keeps, and then copied.
/// That is quicker than growing and shrinking an allocation of its own.
const MOST_COPIED: usize = 4 << 20;

thread_local! {
    static WRITER: Slot<Box<Writer>> = const { Cell::new(None) };
}

#[derive(Default)]
pub(super) struct Writer {
    /// A block's bytes are appended here, and then closed.
    pub bytes: Vec<u8>,
    /// Room for a block's values on their way to `bytes`.
    pub decoded: Vec<u32>,
    rows: Vec<Row>,
    closed: usize,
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
    let Ok(set) = try_write::<Infallible>(|writer| {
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
        samples::append(form, &mut self.bytes, self.closed);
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
        self.rows.push(Row::new(key, form, len, self.closed));
    }

    fn finish(&mut self) -> ByteTrie {
        let Some(first) = self.rows.first() else { return ByteTrie::default() };
        self.bytes.truncate(self.closed);
        let row_of = |number| Ok::<_, Infallible>(self.rows[number]);
        let Ok(()) = append_table(&mut self.bytes, self.rows.len(), first.form(), row_of);
        if self.bytes.len() > MOST_COPIED {
            return ByteTrie { bytes: std::mem::take(&mut self.bytes).into() };
        }
        ByteTrie { bytes: self.bytes.as_slice().into() }
    }
}
