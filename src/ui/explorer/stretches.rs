//! The bytes that a byte trie really stores, written out for its first few stretches.

use crate::ByteTrie;
use crate::byte_trie::Form;

const SHOWN_STRETCHES: usize = 4;
const SHOWN_BYTES: usize = 32;

pub(super) struct Stretches {
    pub shown: Vec<Stretch>,
    pub count: usize,
}

/// The part of a byte trie that covers 65,536 values.
pub(super) struct Stretch {
    pub heading: String,
    /// Each stored row's name and contents.
    pub rows: Vec<(&'static str, String)>,
}

impl Stretches {
    pub fn of(trie: &ByteTrie) -> Self {
        let shown = trie.anatomy().take(SHOWN_STRETCHES).map(stretch).collect();
        Self { shown, count: trie.anatomy().len() }
    }
}

/// A form in words, and the names of its rows.
fn described(form: Form) -> (&'static str, [&'static str; 4]) {
    const LEVELS: [&str; 4] = ["level 1", "level 2", "level 3", "level 4"];
    match form {
        Form::Tails => ("a list of numbers, counted from its start", ["numbers"; 4]),
        Form::Runs => ("a list of runs, counted from its start", ["runs"; 4]),
        Form::Packed => ("four levels of codes", LEVELS),
        Form::Spread => ("two levels of codes", LEVELS),
        Form::Unpacked => ("one bit for every possible number", ["bits"; 4]),
        Form::Full => ("a full node, which takes no bytes", [""; 4]),
    }
}

fn written(form: Form, bytes: &[u8]) -> String {
    let shown = &bytes[..bytes.len().min(SHOWN_BYTES)];
    let number = |pair: &[u8]| u16::from_le_bytes([pair[0], pair[1]]).to_string();
    let run = |ends: &[u8]| format!("[{}..{}]", number(&ends[..2]), number(&ends[2..]));
    // The first child is on the left, as in the paper's codes.
    let code = |byte: &u8| format!("{:08b}", byte.reverse_bits());
    let mut items = match form {
        Form::Tails => Vec::from_iter(shown.chunks(2).map(number)),
        Form::Runs => Vec::from_iter(shown.chunks(4).map(run)),
        _ => Vec::from_iter(shown.iter().map(code)),
    };
    if shown.len() < bytes.len() {
        items.push(format!("… {} bytes in all", bytes.len()));
    }
    items.join("  ")
}

fn stretch((key, form, levels): (u16, Form, [&[u8]; 4])) -> Stretch {
    let (kind, names) = described(form);
    let first = u32::from(key) << 16;
    let last = first | 0xffff;
    let stored = names.into_iter().zip(levels).filter(|(_, bytes)| !bytes.is_empty());
    let rows = stored.map(|(name, bytes)| (name, written(form, bytes))).collect();
    Stretch { heading: format!("[{first}..{last}] is stored as {kind}."), rows }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::test;

    #[test]
    fn each_stretch_is_written_in_its_own_form() {
        let scattered = [7, 40_000];
        let run = 65_536 + 10..=65_536 + 900;
        let trie = ByteTrie::from_iter(scattered.into_iter().chain(run));
        let Stretches { shown, count } = Stretches::of(&trie);
        assert_eq!(count, 2);
        assert!(shown[0].heading.starts_with("[0..65535] is stored as a list"));
        assert_eq!(shown[0].rows, [("numbers", "7  40000".into())]);
        assert!(shown[1].heading.starts_with("[65536..131071] is stored as a list of runs"));
        assert_eq!(shown[1].rows, [("runs", "[10..900]".into())]);
    }
}
