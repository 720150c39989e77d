//! Cuts a list where its Elias-Fano parts together are nearly smallest: a shortest path over a
//! pruned graph.

/// What a part costs in the first level, in bits.
const PART_OVERHEAD: u64 = 64;
/// The paper's ε₁ and ε₂. The result is within (1 + ε₁)(1 + ε₂) of the best, and in
/// practice much closer.
const EPSILONS: (f64, f64) = (0.03, 0.3);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Encoding {
    /// Every value of the part's range.
    Run,
    Bitmap,
    EliasFano {
        low_bits: u32,
    },
}

/// The smallest encoding of `len` values out of `range`, and its bits.
#[inline(always)]
pub(super) fn best_encoding(len: u64, range: u64) -> (Encoding, u64) {
    let guess = range.ilog2() - len.ilog2();
    let low_bits = guess - u32::from(len << guess > range);
    match len * u64::from(low_bits + 1) + ((range - 1) >> low_bits) {
        _ if len == range => (Encoding::Run, 0),
        bits if bits < range => (Encoding::EliasFano { low_bits }, bits),
        _ => (Encoding::Bitmap, range),
    }
}

/// The end of each part.
pub(super) fn optimal_ends(values: &[u32]) -> Vec<usize> {
    let cost = |start: usize, end: usize| {
        let least = start.checked_sub(1).map_or(0, |before| u64::from(values[before]) + 1);
        PART_OVERHEAD
            + best_encoding((end - start) as u64, u64::from(values[end - 1]) + 1 - least).1
    };
    // Each window keeps the longest part from `start` whose cost stays under its bound.
    let bounds =
        std::iter::successors(Some(PART_OVERHEAD as f64), |bound| Some(bound * (1.0 + EPSILONS.1)));
    let bounds =
        bounds.take_while(|&bound| bound < PART_OVERHEAD as f64 / EPSILONS.0 * (1.0 + EPSILONS.1));
    let mut windows = Vec::from_iter(bounds.map(|bound| (bound as u64 + 1, 0)));
    let mut best = vec![(u64::MAX, 0u32); values.len() + 1];
    best[0].0 = 0;
    for start in 0..values.len() {
        let so_far = best[start].0;
        let mut reached = start + 1;
        if so_far == u64::MAX {
            continue;
        }
        for (bound, end) in &mut windows {
            *end = reached.max(*end);
            loop {
                let bits = cost(start, *end);
                if so_far + bits < best[*end].0 {
                    best[*end] = (so_far + bits, start as u32);
                }
                if *end == values.len() || bits >= *bound {
                    break;
                }
                *end += 1;
            }
            reached = *end;
        }
    }
    let ends = std::iter::successors(Some(values.len()), |&end| Some(best[end].1 as usize));
    let mut ends = Vec::from_iter(ends.take_while(|&end| end > 0));
    ends.reverse();
    ends
}
