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

    /// A pair is passed as a user would write it. Roaring's contender collects none either.
    #[inline(always)]
    fn with_sets<R>(&self, query: &[usize], work: impl FnOnce(&[&ByteTrie]) -> R) -> R {
        match *query {
            [a, b] => work(&[&self.0[a], &self.0[b]]),
            _ => work(&pick(&self.0, query)),
        }
    }
}

impl Contender for ByteTries {
    fn size_in_bits(&self) -> u64 {
        self.0.iter().map(|set| 8 * set.size_in_bytes()).sum()
    }

    fn intersect(&self, query: &[usize], out: &mut Vec<u32>) -> usize {
        self.with_sets(query, |sets| refill(out, |out| ByteTrie::intersection_into(sets, out)))
    }

    fn split(&self, query: &[usize], out: &mut Vec<u32>) -> usize {
        self.with_sets(query, |sets| refill(out, |out| ByteTrie::par_intersection_into(sets, out)))
    }

    fn count(&self, query: &[usize], _: &mut Vec<u32>) -> usize {
        self.with_sets(query, ByteTrie::intersection_len) as usize
    }

    fn unite(&self, query: &[usize], out: &mut Vec<u32>) -> usize {
        let union = self.with_sets(query, ByteTrie::union_of);
        refill(out, |out| ByteTrie::intersection_into(&[&union], out))
    }

    fn look_up(&self, list: usize, probes: &[u32], out: &mut Vec<u32>) -> usize {
        keep_probes(probes, out, |value| self.0[list].contains(value))
    }
}
