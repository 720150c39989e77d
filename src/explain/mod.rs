//! The paper's measures, certificates and classic algorithms, and step-by-step traces.
//!
//! ```
//! use trieset::{Trie, explain};
//!
//! let a = Trie::from_sorted([1, 3, 7, 8, 9, 10, 11, 12], 16)?;
//! let b = Trie::from_sorted([2, 5, 7, 12, 15], 16)?;
//! assert_eq!(explain::trie_certificate(&[&a, &b]).len(), 10);
//! assert_eq!(explain::delta(&[&a, &b]), 8);
//! assert_eq!(explain::Measures::of(&a).trie, 20);
//! # Ok::<(), trieset::BuildError>(())
//! ```

mod certificate;
mod classic;
mod measures;
#[cfg(feature = "ui")]
mod merge;
#[cfg(test)]
mod tests;
mod trace;

#[cfg(any(feature = "ui", feature = "bench"))]
pub(crate) use certificate::smallest_partition;
#[cfg(feature = "bench")]
pub(crate) use certificate::trie_certificate_len;
pub use certificate::{Interval, delta, delta_certificate, trie_certificate, xi, xi_certificate};
#[cfg(feature = "bench")]
pub(crate) use classic::barbay_kenyon_with;
#[cfg(any(feature = "ui", feature = "bench"))]
pub(crate) use classic::gallop;
#[cfg(feature = "ui")]
pub(crate) use classic::search_start;
pub use classic::{SearchStep, barbay_kenyon, barbay_kenyon_steps, trabb_pardo};
#[cfg(feature = "app")]
pub(crate) use measures::shifted_runs;
#[cfg(feature = "bench")]
pub(crate) use measures::width;
pub use measures::{Measures, lower_bound, shift};
#[cfg(feature = "ui")]
pub(crate) use merge::{MergeStep, merge_steps};
pub use trace::{Step, Trace};
