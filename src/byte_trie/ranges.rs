//! A set as its maximal runs, which is how the readers hold it.

use super::block::FULL_LEN;
use super::build::Word;
use super::{ByteTrie, intersect};
use crate::bits::low_mask;
use std::ops::RangeInclusive;

fn join(runs: &mut Vec<RangeInclusive<u32>>, first: u32, last: u32) {
    let touching = runs.pop_if(|before| *before.end() + 1 == first);
    runs.push(touching.map_or(first, |before| *before.start())..=last);
}

impl ByteTrie {
    pub(crate) fn to_runs(&self) -> Vec<RangeInclusive<u32>> {
        let mut runs = Vec::new();
        let mut words: Vec<Word> = Vec::new();
        for (key, block) in self.directory().blocks() {
            let base = u32::from(key) << 16;
            if block.len() as usize == FULL_LEN {
                join(&mut runs, base, base | 0xffff);
                continue;
            }
            intersect::decode(block, base, &mut words);
            for (index, mut bits) in words.drain(..) {
                while bits != 0 {
                    let start = bits.trailing_zeros();
                    let length = (bits >> start).trailing_ones();
                    let first = base | (64 * u32::from(index) + start);
                    join(&mut runs, first, first + (length - 1));
                    bits &= !low_mask(start + length);
                }
            }
        }
        runs
    }
}
