//! A block is the subtree over 65,536 values. This file is its byte format.
//!
//! Seen from the bottom, a block has up to 8,192 *leaf* bytes (one bit a value), 1,024 *word* bytes
//! (one bit a leaf, so 64 values), 128 *group* bytes (one bit a word) and 16 *top* bytes (one bit a
//! group). A *packed* level stores only the bytes whose bit is set in the level above.

pub(super) use crate::bits::WORDS;

pub(super) const TOP_BYTES: usize = 16;

/// Tails are chosen only when no larger than `Spread`, which keeps them within this many.
pub(super) const MOST_TAILS: usize = WORDS;

/// Kernels may read this far past the end of a block, so the last one is followed by as many spare
/// bytes.
pub(super) const OVERREAD: usize = 32;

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
    pub(super) fn from_tag(tag: u32) -> Self {
        match tag {
            0 => Self::Tails,
            1 => Self::Runs,
            2 => Self::Packed,
            3 => Self::Spread,
            4 => Self::Unpacked,
            _ => Self::Full,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Block<'a> {
    pub form: Form,
    pub size: usize,
    /// The block's `size` bytes, then at least `OVERREAD` more.
    pub bytes: &'a [u8],
}

fn ones(bytes: &[u8]) -> usize {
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
            _ => [&[], &[], &[], bytes],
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
