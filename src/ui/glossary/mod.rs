//! The terms that the page uses, each with its meaning in one sentence.
//!
//! A line of `terms.txt` has a term's spellings, then its meaning. Where one term contains another,
//! the longer comes first.

#[cfg(feature = "app")]
pub(super) mod view;

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Term {
    spellings: &'static str,
    pub meaning: &'static str,
}

pub(crate) fn terms() -> impl Iterator<Item = Term> {
    let lines = include_str!("terms.txt").lines().filter_map(|line| line.split_once(" | "));
    lines.map(|(spellings, meaning)| Term { spellings, meaning })
}

impl Term {
    pub fn name(self) -> &'static str {
        self.spellings.split(", ").next().unwrap_or_default()
    }

    fn spelled(self) -> impl Iterator<Item = (&'static str, Self)> {
        self.spellings.split(", ").map(move |spelling| (spelling, self))
    }
}

/// The length of `spelling` at the start of `text`, with its plural ending if it has one.
fn length_at(spelling: &str, text: &str) -> Option<usize> {
    let word = text.get(..spelling.len()).filter(|word| word.eq_ignore_ascii_case(spelling))?;
    // A sentence may start with the term, but the word "and" is not the operation.
    let matches = word == spelling || spelling.starts_with(|c: char| c.is_ascii_lowercase());
    let rest = &text[spelling.len()..];
    let rest = rest.strip_prefix('s').unwrap_or(rest);
    let is_whole = !rest.starts_with(|c: char| c.is_alphanumeric() || c == '-');
    // A list that "runs out" has no run in it.
    let is_other_verb = spelling == "run" && rest.starts_with(" out");
    (matches && is_whole && !is_other_verb).then_some(text.len() - rest.len())
}

/// Every use of a term in `text`, from left to right.
pub(crate) fn find(text: &str) -> Vec<(Range<usize>, Term)> {
    thread_local! {
        static SPELLINGS: Vec<(&'static str, Term)> = terms().flat_map(Term::spelled).collect();
    }
    let mut found: Vec<(Range<usize>, Term)> = Vec::new();
    let mut is_in_word = false;
    for (start, c) in text.char_indices() {
        let is_free = found.last().is_none_or(|(range, _)| range.end <= start);
        if c.is_alphabetic() && !is_in_word && is_free {
            let here = |&(spelling, term): &(&str, Term)| {
                Some((start..start + length_at(spelling, &text[start..])?, term))
            };
            found.extend(SPELLINGS.with(|spellings| spellings.iter().find_map(here)));
        }
        is_in_word = c.is_alphanumeric() || c == '-';
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::test;

    #[test]
    fn terms_are_found_as_whole_words() {
        let text = "Tries and the byte trie: 9 ANDs, δ = 8, a rank directory, retries, byte-trie.";
        let found = find(text).into_iter().map(|(range, term)| (&text[range], term.name()));
        let want = [
            ("Tries", "trie"),
            ("byte trie", "byte trie"),
            ("ANDs", "AND"),
            ("δ", "δ"),
            ("rank directory", "rank directory"),
        ];
        assert_eq!(Vec::from_iter(found), want);
    }

    #[test]
    fn to_run_out_is_not_a_run() {
        assert_eq!(find("Until some list runs out, or has run out."), []);
        assert_eq!(find("Values come in runs of 3.").len(), 1);
    }

    #[test]
    fn every_meaning_is_one_sentence() {
        assert_eq!(terms().count(), include_str!("terms.txt").lines().count());
        for Term { meaning, .. } in terms() {
            assert!(meaning.ends_with('.') && !meaning.contains(". "), "{meaning}");
        }
    }
}
