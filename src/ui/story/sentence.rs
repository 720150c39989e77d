//! Text with light markup. Backticks hold bits, `**` sets a new term in bold, `‹2›` is a set's
//! name, and `‹0:cat›` is a word in a set's colour. Names are users' text, so they are filled in
//! only when a sentence is shown.

use super::{Unit, Work};
use crate::text::{counted, grouped, listed};
use crate::ui::model::Model;
use std::cmp::Ordering;
use std::ops::Range;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Sentence(pub String);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Phrase<'a> {
    Text(&'a str),
    Bits(&'a str),
    Bold(&'a str),
    /// With the word to show, unless that is the set's name.
    Set(usize, Option<&'a str>),
}

impl Sentence {
    pub fn phrases(&self) -> Vec<Phrase<'_>> {
        let mut phrases = Vec::new();
        for (index, part) in self.0.split(['‹', '›']).enumerate() {
            if index % 2 == 1 {
                let (set, word) =
                    part.split_once(':').map_or((part, None), |(set, word)| (set, Some(word)));
                phrases.extend(set.parse().map(|set| Phrase::Set(set, word)));
                continue;
            }
            for (index, part) in part.split('`').enumerate() {
                if index % 2 == 1 {
                    phrases.push(Phrase::Bits(part));
                } else {
                    let kinds = [Phrase::Text, Phrase::Bold].into_iter().cycle();
                    phrases.extend(part.split("**").zip(kinds).map(|(text, kind)| kind(text)));
                }
            }
        }
        phrases
    }

    pub fn plain(&self, model: &Model) -> String {
        let text = |phrase| match phrase {
            Phrase::Text(text) | Phrase::Bits(text) | Phrase::Bold(text) => text,
            Phrase::Set(set, word) => word.unwrap_or_else(|| &model.names[set]),
        };
        self.phrases().into_iter().map(text).collect()
    }
}

impl From<String> for Sentence {
    fn from(markup: String) -> Self {
        Self(markup)
    }
}

pub(crate) const SIDES: [&str; 2] = ["left", "right"];

/// What is said of a step, and the lines of pseudocode that it lights.
pub(super) struct Words {
    pub sentence: Sentence,
    pub lines: Range<usize>,
}

pub(super) fn words(sentence: String, lines: Range<usize>) -> Words {
    Words { sentence: sentence.into(), lines }
}

/// `‹0›`, `‹0› and ‹2›`.
pub(super) fn names(sets: &[usize]) -> String {
    listed(sets.iter().map(|set| format!("‹{set}›")))
}

/// `‹0› has`, `‹0› and ‹2› have`.
pub(super) fn subject(sets: &[usize], singular: &str, plural: &str) -> String {
    let verb = if sets.len() == 1 { singular } else { plural };
    format!("{} {verb}", names(sets))
}

/// A count of `1` bits. "1 one" would look like a typing error.
pub(crate) fn count_of_ones(count: u64) -> String {
    if count == 1 { "a single 1".into() } else { counted(count, "one") }
}

/// `1st`, `12th`, `1,002nd`.
pub(super) fn ordinal(place: u64) -> String {
    let suffix = match (place % 100, place % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    grouped(place) + suffix
}

/// `Done. The intersection is {7, 12}.`
pub(super) fn conclusion(model: &Model) -> String {
    let result = model.result();
    match result.len() {
        0 => "Done. The intersection is empty.".into(),
        1..=8 => format!(
            "Done. The intersection is {{{}}}.",
            Vec::from_iter(result.elements_from(0).map(|x| x.to_string())).join(", ")
        ),
        len => format!("Done. The intersection has {}.", counted(len, "element")),
    }
}

pub(crate) fn beside_a_merge(model: &Model, work: Work) -> String {
    let merge = model.merge_work();
    let comparisons = counted(merge, "comparison");
    let steps = work.in_words();
    if work.unit != Unit::And {
        return format!("This method took {steps}, where a merge takes {comparisons}.");
    }
    let cost = work.worth();
    let outcome = match work.in_comparisons().cmp(&merge) {
        Ordering::Less => "the walk wins",
        Ordering::Equal => "they tie",
        Ordering::Greater => "the merge wins",
    };
    format!("The walk took {steps}, worth {cost}. A merge takes {comparisons}, so {outcome}.")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::test;

    #[test]
    fn a_lone_one_is_not_counted_as_1_one() {
        assert_eq!([0, 1, 2].map(count_of_ones), ["0 ones", "a single 1", "2 ones"]);
    }

    #[test]
    fn ordinals_follow_english() {
        let written = [1, 2, 3, 4, 11, 13, 21, 112, 1002].map(ordinal).join(" ");
        assert_eq!(written, "1st 2nd 3rd 4th 11th 13th 21st 112th 1,002nd");
    }
}
