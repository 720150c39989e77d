//! One bit for each value, up to a list's largest. It has the byte trie's vectors and decoders.

use super::{Contender, Few, keep_probes, refill};
use crate::byte_trie::plain::{self, Line};
use crate::byte_trie::simd::with_best_simd;

const LINE_BYTES: usize = size_of::<Line>();

struct Bitset {
    bytes: Vec<u8>,
    /// Where the bits start, so that no vector straddles two cache lines.
    start: usize,
}

pub(super) struct Bitsets(Vec<Bitset>);

fn lines_for(list: &[u32]) -> usize {
    list.last().map_or(0, |&last| last as usize / 512 + 1)
}

pub(in crate::bench) fn bytes_for(lists: &[Vec<u32>]) -> u64 {
    lists.iter().map(|list| (LINE_BYTES * lines_for(list)) as u64).sum()
}

impl Bitset {
    fn new(list: &[u32]) -> Self {
        let mut bytes = vec![0; LINE_BYTES * lines_for(list) + LINE_BYTES - 1];
        let start = bytes.as_ptr().addr().wrapping_neg() % LINE_BYTES;
        for &value in list {
            bytes[start + value as usize / 8] |= 1 << (value % 8);
        }
        Self { bytes, start }
    }

    fn lines(&self) -> &[Line] {
        self.bytes[self.start..].as_chunks().0
    }
}

impl Bitsets {
    pub fn new(lists: &[Vec<u32>]) -> Self {
        Self(lists.iter().map(|list| Bitset::new(list)).collect())
    }

    fn pick(&self, query: &[usize]) -> Few<&[Line]> {
        query.iter().map(|&list| self.0[list].lines()).collect()
    }
}

impl Contender for Bitsets {
    fn size_in_bits(&self) -> u64 {
        self.0.iter().map(|set| 8 * size_of_val(set.lines()) as u64).sum()
    }

    fn intersect(&self, query: &[usize], out: &mut Vec<u32>) -> usize {
        refill(out, |out| with_best_simd!(|simd| plain::intersect(simd, &self.pick(query), 0, out)))
    }

    fn count(&self, query: &[usize], _: &mut Vec<u32>) -> usize {
        with_best_simd!(|simd| plain::count(simd, &self.pick(query)))
    }

    fn unite(&self, query: &[usize], out: &mut Vec<u32>) -> usize {
        refill(out, |out| with_best_simd!(|simd| plain::unite(simd, &self.pick(query), out)))
    }

    fn look_up(&self, list: usize, probes: &[u32], out: &mut Vec<u32>) -> usize {
        let bytes = self.0[list].lines().as_flattened();
        keep_probes(probes, out, |value| {
            bytes.get(value as usize / 8).is_some_and(|byte| byte >> (value % 8) & 1 == 1)
        })
    }
}
