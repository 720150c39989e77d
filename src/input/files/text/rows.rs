//! Text that is not a table: typed sets, bracketed data and columns of numbers, under titles and
//! headings.

use super::bracketed::{self, Entry, Group, Parser, Value};
use super::cell::{self, CLOSERS, Kind, OPENERS, bracket_balance};
use super::lines::{Line, Lines};
use super::{Context, doubts, listing};
use crate::MAX_UNIVERSE;
use crate::input::files::bitmap;
use crate::input::files::collection::Found;
use crate::input::name::split_name;
use crate::input::number::{Cause, has_thousands, parse_number, plain};
use crate::input::{Format, Runs, normalize, parse_set};
use crate::text::shortened;

/// Lines that a heading names together.
struct Block<'a> {
    heading: Option<&'a str>,
    lines: Lines<'a>,
}

pub(super) fn read(lines: Lines, context: &mut Context) -> Result<Vec<Found>, String> {
    let mut sets = Vec::new();
    for Block { heading, lines } in blocks(lines, context.asked.format) {
        if let Some(name) = heading {
            doubts::about_name(name, context);
        }
        let mut found = read_block(lines, context)?;
        match (&mut found[..], heading) {
            ([], Some(name)) => found.push(Found::new(Some(name.into()), Runs::new())),
            ([only], Some(name)) => only.name = Some(name.into()),
            _ => {}
        }
        sets.extend(found);
        super::check_set_count(sets.len())?;
    }
    Ok(sets)
}

/// A line's name and the rest of it. A key inside brackets is not its name.
pub(super) fn name_and_body(text: &str) -> (Option<&str>, &str) {
    let (name, start) = split_name(text);
    let is_quoted = text.trim_start().starts_with('"');
    let is_key = |name: &str| bracket_balance(name) != 0 && text[start..].contains(CLOSERS);
    let is_cast = text[start..].starts_with(':') && name.is_some();
    let is_in_brackets =
        is_cast || name.is_some_and(|name| is_key(name) || name.starts_with(['{', '#']));
    if (is_in_brackets && !is_quoted) || bitmap::is_in_text(cell::trimmed(text)) {
        return (None, text);
    }
    (name, &text[start..])
}

/// The name on a line that has nothing else: `red:`, `A =`, or `$red` and `[[1]]` in R.
pub(super) fn heading_of(text: &str) -> Option<&str> {
    let text = cell::trimmed(text);
    if !text.ends_with([':', '=', '：']) {
        let is_name = |name: &&str| cell::kind(name) == Kind::Word || name.starts_with('`');
        let in_r = text.strip_prefix('$').filter(is_name).filter(|name| !name.contains([' ', '$']));
        return in_r.map(|name| name.trim_matches('`'));
    }
    let name = text.trim_end_matches([':', '=', '：']).trim();
    let is_alone = cell::element(name).is_ok() || name_and_body(text).1.is_empty();
    is_alone.then(|| name.trim_matches(['"', '\'']))
}

