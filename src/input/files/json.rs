//! JSON: an array of arrays, an object of arrays, or one array. Nothing deeper is accepted, so
//! nothing recurses.

use super::collection::Reading;
use crate::input::number::parse_number;
use crate::input::{TypedSet, normalize};
use crate::text::shortened;
use serde::de::{Deserialize, Deserializer, Error, MapAccess, SeqAccess, Visitor};
use std::fmt;

/// Returns `None` for text that is not meant as JSON, such as `{1, 2}` or one `[1, 2]` a line.
pub(super) fn read(text: &str) -> Option<Result<Reading, String>> {
    let text = text.trim();
    let fenced =
        text.strip_prefix("```").and_then(|rest| rest.split_once('\n')?.1.strip_suffix("```"));
    let text = fenced.unwrap_or(text);
    let mut marks = text.chars().filter(|c| !c.is_whitespace());
    let sets = match (marks.next()?, marks.next()?) {
        ('[', '[' | '{') | ('{', '"') => serde_json::from_str(text).map(|Sets(sets)| sets),
        ('[', _) => Ok(vec![to_set(None, serde_json::from_str(text).ok()?)]),
        _ => return None,
    };
    let reading = sets.map(|sets| Reading { sets, notes: vec!["Read as JSON.".into()] });
    Some(reading.map_err(|error| format!("as JSON: {}", shortened(&error.to_string(), 200))))
}

fn to_set(name: Option<String>, elements: Vec<Element>) -> TypedSet {
    TypedSet {
        name,
        runs: normalize(elements.into_iter().map(|Element(value)| value..=value).collect()),
    }
}

struct Element(u32);

impl<'de> Deserialize<'de> for Element {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Element(0))
    }
}

impl Visitor<'_> for Element {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a whole number")
    }

    fn visit_u64<E: Error>(self, value: u64) -> Result<Self, E> {
        u32::try_from(value).map(Self).or_else(|_| self.visit_str(&value.to_string()))
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<Self, E> {
        self.visit_str(&value.to_string())
    }

    fn visit_f64<E: Error>(self, value: f64) -> Result<Self, E> {
        self.visit_str(&value.to_string())
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Self, E> {
        parse_number(text.trim())
            .map(Self)
            .map_err(|cause| E::custom(format!("“{}” {cause}", shortened(text, 24))))
    }
}

/// In the file's order, which a map would lose.
struct Sets(Vec<TypedSet>);

impl<'de> Deserialize<'de> for Sets {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Sets(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Sets {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an array or an object of arrays of numbers")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut arrays: A) -> Result<Self, A::Error> {
        while let Some(elements) = arrays.next_element()? {
            self.push(to_set(None, elements))?;
        }
        Ok(self)
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut arrays: A) -> Result<Self, A::Error> {
        while let Some((name, elements)) = arrays.next_entry()? {
            self.push(to_set(Some(name), elements))?;
        }
        Ok(self)
    }
}

impl Sets {
    fn push<E: Error>(&mut self, set: TypedSet) -> Result<(), E> {
        self.0.push(set);
        super::tokens::check_set_count(self.0.len()).map_err(E::custom)
    }
}
