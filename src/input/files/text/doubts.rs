//! Warnings for text that was read in one way, but could well mean something else.

use super::Context;
use super::bracketed::{Entry, Group, Value};
use super::lines::Lines;
use crate::input::Format;
use crate::input::files::collection::{Found, Remarks};
use crate::text::shortened;
use std::collections::{HashMap, HashSet};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

const MOST_KEYS_COMPARED: usize = 100_000;

fn width_of(entry: &Entry) -> Option<u64> {
    match &entry.value {
        Value::Group(row) => row.width(),
        Value::Scalar(_) => None,
    }
}

/// Many short rows of one length are often a table without a header.
pub(super) fn about_shape(list: &Group, context: &mut Context) {
    let rows = &list.entries;
    let Some(widths) = rows.iter().map(width_of).collect::<Option<Vec<u64>>>() else { return };
    let width = widths.iter().copied().max().unwrap_or(0);
    // A row may be narrower than it was written, because repeats count once.
    let full_rows = widths.iter().filter(|&&own| own == width).count();
    if context.asked.format != Format::Auto || 2 * full_rows <= rows.len() {
        return;
    }
    let names = Vec::from_iter(rows.iter().filter_map(|row| row.key));
    let repeats_a_name = HashSet::<&str>::from_iter(names.iter().copied()).len() < names.len();
    let is_tall = names.is_empty() && rows.len() as u64 > width;
    let doubt = match width {
        1 if repeats_a_name => {
            "Several rows have the same name, and each was read as a set of its own. To join them, \
             choose --format pairs."
        }
        1 if is_tall => {
            "Each row has one number, and was read as a set of its own. If they are one set, \
             choose --format one-set."
        }
        2.. if is_tall => {
            "The rows are all of one length, and each was read as a set. If a row is a key and an \
             element, choose --format pairs. If each column is a set, choose --format columns."
        }
        _ => return,
    };
    context.remarks.warn(doubt.into());
}

/// A name with several numbers in it may have swallowed elements.
pub(super) fn about_name(name: &str, context: &mut Context) {
    let words = name.split([' ', ',', ';', '\t', '(', ')', '[', ']', '{', '}']);
    if words.filter(|word| word.parse::<u32>().is_ok()).count() > 1 {
        let name = shortened(name, 40);
        context.remarks.warn(format!("“{name}” was read as a name, though it has numbers in it."));
    }
}

/// Keys that differ only in case, accents or a full stop may be one key, mistyped.
pub(super) fn about_keys(sets: &[Found], remarks: &mut Remarks) {
    let outline = |name: &str| {
        let letters = name.trim_end_matches('.').nfkd().filter(|&c| !is_combining_mark(c));
        String::from_iter(letters.flat_map(char::to_lowercase))
    };
    let mut seen = HashMap::new();
    for name in sets.iter().filter_map(|set| set.name.as_deref()).take(MOST_KEYS_COMPARED) {
        if let Some(twin) = seen.insert(outline(name), name) {
            let [twin, name] = [twin, name].map(|key| shortened(key, 24));
            return remarks.warn(format!(
                "The keys “{twin}” and “{name}” are nearly the same, but were read as two sets."
            ));
        }
    }
}

/// A blank line may have been meant as an empty set, and a comma at each line's end as a wrap.
pub(super) fn about_line_breaks(lines: Lines, context: &mut Context) {
    let later = lines.clone().skip(1);
    let blank = later.clone().find(|line| line.follows_blank);
    let is_double_spaced =
        later.clone().count() > 1 && later.clone().all(|line| line.follows_blank);
    if let Some(line) = blank.filter(|_| !is_double_spaced) {
        context.remarks.warn(format!(
            "The blank line before line {} was not counted as a set, which matters when sets are \
             chosen by number. Write {{}} for an empty set.",
            line.number
        ));
    }
    let wraps = |text: &str| text.trim_end().ends_with(',') && !text.trim_end().ends_with(",,");
    let mut before_last = lines.zip(later).map(|(line, _)| line.text).peekable();
    let is_wrapped = before_last.peek().is_some() && before_last.all(wraps);
    if is_wrapped && context.asked.format == Format::Auto {
        context.remarks.warn(
            "The lines end in commas, and each was read as a set. If they are one long set, choose \
             --format one-set."
                .into(),
        );
    }
}