fn blocks(mut lines: Lines<'_>, format: Format) -> Vec<Block<'_>> {
    let mut blocks = Vec::new();
    let mut open = Block { heading: None, lines: lines.clone() };
    let mut depth = 0;
    loop {
        let before = lines.clone();
        let Some(line) = lines.next() else { break };
        let starts_in_r =
            || lines.clone().next().is_some_and(|next| next.text.trim().starts_with("[1] "));
        let index_in_r = line.text.strip_prefix("[[").and_then(|rest| rest.strip_suffix("]]"));
        let heading = heading_of(line.text).or(index_in_r.filter(|_| starts_in_r()));
        let is_named =
            || name_and_body(line.text).0.is_some() && !line.text.starts_with([' ', '\t']);
        let ends_heading = open.heading.is_some() && (format == Format::Rows || is_named());
        if depth <= 0 && (heading.is_some() || ends_heading) {
            blocks.push(Block { lines: open.lines.until(&before), ..open });
            open = Block { heading, lines: if heading.is_some() { lines.clone() } else { before } };
        }
        depth = depth.max(0) + bracket_balance(line.text);
    }
    blocks.push(open);
    blocks
}

/// Mostly words, and not a set with a typing error in it.
pub(super) fn is_title(text: &str) -> bool {
    let (name, body) = name_and_body(text);
    let mut body = cell::trimmed(body);
    if let Some((before, inside)) = body.split_once(OPENERS) {
        // `Lists (March 2024)` is a title, but `fromList [1,2]` and `set()` are sets.
        let numbers = inside.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty());
        let has_words = inside.contains(char::is_alphabetic);
        let is_aside = matches!((has_words, numbers.count()), (true, 0..=2) | (false, 1));
        let is_nested = inside.contains(OPENERS);
        if !before.ends_with(' ') || !is_aside || is_nested || bracket_balance(body) != 0 {
            return false;
        }
        body = before;
    }
    let words = body.split(|c| matches!(plain(c), ' ' | ',' | ';')).filter(|word| !word.is_empty());
    let kinds = Vec::from_iter(words.take(50).map(cell::kind));
    let numbers = kinds.iter().filter(|&&kind| kind != Kind::Word).count();
    let is_phrase = kinds.first() == Some(&Kind::Word) && 2 * numbers < kinds.len();
    let is_data = parse_set(text, MAX_UNIVERSE).is_ok() || heading_of(text).is_some();
    (is_phrase && !is_data) || (body.is_empty() && name.is_some_and(|name| name.contains(' ')))
}

fn read_block(lines: Lines, context: &mut Context) -> Result<Vec<Found>, String> {
    if lines.clone().next().is_none() {
        return Ok(Vec::new());
    }
    if let Some(sets) = listing::read(lines.clone(), context) {
        return sets;
    }
    if context.asked.format != Format::Rows
        && let Some(runs) = single_numbers(lines.clone(), context)?
    {
        context.remarks.note("Read as one set, with one number a line.");
        return Ok(vec![Found::new(None, runs)]);
    }
    let mut parser = Parser::new(lines.clone());
    let mut all = Group::default();
    let mut is_typed = true;
    while let Some(line) = parser.lines.next() {
        let (key, body) = name_and_body(line.text);
        if let Some(name) = key {
            doubts::about_name(name, context);
        }
        let group = match typed(line, body, &mut parser.lines, context)? {
            Some(numbers) => {
                let inside = body.trim().trim_start_matches(OPENERS).trim_end_matches(CLOSERS);
                Group { inside, line: line.number, numbers, ..Group::default() }
            }
            None => {
                is_typed = false;
                parser.statement(line, body)?
            }
        };
        all.entries.extend(entries_of(key, group));
        super::check_set_count(all.entries.len())?;
    }
    if is_typed {
        context.remarks.note("Read as rows: one set a line.");
    } else {
        context.remarks.note("Read as bracketed lists: each innermost list is a set.");
    }
    if is_typed && all.entries.iter().all(|entry| entry.key.is_none()) {
        doubts::about_line_breaks(lines, context);
    }
    bracketed::sets_in(all, context)
}

/// A statement's groups, without the statement around them where it adds nothing.
fn entries_of<'a>(key: Option<&'a str>, mut statement: Group<'a>) -> Vec<Entry<'a>> {
    let is_group = |entry: &Entry| matches!(entry.value, Value::Group(_));
    let has_only_groups = statement.numbers.is_empty() && statement.entries.iter().all(is_group);
    let has_attributes = statement.entries.iter().any(|entry| entry.key == Some("dtype"));
    match statement.entries.first_mut() {
        Some(first) if has_only_groups && !has_attributes => {
            first.key = key.or(first.key);
            statement.entries
        }
        _ => vec![Entry { key, value: Value::Group(statement) }],
    }
}

