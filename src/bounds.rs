//! What the iterators of all the sets share.

use crate::MAX_UNIVERSE;
use std::ops::{Bound, Range, RangeBounds};

/// The values that `bounds` admit. Backward bounds give an empty range, never a backward one.
pub(crate) fn values_within(bounds: impl RangeBounds<u32>) -> Range<u64> {
    let start = match bounds.start_bound() {
        Bound::Included(&value) => u64::from(value),
        Bound::Excluded(&value) => u64::from(value) + 1,
        Bound::Unbounded => 0,
    };
    let end = match bounds.end_bound() {
        Bound::Included(&value) => u64::from(value) + 1,
        Bound::Excluded(&value) => u64::from(value),
        Bound::Unbounded => MAX_UNIVERSE,
    };
    start..end.max(start)
}

/// Exact, except that 2^32 does not fit a 32-bit `usize`.
pub(crate) fn size_hint(places: &Range<u64>) -> (usize, Option<usize>) {
    let exact = usize::try_from(places.end - places.start).ok();
    (exact.unwrap_or(usize::MAX), exact)
}
