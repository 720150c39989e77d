//! A tiny search engine: each line is a document, each word has a posting list, and a query is an
//! intersection.

use super::Model;
use crate::input::{TypedSet, normalize};
use crate::ui::state::{MOST_SETS, Search};

fn words(text: &str) -> impl Iterator<Item = String> {
    text.split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
}

/// A word's documents, and beside them how often it occurs in each.
pub(crate) struct Postings {
    pub word: String,
    pub documents: Vec<u32>,
    pub frequencies: Vec<usize>,
}

/// A matching document, with its rank in each word's list and the frequency stored at that rank.
pub(crate) struct Hit<'a> {
    pub document: u32,
    pub text: &'a str,
    pub fetched: Vec<(u64, usize)>,
}

impl Search {
    pub fn postings(&self) -> Result<Vec<Postings>, String> {
        let mut lists: Vec<Postings> = Vec::new();
        for word in self.query.split_whitespace().filter(|word| *word != "AND").flat_map(words) {
            if lists.iter().all(|list| list.word != word) {
                lists.push(Postings { word, documents: Vec::new(), frequencies: Vec::new() });
            }
            if lists.len() > MOST_SETS {
                return Err(format!("a query can have at most {MOST_SETS} words"));
            }
        }
        for (line, document) in self.documents.lines().zip(0..) {
            let line = Vec::from_iter(words(line));
            for list in &mut lists {
                if let count @ 1.. = line.iter().filter(|word| **word == list.word).count() {
                    list.documents.push(document);
                    list.frequencies.push(count);
                }
            }
        }
        if lists.is_empty() { Err("type one or more words".into()) } else { Ok(lists) }
    }

    pub fn sets(&self) -> Result<Vec<TypedSet>, String> {
        let set = |list: Postings| TypedSet {
            name: Some(list.word),
            runs: normalize(list.documents.iter().map(|&id| id..=id).collect()),
        };
        Ok(self.postings()?.into_iter().map(set).collect())
    }

    /// `found` are results of `model`, which was built from these documents.
    pub fn hits(&self, model: &Model, found: &[u32]) -> Vec<Hit<'_>> {
        let lists = self.postings().unwrap_or_default();
        let lines = Vec::from_iter(self.documents.lines());
        let hit = |&document: &u32| {
            let ranks = model.tries().map(|trie| trie.rank(document));
            let fetched = ranks
                .zip(&lists)
                .map(|(rank, list)| Some((rank, *list.frequencies.get(rank as usize - 1)?)));
            Some(Hit {
                document,
                text: lines.get(document as usize)?,
                fetched: fetched.collect::<Option<_>>()?,
            })
        };
        found.iter().filter_map(hit).collect()
    }
}
