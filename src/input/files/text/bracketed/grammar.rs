//! The grammar of bracketed data, whichever language printed it:
//!
//! ```text
//! entry = [key assign] (atom | quoted | group)
//! group = [type] opener {entry [separator]} closer
//! type  = words, and brackets that only decorate: `Set(3)`, `[]int`, `int[3]`
//! ```

use super::tokens::{self, Kind, Token};
use crate::MAX_UNIVERSE;
use crate::input::files::text::cell::{self, bracket_balance};
use crate::input::files::text::lines::{Line, Lines, cut_short};
use crate::input::number::Cause;
use crate::input::{Runs, parse_set};
use crate::text::{grouped, shortened};
use std::ops::RangeInclusive;

pub(super) const DEEPEST: usize = 32;
/// Everything but a bare number takes about 130 bytes while it is read.
const MOST_ENTRIES: usize = 4_000_000;

#[derive(Default)]
pub(crate) struct Group<'a> {
    pub type_name: &'a str,
    /// A line, and the whole text, are groups without brackets.
    pub opener: Option<char>,
    /// The text between its brackets.
    pub inside: &'a str,
    /// Its text with its brackets, and with the type's name if that is attached.
    pub whole: &'a str,
    pub line: usize,
    /// The length that its type announces, as in `Set(3)`.
    pub announced: Option<u32>,
    /// The entries that are elements with no key, in the order given.
    pub numbers: Runs,
    pub entries: Vec<Entry<'a>>,
}

pub(crate) struct Entry<'a> {
    pub key: Option<&'a str>,
    pub value: Value<'a>,
}

pub(crate) enum Value<'a> {
    Scalar(Scalar<'a>),
    Group(Group<'a>),
}

#[derive(Clone, Copy)]
pub(crate) struct Scalar<'a> {
    pub text: &'a str,
    pub line: usize,
    pub is_quoted: bool,
    follows_space: bool,
}

pub(super) fn too_deep(line: usize) -> String {
    format!("line {line}: brackets are nested more than {DEEPEST} deep")
}

/// An atom as elements: `7`, `7L`, `7u32`, `7-9`, R's `7:9` or `[7..10)`.
pub(super) fn range_of(atom: &str) -> Result<RangeInclusive<u32>, Cause> {
    if let Ok(value) = atom.parse() {
        return Ok(value..=value);
    }
    let suffixes = ["usize", "u32", "u64", "i32", "i64", "u16", "UL", "LL", "L", "U", "u", "n"];
    let bare = suffixes.iter().find_map(|suffix| atom.strip_suffix(suffix)).unwrap_or(atom);
    let starts_as_word = atom.starts_with(char::is_alphabetic);
    if starts_as_word || atom.len() > 64 || bracket_balance(atom) != 0 {
        return Err(Cause::NotANumber);
    }
    let set = parse_set(&bare.replace(':', "-"), MAX_UNIVERSE).map_err(|error| error.cause)?;
    match &set.runs[..] {
        [run] if set.name.is_none() && !bare.contains([',', ' ']) => Ok(run.clone()),
        _ => Err(Cause::NotANumber),
    }
}

/// A group whose closing bracket is still to come.
#[derive(Default)]
struct Open<'a> {
    group: Group<'a>,
    key: Option<&'a str>,
    /// Entries from here on have no separator after them, so they may be the next group's type.
    loose_from: usize,
}

impl<'a> Open<'a> {
    fn push(&mut self, value: Value<'a>) {
        self.group.entries.push(Entry { key: self.key.take(), value });
    }

    fn settle(&mut self) {
        self.loose_from = self.group.entries.len();
    }

    fn set_key(&mut self, key: &'a str, line: usize) {
        // In `a: Vec<u32> = […]` the first key gives way. A number must not vanish like that.
        if let Some(text) =
            self.key.take().filter(|old| old.split([',', ' ']).any(|word| range_of(word).is_ok()))
        {
            let scalar = Scalar { text, line, is_quoted: false, follows_space: false };
            self.group.entries.push(Entry { key: Some(text), value: Value::Scalar(scalar) });
        }
        self.key = Some(key);
        self.settle();
    }

