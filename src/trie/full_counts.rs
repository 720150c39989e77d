//! Rank over the `00` nodes of an rTrie.

use crate::bits::low_mask;

/// Words to a counter: 6.25% extra, and at most eight words to count.
const BLOCK: usize = 8;

/// The number of `00` nodes before each block. When it is empty, counting starts from the root.
#[derive(Clone, Debug, Default)]
pub(super) struct FullCounts(Box<[u32]>);

/// The `00` codes among the first `nodes` of a word.
pub(super) fn full_codes(word: u64, nodes: u32) -> u32 {
    (!(word | word >> 1) & 0x5555_5555_5555_5555 & low_mask(2 * nodes)).count_ones()
}

impl FullCounts {
    pub fn new(words: &[u64]) -> Self {
        let mut total = 0;
        let before_block = |block: &[u64]| {
            let before = total;
            total += block.iter().map(|&word| full_codes(word, 32)).sum::<u32>();
            before
        };
        Self(words.chunks(BLOCK).map(before_block).collect())
    }

    pub fn bits(&self) -> u64 {
        32 * self.0.len() as u64
    }

    pub fn before(&self, node: u32, word: impl Fn(usize) -> u64) -> u32 {
        let index = node as usize / 32;
        let (known, from) =
            self.0.get(index / BLOCK).map_or((0, 0), |&count| (count, index / BLOCK * BLOCK));
        let in_whole_words: u32 = (from..index).map(|i| full_codes(word(i), 32)).sum();
        let in_last_word = full_codes(word(index), node % 32);
        known + in_whole_words + in_last_word
    }
}
