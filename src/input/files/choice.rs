//! Chooses sets by number or by name, for `--sets` and for query logs.

use super::{Collection, List};
use std::collections::{HashMap, HashSet};

/// The lists to keep while reading. It is generous, because what a word means is known only once
/// all the names are.
#[derive(Clone, Debug, Default)]
pub(crate) struct Wanted {
    numbers: HashSet<u64>,
    /// In lower case.
    names: HashSet<String>,
}

impl Wanted {
    pub fn numbers(numbers: impl IntoIterator<Item = u64>) -> Self {
        Self { numbers: numbers.into_iter().collect(), names: HashSet::new() }
    }

    pub fn words<'a>(words: impl Iterator<Item = &'a str> + Clone) -> Self {
        let names = words.clone().flat_map(|word| [word, forced_name(word).unwrap_or(word)]);
        let names = names.map(str::to_lowercase).collect();
        Self { names, ..Self::numbers(words.filter_map(|word| word.parse().ok())) }
    }

    pub(super) fn includes(&self, number: u64, name: Option<&str>) -> bool {
        let has_name =
            |name: &str| !self.names.is_empty() && self.names.contains(&name.to_lowercase());
        self.numbers.contains(&number) || name.is_some_and(has_name)
    }
}

/// `=7` is the set named 7, wherever it stands.
fn forced_name(word: &str) -> Option<&str> {
    word.strip_prefix('=')
}

/// Finds the kept lists that words stand for.
pub(crate) struct Directory<'a> {
    lists: &'a [List],
    /// By name in lower case.
    named: HashMap<String, Vec<usize>>,
    digits_are_names: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Unresolved {
    Missing,
    /// These lists, by number, all have the name.
    Ambiguous(Vec<u64>),
}

impl<'a> Directory<'a> {
    /// Digits are a list's number, unless the `words` can only be names: some are past the last
    /// number, and all are names.
    pub fn new<'w>(
        collection: &'a Collection,
        words: impl Iterator<Item = &'w str> + Clone,
    ) -> Self {
        let mut named = HashMap::<String, Vec<usize>>::new();
        for (index, list) in collection.lists.iter().enumerate() {
            if let Some(name) = &list.name {
                named.entry(name.to_lowercase()).or_default().push(index);
            }
        }
        let mut numbers = words.filter_map(|word| Some((word, word.parse::<u64>().ok()?)));
        let is_past_end = numbers.clone().any(|(_, number)| number >= collection.total_lists);
        let digits_are_names = is_past_end && numbers.all(|(word, _)| named.contains_key(word));
        Self { lists: &collection.lists, named, digits_are_names }
    }

    /// For a log of words, in which `windows 95` has two of them.
    pub fn of_names(self) -> Self {
        Self { digits_are_names: true, ..self }
    }

    /// An index into the kept lists. Upper and lower case matter only where names differ in that.
    pub fn find(&self, word: &str) -> Result<usize, Unresolved> {
        if let Some(number) = word.parse::<u64>().ok().filter(|_| !self.digits_are_names) {
            let found = self.lists.binary_search_by_key(&number, |list| list.number);
            return found.map_err(|_| Unresolved::Missing);
        }
        let is_known = self.named.contains_key(&word.to_lowercase());
        let name = forced_name(word).filter(|_| !is_known).unwrap_or(word);
        let alike = self.named.get(&name.to_lowercase()).ok_or(Unresolved::Missing)?;
        let is_exact = |index: &usize| self.lists[*index].name.as_deref() == Some(name);
        let exact = Vec::from_iter(alike.iter().copied().filter(is_exact));
        match if exact.is_empty() { &alike[..] } else { &exact[..] } {
            [only] => Ok(*only),
            several => Err(Unresolved::Ambiguous(
                several.iter().map(|&at| self.lists[at].number).collect(),
            )),
        }
    }

    /// A warning, if one of the `words` was taken as a number, but is also another set's name.
    pub fn doubt<'w>(&self, mut words: impl Iterator<Item = &'w str>) -> Option<String> {
        let is_doubtful = |word: &&str| {
            let named = self.named.get(*word).filter(|_| word.parse::<u64>().is_ok());
            named.is_some_and(|named| self.find(word) != Ok(named[0]))
        };
        let word = words.find(is_doubtful)?;
        Some(format!(
            "{word} was taken as a set's number, counted from 0. For the set named {word}, write \
             ={word}."
        ))
    }
}
