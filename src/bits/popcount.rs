//! Reaches the `popcnt` instruction from a build for baseline x86-64.

/// Runs `work`, compiled with `popcnt` where the processor has it. Only code inlined into `work`
/// gains.
#[inline(always)]
pub(crate) fn with_hardware_popcount<R>(work: impl FnOnce() -> R) -> R {
    #[cfg(all(target_arch = "x86_64", not(target_feature = "popcnt")))]
    if std::is_x86_feature_detected!("popcnt") {
        #[target_feature(enable = "popcnt")]
        fn with_popcnt<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        #[allow(unsafe_code)]
        // SAFETY: the feature was detected just above. The gain is in docs/byte-trie.md.
        return unsafe { with_popcnt(work) };
    }
    work()
}
