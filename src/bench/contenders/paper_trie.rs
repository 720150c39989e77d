//! The paper's six variants, without the last level's directory, as in its experiments.

use super::{Contender, keep_probes, pick, refill};
use crate::{BinaryTrie, Layout, Trie, V};

pub(super) struct PaperTries<L: Layout, const RUNS: bool>(Vec<BinaryTrie<L, RUNS>>);

impl<L: Layout, const RUNS: bool> PaperTries<L, RUNS> {
    pub fn new(lists: &[Vec<u32>], universe: u64) -> Self {
        let build = |list: &Vec<u32>| BinaryTrie::from_sorted(list.iter().copied(), universe);
        Self(
            lists
                .iter()
                .map(|list| {
                    build(list).expect("lists increase, in their universe").without_last_directory()
                })
                .collect(),
        )
    }
}

impl<L: Layout, const RUNS: bool> Contender for PaperTries<L, RUNS> {
    fn size_in_bits(&self) -> u64 {
        self.0.iter().map(|set| set.space().total()).sum()
    }

    fn intersect(&self, query: &[usize], out: &mut Vec<u32>) -> usize {
        refill(out, |out| BinaryTrie::intersection_into(&pick(&self.0, query), out))
    }

    fn split(&self, query: &[usize], out: &mut Vec<u32>) -> usize {
        refill(out, |out| BinaryTrie::par_intersection_into(&pick(&self.0, query), out))
    }

    fn count(&self, query: &[usize], _: &mut Vec<u32>) -> usize {
        BinaryTrie::intersection_len(&pick(&self.0, query)) as usize
    }

    fn unite(&self, query: &[usize], out: &mut Vec<u32>) -> usize {
        let union = BinaryTrie::union_of(&pick(&self.0, query));
        refill(out, |out| BinaryTrie::intersection_into(&[&union], out))
    }

    fn look_up(&self, list: usize, probes: &[u32], out: &mut Vec<u32>) -> usize {
        keep_probes(probes, out, |value| self.0[list].contains(value))
    }
}

/// `trie v` by the depth-first recursion that the paper describes and the page animates.
pub(super) struct Recursive(pub PaperTries<V, false>);

impl Contender for Recursive {
    fn size_in_bits(&self) -> u64 {
        self.0.size_in_bits()
    }

    fn intersect(&self, query: &[usize], out: &mut Vec<u32>) -> usize {
        refill(out, |out| Trie::walk(&pick(&self.0.0, query), out))
    }
}
