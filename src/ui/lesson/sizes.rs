//! Why the tries are small: what a set takes in each form, and the byte trie's bytes.

use crate::byte_trie::Form;
use crate::explain::{Measures, lower_bound};
use crate::input::{Runs, count_elements};
use crate::{ByteTrie, RTrie, Trie};

/// Each row's name and what it counts.
pub(crate) const STORED: [(&str, &str); 7] = [
    ("Plain array", "32 bits an element"),
    ("Bitmap", "One bit for each value of the universe"),
    ("Trie", "Two bits a node"),
    ("rTrie", "The same without full subtrees"),
    ("Trie in memory", "With its rank directory and header"),
    ("rTrie in memory", "With both directories and header"),
    ("Byte trie in memory", "Our extension, with its header"),
];

pub(crate) const MEASURES: [(&str, &str); 5] = [
    ("gap(S)", "The gaps between elements, in binary"),
    ("rle(S)", "The lengths of runs and of gaps"),
    ("trie(S)", "Edges of the trie"),
    ("rTrie(S)", "Edges without full subtrees"),
    ("B(n, u)", "What the worst set of this size needs"),
];

const SHOWN_BLOCKS: usize = 4;
const SHOWN_BYTES: usize = 32;

pub(crate) struct Sizes {
    pub stored: [u64; STORED.len()],
    pub measures: [u64; MEASURES.len()],
    pub blocks: Vec<Block>,
    pub block_count: usize,
}

/// One subtree of the byte trie.
pub(crate) struct Block {
    pub heading: String,
    /// Each stored level's name and contents.
    pub levels: Vec<(&'static str, String)>,
}

fn block((key, form, levels): (u16, Form, [&[u8]; 4])) -> Block {
    let (kind, names) = match form {
        Form::Tails => ("tails, the low 16 bits of each value", ["", "", "", "values"]),
        Form::Runs => ("runs, as their first and last values", ["", "", "", "ends"]),
        Form::Packed => (
            "packed levels; a word byte of zeros is 64 values in a row",
            ["top", "groups", "words", "leaves"],
        ),
        Form::Spread => ("every word byte, then packed leaves", ["", "", "words", "leaves"]),
        Form::Unpacked => ("every leaf, unpacked", ["", "", "", "leaves"]),
        Form::Full => ("full, in no bytes", [""; 4]),
    };
    let text = |bytes: &[u8]| {
        let shown = &bytes[..bytes.len().min(SHOWN_BYTES)];
        let items = match form {
            Form::Tails | Form::Runs => Vec::from_iter(shown.chunks(2).map(|pair| {
                format!(
                    "{:02x} {:02x} ({})",
                    pair[0],
                    pair[1],
                    u16::from_le_bytes([pair[0], pair[1]])
                )
            })),
            // First child on the left, as in the paper's codes.
            _ => Vec::from_iter(shown.iter().map(|byte| format!("{:08b}", byte.reverse_bits()))),
        };
        items.join("  ")
            + &if shown.len() < bytes.len() {
                format!("  … {} bytes in all", bytes.len())
            } else {
                String::new()
            }
    };
    let first = u32::from(key) << 16;
    let levels = names
        .into_iter()
        .zip(levels)
        .filter(|(_, bytes)| !bytes.is_empty())
        .map(|(name, bytes)| (name, text(bytes)));
    Block { heading: format!("[{first}..{}]: {kind}", first | 0xffff), levels: levels.collect() }
}

impl Sizes {
    pub fn of(runs: &Runs, universe: u64) -> Self {
        let ranges = runs.iter().cloned();
        let len = count_elements(runs);
        let plain = Trie::from_valid_ranges(ranges.clone(), universe).space();
        let compressed = RTrie::from_valid_ranges(ranges.clone(), universe).space();
        let bytes = ByteTrie::from_iter(ranges.clone().flatten());
        let Measures { gap, rle, trie, rtrie, .. } = Measures::without_bound(ranges, universe);
        Self {
            stored: [
                32 * len,
                universe,
                plain.nodes,
                compressed.nodes,
                plain.total(),
                compressed.total(),
                8 * bytes.size_in_bytes(),
            ],
            measures: [gap, rle, trie, rtrie, lower_bound(len, universe)],
            blocks: bytes.anatomy().take(SHOWN_BLOCKS).map(block).collect(),
            block_count: bytes.anatomy().len(),
        }
    }
}
