//! The byte trie.

use super::{Contender, pick, refill};
use crate::ByteTrie;

pub(super) struct ByteTries(Vec<ByteTrie>);

impl ByteTries {
    pub fn new(lists: &[Vec<u32>]) -> Self {
        Self(
            lists
                .iter()
                .map(|list| ByteTrie::from_sorted(list.iter().copied()).expect("lists increase"))
                .collect(),
        )
    }
}

impl Contender for ByteTries {
    fn size_in_bits(&self) -> u64 {
        self.0.iter().map(|set| 8 * set.size_in_bytes()).sum()
    }

    fn intersect(&self, query: &[usize], out: &mut Vec<u32>) -> usize {
        refill(out, |out| ByteTrie::intersection_into(&pick(&self.0, query), out))
    }

    fn split(&self, query: &[usize], out: &mut Vec<u32>) -> usize {
        refill(out, |out| ByteTrie::par_intersection_into(&pick(&self.0, query), out))
    }
}