/// The elements of a line that is one typed set or one bitmap. `None` leaves it to the grammar.
fn typed(
    line: Line,
    body: &str,
    later: &mut Lines,
    context: &mut Context,
) -> Result<Option<Runs>, String> {
    let number = line.number;
    let text = cell::trimmed(body).trim_matches(['"', '\'']);
    if let Some(bitmap) = bitmap::from_text(&unwrapped_base64(text, later)) {
        return bitmap.map(Some).map_err(|cause| format!("line {number}: {cause}"));
    }
    let brackets = body.matches(OPENERS).count();
    let has_gap = cell::has_gap(body);
    let inside = text.trim_start_matches('[').trim_end_matches([']', ';']);
    let is_matrix = text.starts_with('[') && bracketed::matrix_rows(inside).is_some();
    if brackets > 1 || bracket_balance(body) != 0 || (brackets == 1 && has_gap) || is_matrix {
        return Ok(None);
    }
    match parse_set(line.text, MAX_UNIVERSE) {
        _ if body.len() == line.text.len() && split_name(body).0.is_some() => Ok(None),
        // The grammar tells a tuple from a set.
        Ok(_)
            if text.starts_with('(')
                && text.trim_end_matches(',').ends_with(')')
                && text.contains(',') =>
        {
            Ok(None)
        }
        Ok(set) => {
            if has_gap {
                context.remarks.warn(format!(
                    "The “...” on line {number} was read as a range. If a program put it there in \
                     place of values, print or export all of them."
                ));
            }
            Ok(Some(set.runs))
        }
        Err(error) if brackets == 1 && error.cause != Cause::UnclearEnds => Ok(None),
        Err(error) if error.cause == Cause::Unfinished && has_gap => {
            Err(super::lines::cut_short(number, "..."))
        }
        Err(error) => Err(format!("line {number}: {error}")),
    }
}

/// Base64 is often wrapped, after 60, 64 or 76 characters.
fn unwrapped_base64<'a>(first: &'a str, later: &mut Lines) -> std::borrow::Cow<'a, str> {
    let mut text = std::borrow::Cow::from(first);
    let mut last_len = first.len();
    while matches!(last_len, 60 | 64 | 76) && bitmap::is_in_text(first) {
        let next = later.clone().next().map(|line| line.text.trim());
        let continues = |next: &&str| !bitmap::is_in_text(next) && !next.contains([' ', ',', ':']);
        let Some(next) = next.filter(continues) else { break };
        text.to_mut().push_str(next);
        last_len = next.len();
        later.next();
    }
    text
}

/// The one set, if every line is one number. If some are `1,200`, that could also be a set of two.
fn single_numbers(lines: Lines, context: &mut Context) -> Result<Option<Runs>, String> {
    let mut values = Runs::new();
    let mut doubtful = None;
    for line in lines.clone() {
        let number = line.text.parse().or_else(|_| {
            let text = String::from_iter(line.text.chars().map(plain));
            parse_number(text.trim_matches([' ', ',', ';', '"', '|']))
        });
        // A plain space is how people separate elements. Spreadsheets group digits with a
        // no-break one.
        let is_spaced = || has_thousands(line.text.trim(), |c| c == ' ' || c == '\t');
        match number {
            Ok(value) => values.push(value..=value),
            Err(Cause::Thousands) if !is_spaced() => _ = doubtful.get_or_insert(line),
            Err(_) => return Ok(None),
        }
    }
    let later = lines.skip(1);
    if let Some(Line { number, text, .. }) = doubtful {
        let shown = shortened(text.trim(), 24);
        return later.clone().next().map_or(Ok(None), |_| {
            Err(format!(
                "line {number}: “{shown}” may hold a thousands separator; remove those, or choose \
                 --format rows"
            ))
        });
    }
    let blank = later.clone().find(|line| line.follows_blank);
    if let Some(line) = blank.filter(|_| !later.clone().all(|line| line.follows_blank)) {
        context.remarks.warn(format!(
            "The blank line before line {} was passed over. If a new set starts there, put a line \
             such as “name:” above each set.",
            line.number
        ));
    }
    Ok(Some(normalize(values)))
}
