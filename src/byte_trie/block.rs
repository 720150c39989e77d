//! A block is the subtree over 65,536 values. This file is its byte format.
//!
//! Seen from the bottom, a block has up to 8,192 *leaf* bytes (one bit a value), 1,024 *word* bytes
//! (one bit a leaf, so 64 values), 128 *group* bytes (one bit a word) and 16 *top* bytes (one bit a
//! group). A *packed* level stores only the bytes whose bit is set in the level above.

use super::list::{Runs, Values};
pub(super) use crate::bits::WORDS;

pub(super) const TOP_BYTES: usize = 16;

/// How a block is stored. An intersection takes the forms in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Form {
    /// The low 16 bits of each value, for paths that seldom branch.
    Tails,
    /// The first and last 16-bit value of each run.
    Runs,
    /// Top bytes, then packed group, word and leaf bytes. A word byte of zero is a full word, and
    /// has no leaves.
    Packed,
    /// All the word bytes, then packed leaves.
    Spread,
    /// All the leaves.
    Unpacked,
    /// Every value, in no bytes.
    Full,
}

impl Form {
    /// The inverse of `form as u32`.
    #[inline(always)]
    pub(super) fn from_tag(tag: u32) -> Self {
        match tag {
            0 => Self::Tails,
            1 => Self::Runs,
            2 => Self::Packed,
            3 => Self::Spread,
            4 => Self::Unpacked,
            5 => Self::Full,
            6.. => unreachable!("no form has this tag"),
        }
    }
}

/// A well-formed block. The kernels' unchecked reads rest on that, so its fields and those of its
/// views are private.
#[derive(Clone, Copy)]
pub(super) struct Block<'a> {
    form: Form,
    size: usize,
    bytes: &'a [u8],
}

/// A block's bytes, typed by its form.
#[derive(Clone, Copy)]
pub(super) enum View<'a> {
    Tails(Values<'a>),
    Runs(Runs<'a>),
    Levels(Levels<'a>),
    Full,
}

/// The forms that store levels of a trie.
#[derive(Clone, Copy)]
pub(super) enum Levels<'a> {
    Packed(PackedBytes<'a>),
    Spread(SpreadBytes<'a>),
    Unpacked(UnpackedBytes<'a>),
}

macro_rules! typed_bytes {
    ($($name:ident),*) => {$(
        /// A whole block of this form, then at least `OVERREAD` more bytes.
        #[derive(Clone, Copy)]
        pub(super) struct $name<'a>(&'a [u8]);

        impl<'a> $name<'a> {
            #[inline(always)]
            pub fn bytes(self) -> &'a [u8] {
                self.0
            }
        }
    )*};
}
typed_bytes!(PackedBytes, SpreadBytes, UnpackedBytes);

pub(super) fn ones(bytes: &[u8]) -> usize {
    let (words, rest) = bytes.as_chunks();
    let whole: u32 = words.iter().map(|&word| u64::from_le_bytes(word).count_ones()).sum();
    (whole + rest.iter().map(|byte| byte.count_ones()).sum::<u32>()) as usize
}

/// The rank of bit `position` of a level, if that bit is set.
fn child(level: &[u8], position: usize) -> Option<usize> {
    let byte = level[position / 8];
    let bit = 1 << (position % 8);
    (byte & bit != 0)
        .then(|| ones(&level[..position / 8]) + (byte & (bit - 1)).count_ones() as usize)
}

impl<'a> Block<'a> {
    pub const FULL: Block<'static> = Block { form: Form::Full, size: 0, bytes: &[] };

    /// # Safety
    /// `bytes` starts with the `size` bytes that the builder wrote for a block of this `form`, and
    /// has `OVERREAD` more.
    #[inline(always)]
    pub unsafe fn new(form: Form, size: usize, bytes: &'a [u8]) -> Self {
        Self { form, size, bytes }
    }

    #[inline(always)]
    pub fn form(self) -> Form {
        self.form
    }

    #[inline(always)]
    pub fn size(self) -> usize {
        self.size
    }

    #[inline(always)]
    pub fn view(self) -> View<'a> {
        match self.form {
            // SAFETY: the builder wrote this many increasing values, at most `MOST_TAILS`.
            Form::Tails => View::Tails(unsafe { Values::new(self.bytes, self.size / 2) }),
            // SAFETY: the builder wrote this many maximal runs, in order.
            Form::Runs => View::Runs(unsafe { Runs::new(self.bytes, self.size / 4) }),
            Form::Packed => View::Levels(Levels::Packed(PackedBytes(self.bytes))),
            Form::Spread => View::Levels(Levels::Spread(SpreadBytes(self.bytes))),
            Form::Unpacked => View::Levels(Levels::Unpacked(UnpackedBytes(self.bytes))),
            Form::Full => View::Full,
        }
    }

    /// Panics unless the block is packed, spread or unpacked.
    #[inline(always)]
    pub fn as_levels(self) -> Levels<'a> {
        match self.view() {
            View::Levels(levels) => levels,
            View::Tails(_) | View::Runs(_) | View::Full => unreachable!("this form has no levels"),
        }
    }

    /// The top, group, word and leaf bytes. Levels that the form lacks are empty.
    pub fn levels(self) -> [&'a [u8]; 4] {
        let bytes = &self.bytes[..self.size];
        match self.form {
            Form::Packed => {
                let (top, rest) = bytes.split_at(TOP_BYTES);
                let (groups, rest) = rest.split_at(ones(top));
                let (words, rest) = rest.split_at(ones(groups));
                [top, groups, words, &rest[..ones(words)]]
            }
            Form::Spread => [&[], &[], &bytes[..WORDS], &bytes[WORDS..][..ones(&bytes[..WORDS])]],
            Form::Tails | Form::Runs | Form::Unpacked | Form::Full => [&[], &[], &[], bytes],
        }
    }

    pub fn contains(self, low: u16) -> bool {
        let value = usize::from(low);
        let [top, groups, words, leaves] = self.levels();
        let in_leaf = |leaf: usize| leaves[leaf] >> (value % 8) & 1 == 1;
        let tails: &[[u8; 2]] = leaves.as_chunks().0;
        match self.form {
            Form::Full => true,
            Form::Tails => {
                tails.binary_search_by_key(&low, |&tail| u16::from_le_bytes(tail)).is_ok()
            }
            Form::Runs => {
                let runs: &[[[u8; 2]; 2]] = tails.as_chunks().0;
                let next = runs.partition_point(|&[_, last]| u16::from_le_bytes(last) < low);
                runs.get(next).is_some_and(|&[first, _]| u16::from_le_bytes(first) <= low)
            }
            Form::Unpacked => in_leaf(value / 8),
            Form::Spread => child(words, value / 8).is_some_and(in_leaf),
            Form::Packed => child(top, value >> 9)
                .and_then(|group| child(groups, group * 8 + (value >> 6 & 7)))
                .is_some_and(|word| {
                    words[word] == 0
                        || child(words, word * 8 + (value >> 3 & 7)).is_some_and(in_leaf)
                }),
        }
    }
}
