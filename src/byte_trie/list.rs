//! Lists of 16-bit values or of runs, whose types promise what the kernels' unchecked reads need.

use super::raw::read;

/// The builder chooses tails only up to this many, and filtering never lengthens them.
pub(super) const MOST_TAILS: usize = crate::bits::WORDS;

/// Runs never touch, so every other value starts one at most.
const MOST_RUNS: usize = 32_768;

/// Kernels may read this far past the end of a list or block, so spare bytes follow the last one.
pub(super) const OVERREAD: usize = 32;

/// Increasing entries of `WIDTH` bytes, followed by `OVERREAD` readable bytes.
#[derive(Clone, Copy)]
pub(super) struct List<'a, const WIDTH: usize> {
    bytes: &'a [u8],
    count: usize,
}

/// At most `MOST_TAILS` values.
pub(super) type Values<'a> = List<'a, 2>;

/// The first and last value of each run. Runs neither overlap nor touch.
pub(super) type Runs<'a> = List<'a, 4>;

impl<'a, const WIDTH: usize> List<'a, WIDTH> {
    /// # Safety
    /// `bytes` starts with `count` entries as [`Values`] or [`Runs`] describes them, and has
    /// `OVERREAD` bytes more.
    #[inline(always)]
    pub unsafe fn new(bytes: &'a [u8], count: usize) -> Self {
        Self { bytes, count }
    }

    #[inline(always)]
    pub fn bytes(self) -> &'a [u8] {
        self.bytes
    }

    #[inline(always)]
    pub fn count(self) -> usize {
        self.count
    }

    /// The list without its first `count` entries.
    ///
    /// # Safety
    /// It has that many.
    #[inline(always)]
    pub unsafe fn skip(self, count: usize) -> Self {
        Self { bytes: &self.bytes[WIDTH * count..], count: self.count - count }
    }
}

impl Values<'_> {
    /// # Safety
    /// `at` is below the count.
    #[inline(always)]
    pub unsafe fn value(self, at: usize) -> u16 {
        // SAFETY: the caller's promise.
        unsafe { read(self.bytes, 2 * at) }
    }
}

impl Runs<'_> {
    /// One run over the whole block.
    pub const EVERYTHING: Runs<'static> = {
        const BYTES: [u8; 4 + OVERREAD] = {
            let mut bytes = [0; _];
            bytes[2] = 0xff;
            bytes[3] = 0xff;
            bytes
        };
        List { bytes: &BYTES, count: 1 }
    };

    /// The first and last value of a run.
    ///
    /// # Safety
    /// `at` is below the count.
    #[inline(always)]
    pub unsafe fn run(self, at: usize) -> (u32, u32) {
        // SAFETY: the caller's promise.
        let ends: u32 = unsafe { read(self.bytes, 4 * at) };
        (ends & 0xffff, ends >> 16)
    }

    /// The first and last value of each run.
    #[inline(always)]
    pub fn iter(self) -> impl Iterator<Item = (u32, u32)> {
        // SAFETY: each index is below the count.
        (0..self.count).map(move |at| unsafe { self.run(at) })
    }
}

/// Holds a list, with room for the longest of its kind and `OVERREAD` bytes more.
pub(super) struct Buffer<const WIDTH: usize> {
    bytes: Box<[u8]>,
    count: usize,
}

pub(super) type ValueBuffer = Buffer<2>;
pub(super) type RunBuffer = Buffer<4>;

impl<const WIDTH: usize> Buffer<WIDTH> {
    pub const BYTES: usize = WIDTH * if WIDTH == 2 { MOST_TAILS } else { MOST_RUNS } + OVERREAD;

    pub fn new() -> Self {
        Self { bytes: vec![0; Self::BYTES].into(), count: 0 }
    }

    #[inline(always)]
    pub fn list(&self) -> List<'_, WIDTH> {
        List { bytes: &self.bytes, count: self.count }
    }

    /// Empties the list, and lends all the room for a new one.
    #[inline(always)]
    pub fn room(&mut self) -> &mut [u8] {
        self.count = 0;
        &mut self.bytes
    }

    /// # Safety
    /// The room starts with `count` entries as [`Values`] or [`Runs`] describes them.
    #[inline(always)]
    pub unsafe fn set_count(&mut self, count: usize) {
        self.count = count;
    }
}
