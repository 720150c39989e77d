//! Query logs: one query a line, as list numbers from 0 or as the lists' names, after an optional
//! id.
//!
//! Names may have colons, spaces and commas of their own. So a log is read in several ways, and the
//! way that finds the most lists is taken.

use super::text::{Chunks, Lines, MOST_SETS};
use super::{Collection, Directory, Kind, Source, detect, read_up_to, zstd};
use crate::text::{grouped, shortened};
use std::io::{Cursor, Read};

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct QueryLog {
    /// Each query's terms, one a line.
    queries: Vec<Box<str>>,
    /// Other ways to read the same text.
    others: Vec<QueryLog>,
}

/// What ends a term.
#[derive(Clone, Copy, PartialEq)]
enum Ending {
    AnySeparator,
    SeparatorOutsideQuotes,
    CommaOrTabOutsideQuotes,
}

impl QueryLog {
    pub fn read(source: &mut Source) -> Result<Self, String> {
        let log = text_of(&mut source.content).and_then(|text| Self::parse_every_way(&text));
        log.map_err(|cause| format!("{}: {cause}", shortened(&source.name, 200)))
    }

    fn parse_every_way(text: &str) -> Result<Self, String> {
        use Ending::{AnySeparator, CommaOrTabOutsideQuotes, SeparatorOutsideQuotes};
        let mut log = Self::parse(text, true, AnySeparator)?;
        if !text.contains(char::is_alphabetic) {
            return Ok(log);
        }
        for has_ids in [true, false] {
            for ending in [AnySeparator, SeparatorOutsideQuotes, CommaOrTabOutsideQuotes] {
                let other = Self::parse(text, has_ids, ending)?;
                if other.queries != log.queries && !log.others.contains(&other) {
                    log.others.push(other);
                }
            }
        }
        Ok(log)
    }

    fn parse(text: &str, has_ids: bool, ending: Ending) -> Result<Self, String> {
        let lines =
            Lines::new(text, 1).map(|line| if has_ids { without_id(line.text) } else { line.text });
        let has_words = lines.clone().flat_map(|line| terms_of(line, ending)).any(is_word);
        let mut queries = Vec::new();
        for line in lines {
            // In a log of words, an id may also end at a tab.
            let ends_an_id = |(id, _): &(&str, &str)| {
                has_words && id.ends_with(char::is_numeric) && (has_ids || !is_word(id.trim()))
            };
            let line = line.split_once('\t').filter(ends_an_id).map_or(line, |(_, terms)| terms);
            let terms = Vec::from_iter(terms_of(line, ending));
            queries.extend((!terms.is_empty()).then(|| terms.join("\n").into()));
            if queries.len() > MOST_SETS {
                return Err(format!("a log is limited to {} queries", grouped(MOST_SETS as u64)));
            }
        }
        if queries.is_empty() {
            return Err("there are no queries in it".into());
        }
        Ok(Self { queries, others: Vec::new() })
    }

    /// The terms of every way to read it.
    pub fn possible_terms(&self) -> impl Iterator<Item = &str> + Clone {
        self.terms().chain(self.others.iter().flat_map(Self::terms))
    }

    pub fn directory<'a>(&self, collection: &'a Collection) -> Directory<'a> {
        let directory = Directory::new(collection, self.terms());
        if self.first_word().is_some() { directory.of_names() } else { directory }
    }

    /// The reading with the most queries that can run. Of those, the one that passes over the least
    /// text as ids, and then the plainest.
    pub fn as_read_for(&self, collection: &Collection) -> &Self {
        let most_first = |log: &&Self| {
            let directory = log.directory(collection);
            let can_run = |query: &str| query.lines().all(|term| directory.find(term).is_ok());
            let usable = Vec::from_iter(log.queries.iter().filter(|query| can_run(query)));
            let text: usize = usable.iter().map(|query| query.len()).sum();
            std::cmp::Reverse((usable.len(), text))
        };
        [self].into_iter().chain(&self.others).min_by_key(most_first).unwrap_or(self)
    }

    pub fn queries(
        &self,
    ) -> impl ExactSizeIterator<Item = impl Iterator<Item = &str> + Clone> + Clone {
        self.queries.iter().map(|query| query.split('\n'))
    }

    pub fn terms(&self) -> impl Iterator<Item = &str> + Clone {
        self.queries().flatten()
    }

    pub fn first_word(&self) -> Option<&str> {
        self.terms().find(|term| is_word(term))
    }
}

fn is_word(term: &str) -> bool {
    term.parse::<u64>().is_err()
}

fn without_id(line: &str) -> &str {
    line.split_once(':').map_or(line, |(_, terms)| terms)
}

fn terms_of(text: &str, ending: Ending) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    let ends_a_term = move |c: char| {
        is_quoted ^= c == '"' && ending != Ending::AnySeparator;
        let is_space = c.is_whitespace() && ending != Ending::CommaOrTabOutsideQuotes;
        !is_quoted && (is_space || c == ',' || c == '\t')
    };
    text.split(ends_a_term)
        .map(|term| term.trim().trim_matches('"'))
        .filter(|term| !term.is_empty())
}

fn text_of(content: &mut dyn Read) -> Result<String, String> {
    let head = read_up_to(content, 4)?;
    let container = detect::container_of(&head);
    let mut content = Cursor::new(head).chain(content);
    let content: &mut dyn Read = match container {
        Some(Kind::Gzip) => &mut flate2::read::MultiGzDecoder::new(content),
        Some(Kind::Zstd) => &mut zstd::Decoder::new(&mut content),
        _ => &mut content,
    };
    Chunks::new(content)?.read_rest(String::new(), "a query log")
}
