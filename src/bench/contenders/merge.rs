//! A merge of plain sorted arrays, smallest first.

use super::{Contender, fold_pairs, plain_array_bits, refill, smallest_first};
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

fn unite_pair(mut shorter: &[u32], mut longer: &[u32], out: &mut [u32]) -> usize {
    let mut count = 0;
    while let (Some(&a), Some(&b)) = (shorter.first(), longer.first()) {
        out[count] = a.min(b);
        count += 1;
        if b < a {
            longer = &longer[1..];
        } else {
            longer = &longer[usize::from(a == b)..];
            shorter = &shorter[1..];
        }
    }
    let rest = if shorter.is_empty() { longer } else { shorter };
    out[count..][..rest.len()].copy_from_slice(rest);
    count + rest.len()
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

    fn unite(&self, query: &[usize], out: &mut Vec<u32>) -> usize {
        let sets = smallest_first(&self.0, query, |list| list.len() as u64);
        let most = sets.iter().map(|set| set.len()).sum();
        fold_pairs(&sets, most, out, unite_pair)
    }
}
