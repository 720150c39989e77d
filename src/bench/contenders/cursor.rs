//! Intersection through next-greater-or-equal cursors, as search engines do it.

/// A position in one list, which only moves forward.
pub(super) trait Cursor {
    /// The first element that is at least `target`. Targets never decrease.
    fn next_geq(&mut self, target: u32) -> Option<u32>;
}

/// Appends the intersection of `cursors`, which come shortest list first, to the empty `out`.
///
/// The two shortest leapfrog, so that both skip. Each further list filters the survivors.
#[inline(always)]
pub(super) fn intersect<C: Cursor>(mut cursors: impl Iterator<Item = C>, out: &mut Vec<u32>) {
    let Some(mut shortest) = cursors.next() else { return };
    let mut second = cursors.next();
    let mut target = Some(0);
    while let Some(candidate) = target.and_then(|target| shortest.next_geq(target)) {
        target = second.as_mut().map_or(Some(candidate), |second| second.next_geq(candidate));
        if target == Some(candidate) {
            out.push(candidate);
            target = candidate.checked_add(1);
        }
    }
    for mut cursor in cursors {
        let mut kept = 0;
        for index in 0..out.len() {
            let value = out[index];
            out[kept] = value;
            kept += usize::from(cursor.next_geq(value) == Some(value));
        }
        out.truncate(kept);
    }
}
