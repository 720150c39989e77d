//! One bit for each value, from the collection's smallest to a list's largest. It has the byte
//! trie's vectors and decoders.

use super::{Contender, Few, keep_probes, refill};
use crate::byte_trie::plain::{self, Line};
use crate::byte_trie::simd::with_best_simd;

const LINE_BYTES: usize = size_of::<Line>();

struct Bitset {
    bytes: Vec<u8>,
    /// Where the bits start, so that no vector straddles two cache lines.
    start: usize,
}

pub(super) struct Bitsets {
    sets: Vec<Bitset>,
    /// The value of every set's first bit.
    base: u32,
}

/// The start of the block of 65,536 values in which the lists begin.
fn base_of(lists: &[Vec<u32>]) -> u32 {
    lists.iter().filter_map(|list| list.first()).min().map_or(0, |least| least & !0xffff)
}

fn lines_for(list: &[u32], base: u32) -> usize {
    list.last().map_or(0, |&last| (last - base) as usize / 512 + 1)
}

pub(in crate::bench) fn bytes_for(lists: &[Vec<u32>]) -> u64 {
    let base = base_of(lists);
    lists.iter().map(|list| (LINE_BYTES * lines_for(list, base)) as u64).sum()
}

impl Bitset {
    fn new(list: &[u32], base: u32) -> Self {
        let mut bytes = vec![0; LINE_BYTES * lines_for(list, base) + LINE_BYTES - 1];
        let start = bytes.as_ptr().addr().wrapping_neg() % LINE_BYTES;
        for &value in list {
            bytes[start + (value - base) as usize / 8] |= 1 << (value % 8);
        }
        Self { bytes, start }
    }

    fn lines(&self) -> &[Line] {
        self.bytes[self.start..].as_chunks().0
    }
}

impl Bitsets {
    pub fn new(lists: &[Vec<u32>]) -> Self {
        let base = base_of(lists);
        Self { sets: lists.iter().map(|list| Bitset::new(list, base)).collect(), base }
    }

    fn pick(&self, query: &[usize]) -> Few<&[Line]> {
        query.iter().map(|&list| self.sets[list].lines()).collect()
    }
}

impl Contender for Bitsets {
    fn size_in_bits(&self) -> u64 {
        self.sets.iter().map(|set| 8 * size_of_val(set.lines()) as u64).sum()
    }

    fn intersect(&self, query: &[usize], out: &mut Vec<u32>) -> usize {
        refill(out, |out| {
            with_best_simd!(|simd| plain::intersect(simd, &self.pick(query), self.base, out))
        })
    }

    fn count(&self, query: &[usize], _: &mut Vec<u32>) -> usize {
        with_best_simd!(|simd| plain::count(simd, &self.pick(query)))
    }

    fn unite(&self, query: &[usize], out: &mut Vec<u32>) -> usize {
        refill(out, |out| {
            with_best_simd!(|simd| plain::unite(simd, &self.pick(query), self.base, out))
        })
    }

    fn look_up(&self, list: usize, probes: &[u32], out: &mut Vec<u32>) -> usize {
        let bytes = self.sets[list].lines().as_flattened();
        keep_probes(probes, out, |value| {
            bytes
                .get(value.wrapping_sub(self.base) as usize / 8)
                .is_some_and(|byte| byte >> (value % 8) & 1 == 1)
        })
    }
}
