//! The figures that Arroyuelo and Castillo publish. They are shown apart, and never mixed with
//! measurements.

pub(crate) const COLLECTIONS: [&str; 3] = ["Gov2", "ClueWeb09", "CC-News"];

pub(crate) const NOTE: &str = "Published by Arroyuelo and Castillo for C++ on an Intel i7-10700K \
                               with 8 cores and 16 threads; not measured here. Their table names \
                               no thread count. Their repository gives one-thread times for trie \
                               v of 3.67, 13.54 and 46.99 ms against the table's 0.77, 1.64 and \
                               5.21, so we infer that the tries ran on all 16 threads.";

/// The ids that stand for a rival here, its name, and the ranges of speed and of space that the
/// paper claims for its tries, as multiples of that rival's.
pub(crate) type Claim = (&'static [&'static str], &'static str, [f64; 2], [f64; 2]);

pub(crate) const CLAIMS: [Claim; 3] = [
    (&["croaring", "roaring"], "Roaring", [1.07, 1.91], [0.48, 1.01]),
    (&["pef"], "Partitioned Elias-Fano (PEF)", [1.55, 3.32], [1.15, 1.72]),
    (&["rup"], "Recursive universe partitioning (RUP)", [1.04, 2.18], [0.82, 1.19]),
];

/// Bits an integer and milliseconds a query, on each collection.
#[expect(clippy::approx_constant, reason = "6.28 is a published figure, not tau")]
pub(crate) const INTERSECTION: [(&str, [(f64, f64); 3]); 15] = [
    ("ipc", [(3.34, 8.66), (5.15, 30.18), (5.87, 68.98)]),
    ("simple16", [(4.65, 2.44), (6.72, 8.66), (6.88, 19.74)]),
    ("optpfd", [(4.07, 2.15), (6.28, 7.79), (6.50, 11.80)]),
    ("pef", [(3.62, 1.88), (5.85, 6.50), (5.80, 17.33)]),
    ("varint-gb", [(10.80, 1.43), (11.40, 7.34), (11.04, 12.38)]),
    ("varint-g8iu", [(9.97, 1.38), (10.55, 5.25), (10.24, 12.09)]),
    ("bp128", [(6.07, 1.29), (8.98, 4.47), (7.36, 15.90)]),
    ("roaring", [(8.77, 1.09), (12.62, 3.75), (9.86, 5.56)]),
    ("rup", [(5.04, 1.10), (8.44, 4.27), (8.41, 5.44)]),
    ("trie-v5", [(5.18, 1.21), (7.46, 2.81), (8.77, 8.72)]),
    ("trie-il", [(5.41, 1.06), (7.83, 2.42), (9.30, 7.46)]),
    ("trie-v", [(5.85, 0.77), (8.50, 1.64), (9.99, 5.21)]),
    ("rtrie-v5", [(4.22, 1.22), (6.95, 3.07), (8.73, 9.74)]),
    ("rtrie-il", [(4.42, 1.10), (7.31, 2.62), (9.16, 8.13)]),
    ("rtrie-v", [(4.81, 0.77), (7.96, 1.96), (9.95, 6.09)]),
];

/// Bits an integer on each collection, in the order of `SPACE_ROWS`.
pub(crate) const SPACE: [[f64; 3]; 12] = [
    [2.25, 3.25, 3.70],
    [1.99, 3.33, 4.23],
    [3.48, 4.56, 5.18],
    [2.51, 4.00, 5.12],
    [3.71, 5.74, 6.81],
    [3.64, 5.40, 6.69],
    [3.90, 5.35, 6.09],
    [4.07, 6.10, 7.05],
    [4.00, 5.77, 7.17],
    [4.26, 5.71, 6.45],
    [11.82, 19.94, 11.29],
    [8.45, 8.52, 7.17],
];
