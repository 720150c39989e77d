//! A short cut for sets as programs write them, `1,3,7-12` or `1, 3, 7-12`, which is how the large
//! ones come.

use super::{Runs, normalize};

/// `None` for anything else, errors included, which the full reader then explains.
pub(super) fn parse_plain_list(text: &str, universe: u64) -> Option<Runs> {
    let mut rest = text.as_bytes();
    let mut ranges = Vec::new();
    let is_spaced = rest.contains(&b' ');
    loop {
        let first = take_number(&mut rest)?;
        let last = if let [b'-', after @ ..] = rest {
            rest = after;
            take_number(&mut rest)?
        } else {
            first
        };
        if last < first || u64::from(last) >= universe {
            return None;
        }
        ranges.push(first..=last);
        rest = match (rest, is_spaced) {
            ([], _) => return Some(normalize(ranges)),
            ([b',', b' ', after @ ..], true) | ([b',', after @ ..], false) => after,
            _ => return None,
        };
    }
}

/// The list inside `{…}` or `[…]`, or else all of it, without the spaces around it.
pub(super) fn without_braces(text: &str) -> &str {
    let text = text.trim_matches(' ');
    let inside = |open, close| text.strip_prefix(open)?.strip_suffix(close);
    inside('{', '}').or(inside('[', ']')).unwrap_or(text)
}

fn take_number(rest: &mut &[u8]) -> Option<u32> {
    let mut value = match **rest {
        // A leading zero may be the end of `1,000`.
        [b'0', b'0'..=b'9', ..] => return None,
        [b'0'..=b'9', ..] => 0u32,
        _ => return None,
    };
    while let [digit @ b'0'..=b'9', after @ ..] = *rest {
        value = value.checked_mul(10)?.checked_add(u32::from(digit - b'0'))?;
        *rest = after;
    }
    Some(value)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::parse_set;
    use crate::testing::{RngExt, fuzz_rounds, rng, test};

    #[test]
    fn it_agrees_with_the_full_reader() {
        let mut rng = rng(1);
        let mut accepted = 0;
        let pieces = ["0", "1", "25", "200", "4294967295", ",", ",", ", ", " ", "-"];
        for _ in 0..fuzz_rounds(20_000) {
            let text = String::from_iter(
                (0..rng.random_range(0..8)).map(|_| pieces[rng.random_range(0..10)]),
            );
            let universe = [201, 1 << 32][rng.random_range(0..2)];
            if let Some(runs) = parse_plain_list(&text, universe) {
                // The trailing tab keeps the short cut from being taken.
                for dressed in [
                    text.clone(),
                    format!("a: {text}"),
                    format!("b = {{{text}}}"),
                    format!("[{text}]"),
                ] {
                    assert_eq!(parse_set(&dressed, universe).unwrap().runs, runs, "{dressed}");
                    assert_eq!(
                        parse_set(&format!("{dressed}\t"), universe).unwrap().runs,
                        runs,
                        "{dressed}"
                    );
                }
                accepted += 1;
            }
        }
        assert!(accepted > 1000);
    }
}
