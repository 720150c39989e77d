//! Where a block's surviving values, runs or words go: to a count, to a list of words, or to a new
//! set. decode.rs has the array.
//!
//! A new set takes them in the form that is quickest to write:
//!
//! ```text
//! values            tails
//! runs              runs, or full; unpacked if there are too many
//! words             tails if they hold few values, else unpacked or full
//! ```

use super::frontier::Frontier;
use super::streams;
use crate::byte_trie::block::{Block, FULL_LEN, Form, Levels, UNPACKED_BYTES};
use crate::byte_trie::build::{Word, add_run};
use crate::byte_trie::list::{MOST_STORED_RUNS, Runs, Values};
use crate::byte_trie::simd::Simd;
use crate::byte_trie::writer::Writer;

/// Words with more values than this stay unpacked, at up to 16 bytes a value, because decoding them
/// would take longer than finding them did.
const MOST_DECODED: usize = 512;

/// `base` is the block's first value.
pub(in crate::byte_trie) trait Output {
    fn values<S: Simd>(&mut self, simd: S, values: Values, base: u32);
    fn runs<S: Simd>(&mut self, simd: S, runs: Runs, base: u32);
    fn words<S: Simd>(&mut self, simd: S, frontier: &Frontier, base: u32);

    /// Takes the AND of two spread or unpacked blocks.
    #[inline(always)]
    fn streams<S: Simd>(&mut self, simd: S, pair: [Levels; 2], frontier: &mut Frontier, base: u32) {
        streams::and(simd, pair, frontier);
        self.words(simd, frontier, base);
    }

    /// Whether further blocks would change nothing.
    #[inline(always)]
    fn has_enough(&self) -> bool {
        false
    }
}

pub(in crate::byte_trie) struct Count {
    pub total: u64,
    enough: u64,
}

impl Count {
    pub const ALL: Self = Self { total: 0, enough: u64::MAX };
    /// It stops after the first block that adds to it.
    pub const ANY: Self = Self { total: 0, enough: 1 };
}

impl Output for Count {
    #[inline(always)]
    fn values<S: Simd>(&mut self, _: S, values: Values, _: u32) {
        self.total += values.count() as u64;
    }

    #[inline(always)]
    fn runs<S: Simd>(&mut self, _: S, runs: Runs, _: u32) {
        self.total += runs.len() as u64;
    }

    #[inline(always)]
    fn words<S: Simd>(&mut self, simd: S, frontier: &Frontier, _: u32) {
        self.total += frontier.len(simd) as u64;
    }

    #[inline(always)]
    fn streams<S: Simd>(&mut self, simd: S, pair: [Levels; 2], _: &mut Frontier, _: u32) {
        self.total += streams::count(simd, pair) as u64;
    }

    #[inline(always)]
    fn has_enough(&self) -> bool {
        self.total >= self.enough
    }
}

impl Output for Vec<Word> {
    fn values<S: Simd>(&mut self, _: S, values: Values, _: u32) {
        for value in values.numbers().iter().copied().map(u16::from_le_bytes) {
            add_run(self, value, value);
        }
    }

    fn runs<S: Simd>(&mut self, _: S, runs: Runs, _: u32) {
        for (first, last) in runs.iter() {
            add_run(self, first as u16, last as u16);
        }
    }

    fn words<S: Simd>(&mut self, _: S, frontier: &Frontier, _: u32) {
        self.extend(frontier.listed().map(|(index, bits)| (index as u16, bits)));
    }
}

fn key_of(base: u32) -> u16 {
    (base >> 16) as u16
}

impl Output for Writer {
    #[inline(always)]
    fn values<S: Simd>(&mut self, _: S, values: Values, base: u32) {
        if values.count() > 0 {
            self.bytes.extend_from_slice(values.entries());
            // SAFETY: a list of values is a block of tails.
            unsafe { self.close(key_of(base), Form::Tails, values.count()) };
        }
    }

    #[inline(always)]
    fn runs<S: Simd>(&mut self, _: S, runs: Runs, base: u32) {
        match runs.len() {
            0 => {}
            FULL_LEN => self.copy(key_of(base), Block::FULL),
            len if runs.count() <= MOST_STORED_RUNS => {
                self.bytes.extend_from_slice(runs.entries());
                // SAFETY: a list of so few runs is a block of runs.
                unsafe { self.close(key_of(base), Form::Runs, len) };
            }
            len => self.unpack_runs(runs, len, key_of(base)),
        }
    }

    #[inline(always)]
    fn words<S: Simd>(&mut self, simd: S, frontier: &Frontier, base: u32) {
        if frontier.count() > 0 {
            simd.enable(
                #[inline(always)]
                move || self.store(simd, frontier, frontier.len(simd), key_of(base)),
            );
        }
    }
}

impl Writer {
    /// Takes all the words of `frontier`, whichever it lists.
    #[inline(always)]
    pub(super) fn canvas<S: Simd>(&mut self, simd: S, frontier: &mut Frontier, key: u16) {
        let len = simd.ones(frontier.bytes());
        if len > MOST_DECODED {
            return self.store_whole(frontier, len, key);
        }
        streams::list_nonzero(simd, frontier);
        self.words(simd, frontier, u32::from(key) << 16);
    }

    /// `len` is the number of values in the listed words.
    #[inline(always)]
    fn store<S: Simd>(&mut self, simd: S, frontier: &Frontier, len: usize, key: u16) {
        if len > MOST_DECODED && frontier.is_whole() {
            self.store_whole(frontier, len, key);
        } else if len > MOST_DECODED {
            self.store_words(frontier.listed(), len, key);
        } else if len > 0 {
            self.decoded.clear();
            self.decoded.words(simd, frontier, 0);
            let start = self.bytes.len();
            self.bytes.resize(start + 2 * len, 0);
            for (tail, &value) in
                self.bytes[start..].as_chunks_mut().0.iter_mut().zip(&self.decoded)
            {
                *tail = (value as u16).to_le_bytes();
            }
            // SAFETY: these are the words' values in order, and few enough for tails.
            unsafe { self.close(key, Form::Tails, len) };
        }
    }

    /// `len` is the number of values in all the words, and is not zero.
    #[inline(always)]
    fn store_whole(&mut self, frontier: &Frontier, len: usize, key: u16) {
        if len == FULL_LEN {
            return self.copy(key, Block::FULL);
        }
        self.bytes.extend_from_slice(frontier.bytes());
        // SAFETY: any bits of that size are an unpacked block.
        unsafe { self.close(key, Form::Unpacked, len) };
    }

    /// `len` is the number of values in `words`, and is not zero.
    #[inline(always)]
    fn store_words(&mut self, words: impl Iterator<Item = (u32, u64)>, len: usize, key: u16) {
        let start = self.bytes.len();
        self.bytes.resize(start + UNPACKED_BYTES, 0);
        let (slots, _) = self.bytes[start..].as_chunks_mut();
        for (index, bits) in words {
            slots[index as usize] = bits.to_le_bytes();
        }
        // SAFETY: any bits of that size are an unpacked block.
        unsafe { self.close(key, Form::Unpacked, len) };
    }

    #[cold]
    fn unpack_runs(&mut self, runs: Runs, len: usize, key: u16) {
        let mut words = Vec::new();
        runs.iter().for_each(|(first, last)| add_run(&mut words, first as u16, last as u16));
        self.store_words(words.into_iter().map(|(index, bits)| (index.into(), bits)), len, key);
    }
}
