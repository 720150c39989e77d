//! Lists of 16-bit values or of runs, whose types promise what the kernels' unchecked reads need.

use super::raw::read;

/// A block has at most this many tails, and filtering never lengthens them. With more, a spread
/// block is always smaller.
pub(super) const MOST_TAILS: usize = 1152;

/// A block has at most this many runs. With more, an unpacked one is smaller.
pub(super) const MOST_STORED_RUNS: usize = 2048;

/// Runs never touch, so every other value starts one at most.
const MOST_RUNS: usize = 32_768;

/// A vector that starts at a block's last two bytes reaches this far past it.
pub(super) const OVERREAD: usize = 14;

/// Increasing entries of `WIDTH` bytes.
#[derive(Clone, Copy)]
pub(super) struct List<'a, const WIDTH: usize> {
    bytes: &'a [u8],
    count: usize,
}

/// At most `MOST_TAILS` values, followed by `OVERREAD` readable bytes.
pub(super) type Values<'a> = List<'a, 2>;

/// The first and last value of each run. Runs neither overlap nor touch.
pub(super) type Runs<'a> = List<'a, 4>;

impl<'a, const WIDTH: usize> List<'a, WIDTH> {
    /// # Safety
    /// `bytes` starts with `count` entries as [`Values`] or [`Runs`] describes them.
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

    /// The bytes of the entries alone.
    #[inline(always)]
    pub fn entries(self) -> &'a [u8] {
        &self.bytes[..WIDTH * self.count]
    }

    /// The 16-bit numbers that the entries are made of.
    #[inline(always)]
    pub fn numbers(self) -> &'a [[u8; 2]] {
        self.entries().as_chunks().0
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
    /// The number of values in all the runs.
    #[inline(always)]
    pub fn len(self) -> usize {
        let ends = self.entries().as_chunks().0.iter().map(|&ends| u32::from_le_bytes(ends));
        ends.map(|ends| (ends >> 16) - (ends & 0xffff) + 1).sum::<u32>() as usize
    }

    /// One run over the whole block.
    pub const EVERYTHING: Runs<'static> = List { bytes: &[0, 0, 0xff, 0xff], count: 1 };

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

/// The bits of the run `first..=last` in word `index`, which the run must touch.
#[inline(always)]
pub(super) fn run_in_word(first: usize, last: usize, index: usize) -> u64 {
    let from_first = u64::MAX << first.saturating_sub(64 * index);
    let up_to_last = u64::MAX >> (64 * index + 63).saturating_sub(last);
    from_first & up_to_last
}

/// Holds a list, with room for the longest of its kind and a vector more.
pub(super) struct Buffer<const WIDTH: usize> {
    bytes: Box<[u8]>,
    count: usize,
}

pub(super) type ValueBuffer = Buffer<2>;
pub(super) type RunBuffer = Buffer<4>;

impl<const WIDTH: usize> Buffer<WIDTH> {
    pub const BYTES: usize = WIDTH * if WIDTH == 2 { MOST_TAILS } else { MOST_RUNS } + 16;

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
