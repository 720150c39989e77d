//! Barbay and Kenyon's adaptive intersection of plain sorted arrays.

use super::{Contender, Few, plain_array_bits, refill};
use crate::explain::{SearchStep, barbay_kenyon_with};
use std::sync::Arc;

pub(super) struct BarbayKenyon(pub Arc<[Vec<u32>]>);

impl Contender for BarbayKenyon {
    fn size_in_bits(&self) -> u64 {
        plain_array_bits(&self.0)
    }

    fn intersect(&self, query: &[usize], out: &mut Vec<u32>) -> usize {
        let sets: Few<&[u32]> = query.iter().map(|&list| &self.0[list][..]).collect();
        refill(out, |out| {
            barbay_kenyon_with(&sets, &mut Few::from_elem(0, sets.len()), |step| {
                if let SearchStep::Match { value, .. } = step {
                    out.push(value);
                }
            });
        })
    }
}
