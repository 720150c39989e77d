//! The two small values that every walk passes around: a node's interval and its code.

use std::fmt;
use std::ops::RangeInclusive;

/// The aligned interval of `2^height` values that a trie node covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Span {
    pub(crate) start: u32,
    pub(crate) height: u32,
}

impl Span {
    pub(crate) fn root(height: u32) -> Self {
        Self { start: 0, height }
    }

    /// The span of this height that holds `value`.
    pub(crate) fn around(value: u32, height: u32) -> Self {
        Self { start: (u64::from(value) >> height << height) as u32, height }
    }

    /// The values covered.
    pub fn range(self) -> RangeInclusive<u32> {
        self.start..=self.last()
    }

    #[inline]
    pub(crate) fn size(self) -> u64 {
        1 << self.height
    }

    #[inline]
    pub(crate) fn end(self) -> u64 {
        u64::from(self.start) + self.size()
    }

    #[inline]
    pub(crate) fn last(self) -> u32 {
        (self.end() - 1) as u32
    }

    /// The left half for side 0, the right half for side 1.
    #[inline]
    pub(crate) fn half(self, side: u32) -> Self {
        Self { start: self.start | side << (self.height - 1), height: self.height - 1 }
    }

    /// The half in which `value` lies.
    #[inline]
    pub(crate) fn side_of(self, value: u32) -> u32 {
        value >> (self.height - 1) & 1
    }

    /// The largest spans that tile `first..=last`, left to right.
    pub(crate) fn tiling(first: u32, last: u32) -> impl Iterator<Item = Span> {
        let mut at = u64::from(first);
        let end = u64::from(last) + 1;
        std::iter::from_fn(move || {
            let height = end.checked_sub(at)?.checked_ilog2()?.min(at.trailing_zeros());
            let span = Span { start: at as u32, height };
            at = span.end();
            Some(span)
        })
    }
}

#[cfg(feature = "ui")]
impl Span {
    pub(crate) fn parent(self) -> Self {
        Self::around(self.start, self.height + 1)
    }

    pub(crate) fn values(self) -> std::ops::Range<u64> {
        self.start.into()..self.end()
    }

    pub(crate) fn contains(self, other: Span) -> bool {
        self.start <= other.start && other.end() <= self.end()
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}..{}]", self.start, self.last())
    }
}

/// A node's two bits. Bit 0 is its left child, so it is displayed low bit first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Code(pub u32);

impl Code {
    /// No child. As a stored node of an rTrie it means a full subtree.
    pub const NONE: Code = Code(0);
    pub const LEFT: Code = Code(1);
    pub const BOTH: Code = Code(3);

    #[inline]
    pub fn has(self, side: u32) -> bool {
        self.0 >> side & 1 == 1
    }

    /// How many children come before the one on `side`.
    #[inline]
    pub fn before(self, side: u32) -> u32 {
        self.0 & side
    }

    pub fn text(self) -> &'static str {
        ["00", "10", "01", "11"][self.0 as usize & 3]
    }
}
