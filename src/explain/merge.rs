//! The obvious way to intersect sorted arrays, against which the page counts the tries' work.

/// One comparison of the elements under the fingers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct MergeStep {
    /// The smallest of them. Every finger that is on it moves on.
    pub value: u32,
    /// Whether all of them are this one.
    pub is_match: bool,
}

/// The steps of a merge, which ends when any set runs out.
pub(crate) fn merge_steps<'a>(sets: &[&'a [u32]]) -> impl Iterator<Item = MergeStep> + use<'a> {
    let mut rests = sets.to_vec();
    std::iter::from_fn(move || {
        // A set that has run out gives `None`, which is the least.
        let value = *rests.iter().map(|rest| rest.first()).min()??;
        let is_match = rests.iter().all(|rest| rest[0] == value);
        for rest in rests.iter_mut().filter(|rest| rest[0] == value) {
            *rest = &rest[1..];
        }
        Some(MergeStep { value, is_match })
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{common, small_query, test};

    #[test]
    fn a_merge_finds_the_intersection() {
        for seed in 0..200 {
            let (_, sets) = small_query(seed);
            let steps = merge_steps(&Vec::from_iter(sets.iter().map(Vec::as_slice)));
            let matches = steps.filter(|step| step.is_match).map(|step| step.value);
            assert_eq!(Vec::from_iter(matches), common(&sets));
        }
    }

    #[test]
    fn it_stops_when_a_set_runs_out() {
        assert_eq!(merge_steps(&[&[1, 3, 7, 8, 9, 10, 11, 12], &[2, 5, 7, 12, 15]]).count(), 10);
    }
}
