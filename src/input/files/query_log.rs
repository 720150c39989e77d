//! Query logs: one query a line, as list numbers from 0 or as the lists' names, after an optional
//! id.

use super::text::{Chunks, Lines, MOST_SETS};
use super::{Kind, Source, detect, read_up_to, zstd};
use crate::text::{grouped, shortened};
use std::io::{Cursor, Read};

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct QueryLog {
    /// Each query's terms, separated by spaces.
    queries: Vec<Box<str>>,
}

impl QueryLog {
    pub fn read(source: &mut Source) -> Result<Self, String> {
        let log = text_of(&mut source.content).and_then(|text| Self::parse(&text));
        log.map_err(|cause| format!("{}: {cause}", shortened(&source.name, 200)))
    }

    fn parse(text: &str) -> Result<Self, String> {
        let lines = Lines::new(text, 1).map(|line| without_id(line.text));
        let has_words = lines.clone().flat_map(terms_of).any(is_word);
        let mut queries = Vec::new();
        for line in lines {
            // In a log of words, an id may also end at a tab.
            let id_and_terms =
                line.split_once('\t').filter(|(id, _)| has_words && id.ends_with(char::is_numeric));
            let terms = Vec::from_iter(terms_of(id_and_terms.map_or(line, |(_, terms)| terms)));
            queries.extend((!terms.is_empty()).then(|| terms.join(" ").into()));
            if queries.len() > MOST_SETS {
                return Err(format!("a log is limited to {} queries", grouped(MOST_SETS as u64)));
            }
        }
        if queries.is_empty() {
            return Err("there are no queries in it".into());
        }
        Ok(Self { queries })
    }

    pub fn queries(
        &self,
    ) -> impl ExactSizeIterator<Item = impl Iterator<Item = &str> + Clone> + Clone {
        self.queries.iter().map(|query| query.split(' '))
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

fn terms_of(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|c: char| c.is_whitespace() || c == ',');
    words.map(|word| word.trim_matches('"')).filter(|word| !word.is_empty())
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
