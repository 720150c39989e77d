//! One set as people type it: `S1 = {1, 3, 7-12}` and its many relatives.

use super::name::split_name;
use super::number::{Cause, has_thousands, parse_number, plain};
use super::plain_list::{parse_plain_list, without_braces};
use super::{Runs, normalize};
use crate::text::shortened;
use std::fmt;
use std::ops::Range;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct TypedSet {
    pub name: Option<String>,
    pub runs: Runs,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SetError {
    pub token: String,
    /// The token's first character, from 1.
    pub column: usize,
    pub cause: Cause,
}

impl fmt::Display for SetError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "“{}” at character {} {}", self.token, self.column, self.cause)
    }
}

/// Reads a set whose elements must lie below `universe`. Order and repeats do not matter.
pub(crate) fn parse_set(text: &str, universe: u64) -> Result<TypedSet, SetError> {
    if let Some(runs) = parse_plain_list(text, universe) {
        return Ok(TypedSet { name: None, runs });
    }
    let (name, start) = split_name(text);
    if let Some(runs) = parse_plain_list(without_braces(&text[start..]), universe) {
        return Ok(TypedSet { name: name.map(String::from), runs });
    }
    let mut scanner = Scanner { text, at: start, universe, previous: 0..0, word: String::new() };
    scanner.check_commas()?;
    let mut ranges = Vec::new();
    while let Some(range) = scanner.next_range()? {
        ranges.extend(range.map(|(first, last)| first..=last));
    }
    Ok(TypedSet { name: name.map(String::from), runs: normalize(ranges) })
}

fn is_separator(c: char) -> bool {
    let is_bracket = matches!(c, '{' | '}' | '[' | ']' | '(' | ')');
    is_bracket || matches!(c, ' ' | ',' | ';' | '"' | '$' | '\\' | '∅' | 'Ø')
}

struct Scanner<'a> {
    text: &'a str,
    at: usize,
    universe: u64,
    previous: Range<usize>,
    word: String,
}

