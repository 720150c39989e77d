//! The name in front of a typed set.

use super::number::plain;

/// Splits off a leading `name:` or `name =`, and returns where the elements start. A quoted name
/// may be any text.
pub(crate) fn split_name(text: &str) -> (Option<&str>, usize) {
    let Some((name, after)) = quoted_name(text).or_else(|| bare_name(text)) else {
        return (None, 0);
    };
    (
        Some(name).filter(|name| !name.is_empty()),
        after + usize::from(text[after..].starts_with('=')),
    )
}

fn is_mark(c: char) -> bool {
    matches!(plain(c), ':' | '=')
}

fn quoted_name(text: &str) -> Option<(&str, usize)> {
    let (name, rest) = text.trim_start().strip_prefix('"')?.split_once('"')?;
    Some((name, text.len() - rest.trim_start().strip_prefix(is_mark)?.len()))
}

fn bare_name(text: &str) -> Option<(&str, usize)> {
    let (mut name, mut rest) = text.split_once(is_mark)?;
    // In `lang=en: 1, 2` the equals sign is part of the name.
    let is_tight = text[name.len()..].starts_with('=')
        && !name.ends_with(' ')
        && !rest.starts_with([' ', '{', '[']);
    if is_tight && let Some((longer, _)) = text.split_once(": ") {
        name = longer;
        rest = &text[longer.len() + 1..];
    }
    let name = name.trim();
    // A label of digits needs a space after it, or `1:5` would silently be {5}.
    let is_number =
        name.bytes().all(|byte| byte.is_ascii_digit()) && rest.starts_with(char::is_whitespace);
    let is_word = name.contains(char::is_alphabetic) || name.starts_with('=');
    let swallows_elements =
        name.split_once([',', ';']).is_some_and(|(first, _)| first.parse::<u32>().is_ok());
    (!name.ends_with("..") && !swallows_elements && (is_word || is_number))
        .then_some((name, text.len() - rest.len()))
}

/// What to type in front of a set to give it this name.
#[cfg(any(feature = "worker", feature = "ui", test))]
pub(crate) fn write_name(name: &str) -> String {
    let bare = format!("{name}: ");
    if split_name(&bare) == (Some(name), name.len() + 1) {
        bare
    } else {
        format!("\"{}\": ", name.replace('"', "'"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::parse_set;
    use crate::testing::test;

    #[test]
    fn every_name_reads_back() {
        for name in [
            "cats",
            "7",
            "1.5",
            "=1+1",
            "a:b",
            "a: b",
            "x = y",
            "<img src=x onerror=alert(1)>",
            "\\input{x}",
            "…",
        ] {
            let set = parse_set(&(write_name(name) + "1-3"), 4).unwrap();
            assert_eq!((set.name.as_deref(), set.runs), (Some(name), vec![1..=3]));
        }
    }

    #[test]
    fn an_equals_sign_ends_a_name_unless_a_colon_does() {
        assert_eq!(split_name("=1+1: 5"), (Some("=1+1"), 5));
        assert_eq!(split_name("A=1..=3"), (Some("A"), 2));
        assert_eq!(split_name("A := {1}"), (Some("A"), 4));
        assert_eq!(split_name("A = {x: 1}"), (Some("A"), 3));
        assert_eq!([split_name("1..=3"), split_name("1:5")], [(None, 0); 2]);
    }
}
