//! A merge of plain sorted arrays, smallest first.

use super::{Contender, plain_array_bits, refill, smallest_first};
use std::sync::Arc;

pub(super) struct Merge(pub Arc<[Vec<u32>]>);

/// Keeps the values of `common` that `other` has. Its branches predict well on clustered and on
/// lopsided lists.
fn keep_shared(common: &mut Vec<u32>, other: &[u32]) {
    let mut kept = 0;
    let mut at = 0;
    for index in 0..common.len() {
        let value = common[index];
        at += other[at..].iter().take_while(|&&smaller| smaller < value).count();
        let Some(&next) = other.get(at) else { break };
        common[kept] = value;
        kept += usize::from(next == value);
    }
    common.truncate(kept);
}

impl Contender for Merge {
    fn size_in_bits(&self) -> u64 {
        plain_array_bits(&self.0)
    }

    fn intersect(&self, query: &[usize], out: &mut Vec<u32>) -> usize {
        let sets = smallest_first(&self.0, query, |list| list.len() as u64);
        refill(out, |out| {
            out.extend_from_slice(sets[0]);
            sets[1..].iter().for_each(|set| keep_shared(out, set));
        })
    }
}
