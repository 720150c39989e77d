//! A block is the subtree over 65,536 values. This file is its byte format.
//!
//! Seen from the bottom, a block has up to 8,192 *leaf* bytes (one bit a value), 1,024 *word* bytes
//! (one bit a leaf, so 64 values), 128 *group* bytes (one bit a word) and 16 *top* bytes (one bit a
//! group). A *packed* level stores only the bytes whose bit is set in the level above.
//!
//! Packed and spread blocks are padded to an even size with a zero, and end with *leaf samples*.
//! Counted from the end, sample `i` is the 16-bit offset of the leaves under word byte `32 * i`.

use super::list::{Runs, Values};
pub(super) use crate::bits::WORDS;

pub(super) const TOP_BYTES: usize = 16;
pub(super) const UNPACKED_BYTES: usize = 8 * WORDS;
pub(super) const FULL_LEN: usize = 1 << 16;

/// Word bytes from one leaf sample to the next. A query by value counts the ones of this many.
pub(super) const LEAF_SAMPLE: usize = 32;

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
    /// In the order of their tags.
    pub const ALL: [Self; 6] =
        [Self::Tails, Self::Runs, Self::Packed, Self::Spread, Self::Unpacked, Self::Full];

    /// Whether it ends with leaf samples.
    #[inline(always)]
    pub(super) fn has_samples(self) -> bool {
        matches!(self, Self::Packed | Self::Spread)
    }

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
    len_less_one: u16,
    size: u32,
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
        /// A whole block of this form. A vector can be read at the end of packed leaves.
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

#[inline(always)]
pub(super) fn ones(bytes: &[u8]) -> usize {
    let (words, rest) = bytes.as_chunks();
    let whole: u32 = words.iter().map(|&word| u64::from_le_bytes(word).count_ones()).sum();
    (whole + rest.iter().map(|byte| byte.count_ones()).sum::<u32>()) as usize
}

impl<'a> Block<'a> {
    pub const FULL: Block<'static> =
        Block { form: Form::Full, len_less_one: u16::MAX, size: 0, bytes: &[] };

    /// # Safety
    /// `bytes` starts with the `size` bytes of a well-formed block of this `form` and length. For
    /// tails and packed leaves, `OVERREAD` more follow.
    #[inline(always)]
    pub unsafe fn new(form: Form, len_less_one: u16, size: usize, bytes: &'a [u8]) -> Self {
        Self { form, len_less_one, size: size as u32, bytes }
    }

    #[inline(always)]
    pub fn form(self) -> Form {
        self.form
    }

    /// The number of values.
    #[inline(always)]
    pub fn len(self) -> u32 {
        u32::from(self.len_less_one) + 1
    }

    #[inline(always)]
    pub fn size(self) -> usize {
        self.size as usize
    }

    #[inline(always)]
    pub fn bytes(self) -> &'a [u8] {
        &self.bytes[..self.size()]
    }

    #[inline(always)]
    pub fn view(self) -> View<'a> {
        match self.form {
            // SAFETY: the block is this many increasing values, at most `MOST_TAILS`.
            Form::Tails => View::Tails(unsafe { Values::new(self.bytes, self.size() / 2) }),
            // SAFETY: the block is this many maximal runs, in order.
            Form::Runs => View::Runs(unsafe { Runs::new(self.bytes, self.size() / 4) }),
            Form::Packed => View::Levels(Levels::Packed(PackedBytes(self.bytes))),
            Form::Spread => View::Levels(Levels::Spread(SpreadBytes(self.bytes))),
            Form::Unpacked => View::Levels(Levels::Unpacked(UnpackedBytes(self.bytes))),
            Form::Full => View::Full,
        }
    }

    /// Its runs, if that is its form. Unlike `view`, it needs no jump table.
    #[inline(always)]
    pub fn as_runs(self) -> Option<Runs<'a>> {
        // SAFETY: a block of that form is this many maximal runs, in order.
        (self.form == Form::Runs).then(|| unsafe { Runs::new(self.bytes, self.size() / 4) })
    }

    /// The same for tails.
    #[inline(always)]
    pub fn as_tails(self) -> Option<Values<'a>> {
        // SAFETY: a block of that form is this many increasing values, at most `MOST_TAILS`.
        (self.form == Form::Tails).then(|| unsafe { Values::new(self.bytes, self.size() / 2) })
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
        let bytes = self.bytes();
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
}
