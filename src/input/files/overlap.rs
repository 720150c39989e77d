//! Finds two lists whose intersection is worth watching.

use super::List;
use crate::input::MOST_EXPLAINED;
use std::cmp::Ordering;
use std::collections::BTreeMap;

/// The shortest lists are compared, up to this many elements in all.
const MOST_COMPARED: u64 = 2_000_000;

/// Two indices into `lists`, and the number of elements that they share.
///
/// It prefers lists that are alike without one holding the other, and that are short enough to
/// follow.
pub(crate) fn overlapping_pair(lists: &[List]) -> Option<([usize; 2], u64)> {
    let len = |list: usize| lists[list].elements.len();
    let values = |list: usize| lists[list].elements.clone().into_values();
    let mut shortest_first = Vec::from_iter(0..lists.len());
    shortest_first.sort_by_key(|&list| len(list));
    let mut postings = Vec::new();
    for list in shortest_first {
        if postings.len() as u64 + len(list) > MOST_COMPARED {
            break;
        }
        postings.extend(values(list).into_iter().map(|value| (value, list as u32)));
    }
    postings.sort_unstable();

    // Only neighbours among the lists of a value are paired, which keeps this linear.
    let mut meetings = BTreeMap::<[usize; 2], u64>::new();
    for pair in postings.windows(2).filter(|pair| pair[0].0 == pair[1].0) {
        *meetings.entry([pair[0].1 as usize, pair[1].1 as usize]).or_default() += 1;
    }
    let merit = |&([a, b], shared): &([usize; 2], u64)| {
        let total = (len(a) + len(b)) as f64;
        let is_trivial = shared == len(a).min(len(b));
        let likeness = shared as f64 / total;
        let brevity = 1.0 / total.max(24.0).sqrt();
        (!is_trivial, likeness * brevity * shared.min(3) as f64)
    };
    let drawable = meetings.into_iter().filter(|([a, b], _)| len(*a) + len(*b) <= MOST_EXPLAINED);
    let ([a, b], _) = drawable
        .max_by(|left, right| merit(left).partial_cmp(&merit(right)).unwrap_or(Ordering::Equal))?;
    let of_b = values(b);
    let is_in_b = |value: &&u32| of_b.binary_search(value).is_ok();
    Some(([a, b], values(a).iter().filter(is_in_b).count() as u64))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::files::Elements;
    use crate::testing::test;

    fn pair_of(sets: &[&[u32]]) -> Option<([usize; 2], u64)> {
        let list = |values: &&[u32]| List {
            number: 0,
            name: None,
            elements: Elements::Values(values.to_vec()),
        };
        overlapping_pair(&Vec::from_iter(sets.iter().map(list)))
    }

    #[test]
    fn the_suggested_pair_overlaps_in_part() {
        let sets: [&[u32]; 6] = [&[1], &[1], &[50, 51], &[3, 4, 5, 9], &[], &[2, 4, 5, 7]];
        assert_eq!(pair_of(&sets), Some(([3, 5], 2)));
        assert_eq!(pair_of(&sets[..3]), Some(([0, 1], 1)));
        assert_eq!(pair_of(&sets[1..5]), None);
    }
}
