//! The benchmark's fields, as typed or as a link gives them, checked into settings.

use crate::bench::settings::{self, Settings, contender_id, number_in};
use crate::input::Format;
use crate::text::shortened;
use std::collections::BTreeMap;
use std::rc::Rc;

pub(crate) const KEYS: [&str; 14] = [
    "data", "format", "seed", "min-len", "terms", "count", "rounds", "only", "threads", "memory",
    "baseline", "key", "element", "op",
];

/// Every contender keeps a copy of the lists, and wasm has 4 GiB in all.
const MOST_MEMORY_MIB: u64 = 2048;

/// Each format, and its button.
pub(crate) const FORMATS: [(Format, &str); 7] = [
    (Format::Auto, "Detect the format"),
    (Format::Rows, "Read as rows"),
    (Format::Columns, "Read as columns"),
    (Format::Pairs, "Read as pairs"),
    (Format::OneSet, "Read as one set"),
    (Format::Docs, "Read with a header"),
    (Format::DocsHeaderless, "Read without a header"),
];

/// The settings, with the default in place of each field that is wrong, and what is wrong with
/// those.
pub(crate) fn read(
    fields: &BTreeMap<&'static str, Rc<str>>,
) -> (Settings, BTreeMap<&'static str, String>) {
    let mut settings = Settings::default();
    let filled = fields.iter().filter(|(_, text)| !text.trim().is_empty());
    let errors = filled
        .filter_map(|(&key, text)| Some((key, apply(&mut settings, key, text.trim()).err()?)))
        .collect();
    (settings, errors)
}

fn apply(settings: &mut Settings, key: &str, text: &str) -> Result<(), String> {
    match key {
        "data" => settings.generator = text.parse()?,
        "format" => {
            let found = FORMATS.iter().find(|(format, _)| format.id() == text);
            settings.read_as.format =
                found.ok_or_else(|| format!("“{}” is not a format", shortened(text, 24)))?.0;
        }
        "op" => settings.operation = text.parse()?,
        "key" => settings.read_as.key = Some(text.into()),
        "element" => settings.read_as.element = Some(text.into()),
        "seed" => settings.seed = number_in(text, 0..=u64::MAX)?,
        "min-len" => settings.min_len = Some(number_in(text, 0..=u64::MAX)?),
        "terms" => settings.terms = text.parse()?,
        "count" => settings.queries = Some(number_in(text, settings::QUERIES)?),
        "rounds" => settings.rounds = number_in(text, settings::ROUNDS)?,
        "only" if text == "none" => return Err("choose at least one contender".into()),
        "only" => settings.only = text.split(',').map(contender_id).collect::<Result<_, _>>()?,
        "threads" => settings.threads = Some(number_in(text, settings::THREADS)?),
        "memory" => settings.memory_mib = number_in(text, 1..=MOST_MEMORY_MIB)?,
        _ => {}
    }
    Ok(())
}
