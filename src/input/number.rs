//! One number, in the ways that people and spreadsheets write it.

use std::fmt;

/// Why some text is not an element or a set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    NotANumber,
    Negative,
    Fraction,
    TooLarge,
    Thousands,
    DecimalComma,
    Backward,
    Unfinished,
    UnclearEnds,
    Outside(u64),
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NotANumber => "is not a number",
            Self::Negative => "is negative; elements start at 0",
            Self::Fraction => "is not a whole number",
            Self::TooLarge => "is too large; the largest element is 4294967295",
            Self::Thousands => {
                "may hold a thousands separator; remove it, or put a comma and a space between \
                 elements"
            }
            Self::DecimalComma => {
                "may hold a decimal comma; use whole numbers and one kind of separator"
            }
            Self::Backward => "is a range that ends before it starts",
            Self::Unfinished => "is a range without both of its ends",
            Self::UnclearEnds => "does not say which ends it includes; write 7..9 or [7..10)",
            Self::Outside(universe) => return write!(f, "is outside the universe [0..{universe})"),
        })
    }
}

/// The ASCII character that a full-width or typographic one stands for.
pub(super) fn plain(c: char) -> char {
    match c {
        '\u{ff01}'..='\u{ff5e}' => char::from((c as u32 - 0xfee0) as u8),
        '‐' | '‑' | '‒' | '–' | '—' | '−' => '-',
        '、' => ',',
        '“' | '”' => '"',
        '\u{200b}' | '\u{feff}' => ' ',
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}

/// Whether `text` has the shape of `1,234,567`, with a separator that `is_separator` accepts.
pub(super) fn has_thousands(text: &str, is_separator: impl Fn(char) -> bool) -> bool {
    let mut groups = text.split(is_separator);
    let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let leads = groups.next().is_some_and(|first| {
        (1..=3).contains(&first.len()) && digits(first) && !first.starts_with('0')
    });
    let (count, grouped) = groups.fold((0, true), |(count, all), group| {
        (count + 1, all && group.len() == 3 && digits(group))
    });
    leads && grouped && (1..=3).contains(&count)
}

/// Reads `12`, `1_000`, `0x1f`, `0b101`, `12.0` or `1.2e3`. `text` is already [`plain`].
pub(super) fn parse_number(text: &str) -> Result<u32, Cause> {
    if let Ok(value) = text.parse() {
        return Ok(value);
    }
    if has_thousands(text, |c| matches!(c, '.' | ',' | ' ' | '\'' | '’')) {
        return Err(Cause::Thousands);
    }
    if let Some(rest) = text.strip_prefix('-') {
        let is_number = !rest.starts_with('-') && parse_number(rest) != Err(Cause::NotANumber);
        return Err(if is_number { Cause::Negative } else { Cause::NotANumber });
    }
    let text = text.strip_prefix('+').unwrap_or(text).replace('_', "").to_ascii_lowercase();
    for (prefix, radix) in [("0x", 16), ("0b", 2), ("0o", 8)] {
        if let Some(digits) = text.strip_prefix(prefix) {
            let valid = !digits.is_empty() && digits.chars().all(|c| c.is_digit(radix));
            return u32::from_str_radix(digits, radix)
                .map_err(|_| if valid { Cause::TooLarge } else { Cause::NotANumber });
        }
    }
    parse_decimal(&text)
}

/// Moves the point in the digits themselves, so that no rounding can turn a fraction into an
/// element.
fn parse_decimal(text: &str) -> Result<u32, Cause> {
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [whole, fraction].concat();
    let exponent: i16 = exponent.parse().map_err(|_| Cause::NotANumber)?;
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(Cause::NotANumber);
    }
    let significant = digits.trim_end_matches('0');
    let zeros = whole.len() as i64 + i64::from(exponent) - significant.len() as i64;
    match u32::try_from(zeros) {
        _ if significant.is_empty() => Ok(0),
        Err(_) => Err(Cause::Fraction),
        Ok(zeros) => {
            let scaled = significant.parse::<u32>().ok().zip(10u32.checked_pow(zeros));
            scaled.and_then(|(value, scale)| value.checked_mul(scale)).ok_or(Cause::TooLarge)
        }
    }
}
