//! Three ways to keep a rank directory beside a bit vector, after the `sdsl` structures that the
//! paper uses.
//!
//! A directory may cover only a prefix of the bits. Rank is constant-time inside that prefix and
//! scans beyond it.

use super::{low_mask, select_in_word};

/// How a trie stores its bits and their rank directory: [`V`], [`V5`] or [`Interleaved`].
pub trait Layout: sealed::RankedBits + Clone + Send + Sync + 'static {}

mod sealed {
    use super::{low_mask, select_in_word};

    pub trait RankedBits: Sized {
        /// Gives the first `indexed` of `words` a directory.
        fn new(words: Vec<u64>, indexed: usize) -> Self;
        fn word(&self, index: usize) -> u64;
        fn word_count(&self) -> usize;
        fn indexed_words(&self) -> usize;
        /// Ones in the words before word `index`, which must be indexed.
        fn ones_before_word(&self, index: usize) -> u64;
        fn directory_bits(&self) -> u64;

        /// Ones before `position`, which must lie in an indexed word.
        #[inline(always)]
        fn indexed_rank(&self, position: u64) -> u64 {
            let index = (position / 64) as usize;
            let below = self.word(index) & ((1 << (position % 64)) - 1);
            self.ones_before_word(index) + u64::from(below.count_ones())
        }

        /// Ones before `position`, which must lie in some word.
        fn rank(&self, position: u64) -> u64 {
            let index = (position / 64) as usize;
            let known = index.min(self.indexed_words() - 1);
            let scanned: u64 = (known..index).map(|i| u64::from(self.word(i).count_ones())).sum();
            let below = self.word(index) & low_mask((position % 64) as u32);
            self.ones_before_word(known) + scanned + u64::from(below.count_ones())
        }

        /// The position of the one whose rank is `rank`, by binary search in the directory.
        fn select(&self, rank: u64) -> Option<u64> {
            let mut low = 0;
            let mut high = self.indexed_words();
            while high - low > 1 {
                let middle = low + (high - low) / 2;
                if self.ones_before_word(middle) <= rank { low = middle } else { high = middle }
            }
            let mut skip = rank - self.ones_before_word(low);
            for index in low..self.word_count() {
                let word = self.word(index);
                match skip.checked_sub(u64::from(word.count_ones())) {
                    Some(rest) => skip = rest,
                    None => {
                        return Some(
                            index as u64 * 64 + u64::from(select_in_word(word, skip as u32)),
                        );
                    }
                }
            }
            None
        }
    }
}

#[inline(always)]
fn ones(words: &[u64]) -> u64 {
    words.iter().map(|word| u64::from(word.count_ones())).sum()
}

/// Words with two counters for each block of `BLOCK` words: the ones before the block, and packed
/// `FIELD`-bit counts from the block's start to every `STRIDE`-th word in it.
#[derive(Clone, Debug)]
pub struct TwoLevel<const BLOCK: usize, const STRIDE: usize, const FIELD: usize> {
    words: Box<[u64]>,
    directory: Box<[[u64; 2]]>,
    indexed: usize,
}

/// The fastest layout: 128 directory bits for each 512, so 25% extra. Rank counts within one word.
pub type V = TwoLevel<8, 1, 9>;

/// The smallest layout: 128 directory bits for each 2,048, so 6.25% extra. Rank counts up to six
/// words.
pub type V5 = TwoLevel<32, 6, 12>;

impl Layout for V {}
impl Layout for V5 {}

impl<const BLOCK: usize, const STRIDE: usize, const FIELD: usize> TwoLevel<BLOCK, STRIDE, FIELD> {
    /// Group 0 always counts zero, so it reads the unused top bits and needs no branch.
    #[inline(always)]
    fn field_shift(group: usize) -> usize {
        (BLOCK.div_ceil(STRIDE) - 1 - group) * FIELD
    }
}

