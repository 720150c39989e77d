//! Reads a report, in words that are the same in the page and the terminal.

pub(crate) mod advice;
pub(crate) mod caveats;
pub(crate) mod claims;
pub(crate) mod next_step;
pub(crate) mod reasons;
pub(crate) mod summary;
#[cfg(test)]
mod tests;
pub(crate) mod theorem;

fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters).collect()
}

/// A share from 0 to 1. It never rounds to none or to all.
pub(crate) fn percent(share: f64) -> String {
    match 100.0 * share {
        0.0 => "0%".into(),
        ..1.0 => "under 1%".into(),
        100.0.. => "100%".into(),
        99.0.. => "over 99%".into(),
        percent => format!("{percent:.0}%"),
    }
}
