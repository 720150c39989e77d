//! The byte trie.

use super::{Contender, keep_probes, pick, refill};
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

    fn count(&self, query: &[usize], _: &mut Vec<u32>) -> usize {
        ByteTrie::intersection_len(&pick(&self.0, query)) as usize
    }

    fn unite(&self, query: &[usize], out: &mut Vec<u32>) -> usize {
        let union = ByteTrie::union_of(&pick(&self.0, query));
        refill(out, |out| ByteTrie::intersection_into(&[&union], out))
    }

    fn look_up(&self, list: usize, probes: &[u32], out: &mut Vec<u32>) -> usize {
        keep_probes(probes, out, |value| self.0[list].contains(value))
    }
}
