//! What the browser's history holds of a state. An input that is too long for a shareable address
//! is kept beside it, and the address has only its checksum.

use super::{State, checksum, link};

/// Mail, chat and course systems cut longer addresses short.
const LONGEST_SHAREABLE: usize = 8000;
const INPUT_KEYS: [&str; 3] = ["sets=", "docs=", "q="];
pub(super) const STAND_IN_KEY: &str = "local";

pub(crate) fn is_too_long(state: &State) -> bool {
    let search = state.search.iter().flat_map(|search| [&search.documents, &search.query]);
    let texts = state.sets.iter().chain(search);
    // The first test spares escaping a megabyte.
    texts.clone().map(|text| text.len()).sum::<usize>() > LONGEST_SHAREABLE
        || texts.map(|text| link::escape(text).len()).sum::<usize>() > LONGEST_SHAREABLE
}

fn stand_in(input: &str) -> String {
    format!("{STAND_IN_KEY}={:08x}", checksum(input.bytes()))
}

#[derive(Debug, PartialEq)]
pub(crate) struct Entry {
    pub fragment: String,
    /// The part of the link that the fragment leaves out.
    pub input: Option<String>,
}

impl Entry {
    pub fn of(state: &State) -> Self {
        let whole = link::write(state);
        if !is_too_long(state) {
            return Self { fragment: whole, input: None };
        }
        let is_input = |pair: &&str| INPUT_KEYS.iter().any(|key| pair.starts_with(key));
        let (input, mut rest): (Vec<_>, Vec<_>) = whole[1..].split('&').partition(is_input);
        let input = input.join("&");
        let stand_in = stand_in(&input);
        rest.insert(0, &stand_in);
        Self { fragment: format!("#{}", rest.join("&")), input: Some(input) }
    }

    /// The entry of a fragment, with whichever of the kept inputs it stands for.
    pub fn found(fragment: String, kept: impl IntoIterator<Item = String>) -> Self {
        let has_stand_in = fragment.starts_with(&format!("#{STAND_IN_KEY}="));
        let mut candidates = kept.into_iter().take_while(|_| has_stand_in);
        let input = candidates.find(|input| fragment[1..].starts_with(&stand_in(input)));
        Self { fragment, input }
    }

    pub fn link(&self) -> String {
        match &self.input {
            Some(input) => self.fragment.replacen(&stand_in(input), input, 1),
            None => self.fragment.clone(),
        }
    }
}