    /// Moves the type that stands before `new` out of the entries, and into it.
    fn take_type(&mut self, new: &mut Group<'a>, mut follows_space: bool) {
        while self.group.entries.len() > self.loose_from && self.key.is_none() {
            let Some(last) = self.group.entries.last() else { return };
            match &last.value {
                Value::Scalar(word) if !word.is_quoted && is_type_word(word.text) => {
                    if new.type_name.is_empty() {
                        new.type_name = word.text;
                    }
                    follows_space = word.follows_space;
                }
                Value::Group(earlier) if earlier.decorates(new, follows_space) => {
                    new.announced = earlier.numbers.first().map(|count| *count.start());
                    if new.type_name.is_empty() {
                        new.type_name = earlier.type_name;
                    }
                }
                _ => return,
            }
            self.key = self.group.entries.pop().and_then(|entry| entry.key);
        }
    }
}

fn is_type_word(text: &str) -> bool {
    let is_number = text.trim_start_matches(['-', '+', '.']).starts_with(|c: char| c.is_numeric());
    !is_number && !cell::is_missing(text)
}

impl Group<'_> {
    pub(super) fn has_groups(&self) -> bool {
        self.entries.iter().any(|entry| matches!(entry.value, Value::Group(_)))
    }

    /// Whether this is part of the type of `next`, and not a list in its own right.
    fn decorates(&self, next: &Self, is_apart: bool) -> bool {
        let differs = self.opener != next.opener;
        let is_typed = !self.type_name.is_empty();
        match (&self.numbers[..], &self.entries[..]) {
            _ if !matches!(self.opener, Some('(' | '[')) => false,
            ([], []) => !is_apart || (is_typed && differs),
            ([], [Entry { key: None, value: Value::Scalar(word) }]) => {
                !is_apart && is_type_word(word.text)
            }
            ([count], []) if count.start() == count.end() => {
                let is_go_array = !is_apart && !next.type_name.is_empty();
                differs && (is_typed || self.opener == Some('(') || is_go_array)
            }
            _ => false,
        }
    }

    /// Whether this is one number in its type, as in `np.int64(7)`.
    fn wraps_a_number(&self) -> bool {
        let name = self.type_name.rsplit(['.', ':']).next().unwrap_or_default().to_lowercase();
        let name = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let names = ["int", "uint", "long", "numberlong", "numberint", "float", "decimal", "some"];
        self.opener == Some('(')
            && names.contains(&name)
            && range_of(self.inside.trim_matches(['\'', '"'])).is_ok()
    }
}

pub(crate) struct Parser<'a> {
    pub lines: Lines<'a>,
    line: usize,
    rest: &'a str,
    entries: usize,
}

impl<'a> Parser<'a> {
    pub fn new(lines: Lines<'a>) -> Self {
        Self { lines, line: 0, rest: "", entries: 0 }
    }