impl<const BLOCK: usize, const STRIDE: usize, const FIELD: usize> sealed::RankedBits
    for TwoLevel<BLOCK, STRIDE, FIELD>
{
    fn new(words: Vec<u64>, indexed: usize) -> Self {
        let mut total = 0;
        let counters = words[..indexed].chunks(BLOCK).map(|block| {
            let before = total;
            let mut packed = 0;
            for (group, group_words) in block.chunks(STRIDE).enumerate() {
                packed |= (total - before) << Self::field_shift(group);
                total += ones(group_words);
            }
            [before, packed]
        });
        Self { directory: counters.collect(), words: words.into(), indexed }
    }

    #[inline(always)]
    fn word(&self, index: usize) -> u64 {
        self.words[index]
    }

    fn word_count(&self) -> usize {
        self.words.len()
    }

    fn indexed_words(&self) -> usize {
        self.indexed
    }

    #[inline(always)]
    fn ones_before_word(&self, index: usize) -> u64 {
        let [before, packed] = self.directory[index / BLOCK];
        let group = index % BLOCK / STRIDE;
        let within = index % BLOCK % STRIDE;
        let scanned = if STRIDE > 1 { ones(&self.words[index - within..index]) } else { 0 };
        before + ((packed >> Self::field_shift(group)) & low_mask(FIELD as u32)) + scanned
    }

    fn directory_bits(&self) -> u64 {
        self.directory.len() as u64 * 128
    }
}

/// One 64-bit counter in front of each 512 bits, so 12.5% extra. Rank reads one place in memory,
/// not two.
#[derive(Clone, Debug)]
pub struct Interleaved {
    slots: Box<[u64]>,
    counters: usize,
    indexed: usize,
}

const INTERLEAVED_BLOCK: usize = 8;

impl Layout for Interleaved {}

impl sealed::RankedBits for Interleaved {
    fn new(words: Vec<u64>, indexed: usize) -> Self {
        let counters = indexed.div_ceil(INTERLEAVED_BLOCK);
        let mut slots = Vec::with_capacity(words.len() + counters);
        let mut total = 0;
        for (number, block) in words.chunks(INTERLEAVED_BLOCK).enumerate() {
            if number < counters {
                slots.push(total);
                total += ones(block);
            }
            slots.extend_from_slice(block);
        }
        Self { slots: slots.into(), counters, indexed }
    }

    #[inline(always)]
    fn word(&self, index: usize) -> u64 {
        self.slots[index + self.counters.min(index / INTERLEAVED_BLOCK + 1)]
    }

    fn word_count(&self) -> usize {
        self.slots.len() - self.counters
    }

    fn indexed_words(&self) -> usize {
        self.indexed
    }

    #[inline(always)]
    fn ones_before_word(&self, index: usize) -> u64 {
        let counter = index / INTERLEAVED_BLOCK * (INTERLEAVED_BLOCK + 1);
        self.slots[counter]
            + ones(&self.slots[counter + 1..counter + 1 + index % INTERLEAVED_BLOCK])
    }

    fn directory_bits(&self) -> u64 {
        self.counters as u64 * 64
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{RngExt, rng, test};

    fn agrees_with_counting<L: Layout>() {
        let mut rng = rng(1);
        for word_count in [1, 2, 7, 8, 9, 31, 32, 33, 70] {
            let random: Vec<u64> = (0..word_count).map(|_| rng.random()).collect();
            let edges = vec![1 << 63 | 1; word_count];
            for words in [random, edges, vec![0; word_count], vec![u64::MAX; word_count]] {
                for indexed in [1, word_count.div_ceil(2), word_count] {
                    let bits = L::new(words.clone(), indexed);
                    let mut seen = 0;
                    for position in 0..64 * word_count as u64 {
                        assert_eq!(bits.rank(position), seen);
                        if position / 64 < indexed as u64 {
                            assert_eq!(bits.indexed_rank(position), seen);
                        }
                        if words[position as usize / 64] >> (position % 64) & 1 == 1 {
                            assert_eq!(bits.select(seen), Some(position));
                            seen += 1;
                        }
                    }
                    assert_eq!(bits.select(seen), None);
                }
            }
        }
    }

    #[test]
    fn rank_and_select_agree_with_counting() {
        agrees_with_counting::<V>();
        agrees_with_counting::<V5>();
        agrees_with_counting::<Interleaved>();
    }
}
