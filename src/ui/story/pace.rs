//! How long Play holds a step.

/// For a step that decides nothing: long enough to see the cursor travel.
pub(crate) const PASSING_MS: u32 = 450;

/// A glance at the picture, and then 240 words a minute.
pub(crate) fn reading_ms(sentence: &str) -> u32 {
    600 + 250 * sentence.split_whitespace().count() as u32
}
