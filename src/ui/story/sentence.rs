//! Narration with light markup: `‹2›` is a set's name, and backticks hold bits. Names are users'
//! text, so they are filled in only when a sentence is shown.

use crate::text::{counted, listed};
use crate::ui::model::Model;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Sentence(pub String);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Phrase<'a> {
    Text(&'a str),
    Bits(&'a str),
    Set(usize),
}

impl Sentence {
    pub fn phrases(&self) -> Vec<Phrase<'_>> {
        let mut phrases = Vec::new();
        for (index, part) in self.0.split(['‹', '›']).enumerate() {
            if index % 2 == 1 {
                phrases.extend(part.parse().map(Phrase::Set));
            } else {
                let kinds = [Phrase::Text, Phrase::Bits].into_iter().cycle();
                phrases.extend(part.split('`').zip(kinds).map(|(text, kind)| kind(text)));
            }
        }
        phrases
    }

    pub fn plain(&self, model: &Model) -> String {
        let text = |phrase| match phrase {
            Phrase::Text(text) | Phrase::Bits(text) => text,
            Phrase::Set(set) => &model.names[set],
        };
        self.phrases().into_iter().map(text).collect()
    }
}

impl From<String> for Sentence {
    fn from(markup: String) -> Self {
        Self(markup)
    }
}

/// `‹0› has`, `‹0› and ‹2› have`.
pub(super) fn subject(sets: &[usize], singular: &str, plural: &str) -> String {
    format!(
        "{} {}",
        listed(sets.iter().map(|set| format!("‹{set}›"))),
        if sets.len() == 1 { singular } else { plural }
    )
}

/// `Done: the intersection is {7, 12}.`
pub(super) fn conclusion(model: &Model) -> String {
    let result = model.result();
    match result.len() {
        0 => "Done: the intersection is empty.".into(),
        1..=8 => format!(
            "Done: the intersection is {{{}}}.",
            Vec::from_iter(result.elements_from(0).map(|x| x.to_string())).join(", ")
        ),
        len => format!("Done: the intersection has {}.", counted(len, "element")),
    }
}

pub(super) fn beside_a_merge(model: &Model, work: super::Work) -> String {
    let merge = counted(model.merge_work(), "comparison");
    format!(" That took {}, where a merge takes {merge}.", counted(work.count, work.unit))
}