impl<'a> Scanner<'a> {
    fn ahead(&self) -> impl Iterator<Item = char> + use<'a> {
        self.text[self.at..].chars().map(plain)
    }

    fn advance(&mut self, characters: usize) {
        self.at += self.text[self.at..].chars().take(characters).map(char::len_utf8).sum::<usize>();
    }

    fn skip_while(&mut self, wanted: impl Fn(char) -> bool) -> usize {
        let count = self.ahead().take_while(|&c| wanted(c)).count();
        self.advance(count);
        count
    }

    fn eat(&mut self, expected: &str) -> bool {
        let mut ahead = self.ahead();
        let found = expected.chars().all(|c| ahead.next() == Some(c));
        if found {
            self.advance(expected.chars().count());
        }
        found
    }

    fn error(&self, token: Range<usize>, cause: Cause) -> SetError {
        let column = self.text[..token.start].chars().count() + 1;
        SetError { token: shortened(self.text[token].trim(), 24), column, cause }
    }

    /// Commas may separate elements, or sit inside numbers if something else does the separating.
    fn check_commas(&self) -> Result<(), SetError> {
        let body = &self.text[self.at..];
        let place = |group: &str| {
            let start = group.as_ptr().addr() - self.text.as_ptr().addr();
            start..start + group.len()
        };
        // A spreadsheet's cell that is one number with its digits grouped: `"1,200"`, or `1 200`
        // between separators.
        let cells =
            body.split([',', ';', '\t', '"']).map(str::trim).filter(|cell| !cell.is_empty());
        let spaced = cells
            .clone()
            .nth(1)
            .and_then(|_| cells.clone().find(|cell| has_thousands(cell, char::is_whitespace)));
        let quoted =
            || body.split('"').skip(1).step_by(2).find(|cell| has_thousands(cell, |c| c == ','));
        if let Some(cell) = spaced.or_else(quoted) {
            return Err(self.error(place(cell), Cause::Thousands));
        }
        let groups =
            body.split(|c| c != ',' && is_separator(plain(c))).map(|group| group.trim_matches(','));
        let groups = groups.filter(|group| !group.is_empty());
        let mut with_commas = groups.clone().filter(|group| group.contains(','));
        let Some(first) = with_commas.clone().next() else { return Ok(()) };
        let count = groups.count();
        if count > 1 && with_commas.clone().all(|group| has_thousands(group, |c| c == ',')) {
            return Err(self.error(place(first), Cause::Thousands));
        }
        let decimal = |group: &str| group.split(',').count() == 2 && !group.contains(['-', '.']);
        if count > 1 && body.matches(';').count() >= count - 1 && with_commas.all(decimal) {
            return Err(self.error(place(first), Cause::DecimalComma));
        }
        Ok(())
    }

    fn number(&mut self) -> Result<u32, SetError> {
        let start = self.at;
        self.word.clear();
        let mut ahead = self.ahead().peekable();
        while let Some(c) = ahead.next() {
            let in_exponent = self.word.ends_with(['e', 'E']) && !self.word.contains(['x', 'X']);
            let starts_range = (c == '-' && !self.word.is_empty() && !in_exponent)
                || (c == '.' && ahead.peek() == Some(&'.'));
            if is_separator(c) || starts_range || c == '…' {
                break;
            }
            self.word.push(c);
        }
        self.advance(self.word.chars().count());
        if self.word.is_empty() {
            self.skip_while(|c| matches!(c, '.' | '…'));
            return Err(self.error(start..self.at, Cause::Unfinished));
        }
        // `1,000` and `1 000`: nobody writes an element as 000.
        let before = std::mem::replace(&mut self.previous, start..self.at);
        let joined = &self.text[before.start..self.at];
        if self.word.starts_with('0') && !before.is_empty() && joined.len() <= 24 {
            let joined: String = joined.chars().map(plain).collect();
            if has_thousands(&joined, |c| matches!(c, ',' | ' ')) {
                return Err(self.error(before.start..self.at, Cause::Thousands));
            }
        }
        parse_number(&self.word).map_err(|cause| self.error(start..self.at, cause))
    }

    /// Passes a range's operator, if one follows, and returns whether it excludes the end.
    fn range_operator(&mut self) -> Option<bool> {
        let before = self.at;
        let spaces = self.skip_while(|c| c == ' ');
        // In `1 -3` the dash is a sign.
        let is_sign = spaces > 0
            && self.ahead().next() == Some('-')
            && !matches!(self.ahead().nth(1), Some(' ' | '-'));
        let found = ["..<", "..=", "...", "..", "…", "--", "-"]
            .into_iter()
            .find(|operator| !is_sign && self.eat(operator));
        match found {
            Some(_) => _ = self.skip_while(|c| c == ' '),
            None => self.at = before,
        }
        found.map(|operator| operator == "..<")
    }

    /// The next element or range; `Some(None)` for an empty range such as `[3..3)`.
    fn next_range(&mut self) -> Result<Option<Option<(u32, u32)>>, SetError> {
        loop {
            if !(self.eat("\\emptyset") || self.eat("\\varnothing")) {
                match self.ahead().next() {
                    None => return Ok(None),
                    Some(c) if is_separator(c) => self.advance(1),
                    Some(_) => break,
                }
            }
        }
        let start = self.at;
        let earlier = self.previous.clone();
        let bracket_before =
            |at: usize| self.text[..at].chars().rev().map(plain).find(|&c| c != ' ');
        let opening = bracket_before(start);
        let earlier_opening = bracket_before(earlier.start);
        let first = u64::from(self.number()?);
        let operator = self.range_operator();
        let end = match operator {
            None => first,
            Some(_) if self.ahead().next().is_none_or(is_separator) => {
                return Err(self.error(start..self.at, Cause::Unfinished));
            }
            // `[0..4294967296)` is the one place where that number is in range.
            Some(excludes)
                if self.ahead().take(10).eq("4294967296".chars())
                    && self.excludes_end(10, excludes, opening) =>
            {
                self.advance(10);
                1 << 32
            }
            Some(_) => self.number()?.into(),
        };
        let closing = self.ahead().find(|&c| c != ' ');
        let (skip_first, skip_last) = match (operator, opening, closing) {
            (None, Some(','), Some(')')) if earlier_opening == Some('[') => {
                return Err(self.error(earlier.start..self.at, Cause::UnclearEnds));
            }
            (None, ..) => (false, false),
            (_, Some('('), Some(')')) => return Err(self.error(start..self.at, Cause::UnclearEnds)),
            (Some(excludes), ..) => (
                opening == Some('(') && closing == Some(']'),
                self.excludes_end(0, excludes, opening),
            ),
        };
        let from = first + u64::from(skip_first);
        let to = end + 1 - u64::from(skip_last);
        match from < to {
            _ if end < first => Err(self.error(start..self.at, Cause::Backward)),
            true if to > self.universe => {
                Err(self.error(start..self.at, Cause::Outside(self.universe)))
            }
            filled => Ok(Some(filled.then(|| (from as u32, (to - 1) as u32)))),
        }
    }

    /// Whether the range that ends `after` characters ahead is half-open.
    fn excludes_end(&self, after: usize, by_operator: bool, opening: Option<char>) -> bool {
        by_operator
            || (opening == Some('[') && self.ahead().skip(after).find(|&c| c != ' ') == Some(')'))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::MAX_UNIVERSE;
    use crate::input::write_runs;
    use crate::testing::{RngExt, fuzz_rounds, rng, test};

    fn read(text: &str) -> Result<String, (String, Cause)> {
        parse_set(text, MAX_UNIVERSE)
            .map(|set| write_runs(set.runs, " "))
            .map_err(|error| (error.token, error.cause))
    }

    #[test]
    fn every_way_of_typing_a_set_gives_the_same_set() {
        let forms = [
            "1,3,7,8,9",
            "1 3 7 8 9",
            "{1, 3, 7-9}",
            "[1; 3; 7..9]",
            "9, 1, 3, 3, 8, 7,",
            "S1 = {1,3,7–9}",
            r"\{1, 3, 7..9\}",
            "1, 3, [7..10)",
            "0b1, 0x3, 7..=9",
            "1.0, 3.0, 7.0, 8.0, 9.0",
            "1\t3\u{a0}7 - 9",
            "１，３，７，８，９",
            "$S_1 := \\{1,3,7--9\\}$",
            "12: 1 3 (6..9]",
            "1e0 30E-1 7…9 [5..5)",
            "\"1\",\"3\",7..<10",
        ];
        for text in forms {
            assert_eq!(read(text).as_deref(), Ok("1 3 7-9"), "{text}");
        }
        for text in ["", "{}", "∅", " [ ] ", "A = \\emptyset"] {
            assert_eq!(read(text).as_deref(), Ok(""), "{text}");
        }
        assert_eq!(read("[0..4294967296)").as_deref(), Ok("0-4294967295"));
        assert_eq!(read("100,200,300").as_deref(), Ok("100 200 300"));
        assert_eq!(read("001,002").as_deref(), Ok("1 2"));
    }

    #[test]
    fn errors_point_at_the_token_and_name_the_cause() {
        let cases = [
            ("1, -3", "-3", Cause::Negative),
            ("1 -3", "-3", Cause::Negative),
            ("2.5", "2.5", Cause::Fraction),
            ("9-7", "9-7", Cause::Backward),
            ("1 abc", "abc", Cause::NotANumber),
            ("1:5", "1:5", Cause::NotANumber),
            ("4294967296", "4294967296", Cause::TooLarge),
            ("0-4294967296", "4294967296", Cause::TooLarge),
            ("1,000", "1,000", Cause::Thousands),
            ("5, 1,200", "1,200", Cause::Thousands),
            ("1 000", "1 000", Cause::Thousands),
            ("1.000", "1.000", Cause::Thousands),
            ("1,0; 3,0", "1,0", Cause::DecimalComma),
            ("7-", "7-", Cause::Unfinished),
            ("1, ..., 9", "...", Cause::Unfinished),
            ("[7, 10)", "7, 10", Cause::UnclearEnds),
            ("(7..9)", "7..9", Cause::UnclearEnds),
            ("1.0000000000000000001", "1.0000000000000000001", Cause::Fraction),
        ];
        for (text, token, cause) in cases {
            assert_eq!(read(text), Err((token.into(), cause)), "{text}");
        }
        let message = parse_set("é = 1, 16", 16).unwrap_err().to_string();
        assert_eq!(message, "“16” at character 8 is outside the universe [0..16)");
    }

    #[test]
    fn any_text_is_refused_or_read_to_a_set_that_round_trips() {
        let pieces = "0|1|000|42|4294967295|4294967296|,|;| \
                      |-|–|..|..=|..<|.|e|0x|[|]|(|)|=|:|\"|é|９|…|\\|_|\u{a0}";
        let pieces = Vec::from_iter(pieces.split('|'));
        let mut rng = rng(1);
        for _ in 0..fuzz_rounds(30_000) {
            let text: String = (0..rng.random_range(0..9))
                .map(|_| pieces[rng.random_range(0..pieces.len())])
                .collect();
            match parse_set(&text, MAX_UNIVERSE) {
                Ok(set) => {
                    assert_eq!(
                        parse_set(&write_runs(set.runs.clone(), ","), MAX_UNIVERSE).unwrap().runs,
                        set.runs
                    )
                }
                Err(error) => assert!(error.column <= text.chars().count(), "{text}"),
            }
        }
    }
}