    /// Reads `body`, a part of `line`, and the lines after it for as long as a bracket is open.
    pub fn statement(&mut self, line: Line<'a>, body: &'a str) -> Result<Group<'a>, String> {
        self.line = line.number;
        self.rest = body;
        self.group(Group { line: line.number, inside: body, ..Group::default() }, 0)
    }

    fn error(&self, problem: String) -> String {
        format!("line {}: {problem}", self.line)
    }

    fn group(&mut self, group: Group<'a>, depth: usize) -> Result<Group<'a>, String> {
        let start = &self.rest[..0];
        let opener = group.opener;
        let mut open = Open { group, ..Open::default() };
        loop {
            let Some(token) = tokens::take(&mut self.rest, opener == Some('(')) else {
                let Some(opener) = opener else { return self.finish(open) };
                let opened = open.group.line;
                let unclosed = || format!("line {opened}: the “{opener}” is never closed");
                let next = self.lines.next().ok_or_else(unclosed)?;
                self.line = next.number;
                self.rest = next.text;
                // PHP prints a type on the line above its bracket.
                if !cell::trimmed(next.text).eq("(") {
                    open.settle();
                }
                continue;
            };
            match token.kind {
                Kind::Close(closer) => {
                    let pair = (opener.unwrap_or(' '), closer);
                    if !matches!(pair, ('(', ')') | ('[', ']') | ('{', '}')) {
                        return Err(self.error(format!("the “{closer}” has no opening bracket")));
                    }
                    open.group.inside = self.lines.between(start, &token.text[..0]);
                    return self.finish(open);
                }
                Kind::Separator => self.end_entry(&mut open)?,
                Kind::Assign => {}
                Kind::Open(opener) => self.subgroup(&mut open, opener, token, depth)?,
                Kind::Atom | Kind::Quoted => self.atom(&mut open, token)?,
            }
        }
    }

    fn end_entry(&self, open: &mut Open<'a>) -> Result<(), String> {
        open.settle();
        match open.key {
            Some(key) => Err(self.error(format!("“{}” has no value", shortened(key, 24)))),
            None => Ok(()),
        }
    }

    fn finish(&self, mut open: Open<'a>) -> Result<Group<'a>, String> {
        self.end_entry(&mut open)?;
        Ok(open.group)
    }

    fn takes_assign(&mut self) -> bool {
        let mut ahead = self.rest;
        let may_follow = ahead.trim_start().starts_with([':', '=', '-', '：', '＝']);
        let follows = may_follow
            && tokens::take(&mut ahead, false).is_some_and(|token| token.kind == Kind::Assign);
        // In `1 :a`, the colon starts a symbol.
        let is_symbol = self.rest.starts_with(" :") && ahead.starts_with(char::is_alphabetic);
        if follows && !is_symbol {
            self.rest = ahead;
        }
        follows && !is_symbol
    }

    fn count_entry(&mut self) -> Result<(), String> {
        self.entries += 1;
        if self.entries > MOST_ENTRIES {
            let most = grouped(MOST_ENTRIES as u64);
            return Err(format!("bracketed text is limited to {most} lists, keys and words"));
        }
        Ok(())
    }

    fn subgroup(
        &mut self,
        open: &mut Open<'a>,
        opener: char,
        token: Token<'a>,
        depth: usize,
    ) -> Result<(), String> {
        if depth == DEEPEST {
            return Err(too_deep(self.line));
        }
        self.count_entry()?;
        let mut group = Group { opener: Some(opener), line: self.line, ..Group::default() };
        open.take_type(&mut group, token.follows_space);
        let mut group = self.group(group, depth + 1)?;
        let has_attached_name = !group.type_name.is_empty() && !token.follows_space;
        let first = if has_attached_name { group.type_name } else { token.text };
        group.whole = self.lines.between(first, &self.rest[..0]);
        let may_be_key = opener == '(' || (group.numbers.len() <= 1 && !group.has_groups());
        if may_be_key && self.takes_assign() {
            open.set_key(group.inside.trim_matches(['"', '\'']), self.line);
        } else if group.wraps_a_number() {
            let text = group.inside.trim_matches(['"', '\'']);
            self.scalar(open, Token { kind: Kind::Atom, text, ..token })?;
        } else if !(group.type_name.starts_with("::") && group.inside.is_empty()) {
            // The exception is the end of a cast in SQL, `::int[]`.
            open.push(Value::Group(group));
        }
        Ok(())
    }

    fn atom(&mut self, open: &mut Open<'a>, token: Token<'a>) -> Result<(), String> {
        if self.takes_assign() {
            open.set_key(token.text, self.line);
            return Ok(());
        }
        let is_gap = token.text.starts_with("..") || token.text.starts_with(['…', '⋮']);
        if is_gap && token.kind == Kind::Atom {
            return Err(cut_short(self.line, token.text));
        }
        self.scalar(open, token)
    }

    fn scalar(&mut self, open: &mut Open<'a>, token: Token<'a>) -> Result<(), String> {
        let Token { text, follows_space, .. } = token;
        let is_quoted = token.kind == Kind::Quoted;
        let range = range_of(text).ok().filter(|run| !is_quoted || run.start() == run.end());
        if let Some(range) = range.clone().filter(|_| open.key.is_none()) {
            open.group.numbers.push(range);
            open.settle();
            return Ok(());
        }
        self.count_entry()?;
        if is_quoted && range.is_none() && cell::kind(text) == cell::Kind::Set {
            let numbers = cell::set(text).map_err(|cause| self.error(cause))?;
            open.push(Value::Group(Group {
                inside: text,
                whole: text,
                line: self.line,
                numbers,
                ..Group::default()
            }));
        } else {
            open.push(Value::Scalar(Scalar { text, line: self.line, is_quoted, follows_space }));
        }
        Ok(())
    }
}
