//! Loads a set whose blocks are all short lists or full, as those of most sparse sets are.
//!
//! Such a set takes less time to load than load.rs takes to set up. This gives up at anything else
//! and at any fault, and load.rs then loads the set or names the fault.

use super::check;
use super::parts::{Parts, Shape};
use crate::byte_trie::ByteTrie;
use crate::byte_trie::block::{FULL_LEN, Form};
use crate::byte_trie::directory::{Row, append_table, table_size};

/// Longer blocks are checked faster with the widest vectors.
const MOST_BYTES_A_BLOCK: usize = 16;

const ONE_VALUE: Shape = Shape::new(Form::Tails, 2);
const ONE_RUN: Shape = Shape::new(Form::Runs, 4);
const FULL: Shape = Shape::new(Form::Full, 0);

pub(super) fn load(bytes: &[u8]) -> Option<ByteTrie> {
    let parts = Parts::of(bytes).ok()?;
    let blocks = parts.blocks;
    let count = parts.count();
    if blocks.len() > MOST_BYTES_A_BLOCK * count {
        return None;
    }
    let first_form = parts.first_form()?;
    let mut set = Vec::with_capacity(blocks.len() + table_size(count, first_form));
    set.extend_from_slice(blocks);
    let mut least_key = 0;
    let mut end = 0;
    let mut checked_row = |number| {
        let (key, shape) = parts.row(number);
        if u32::from(key) < least_key {
            return None;
        }
        least_key = u32::from(key) + 1;
        let (form, size, len) = check_block(shape, blocks, end)?;
        end += size;
        Some(Row::new(key, form, len, end))
    };
    append_table(&mut set, count, first_form, |number| checked_row(number).ok_or(())).ok()?;
    // This also shows that the bytes of every single value are there.
    (end == blocks.len()).then(|| ByteTrie { bytes: set.into_boxed_slice() })
}

/// The form, size and number of values of the block at `start`, if it is sound.
#[inline(always)]
fn check_block(shape: Shape, blocks: &[u8], start: usize) -> Option<(Form, usize, usize)> {
    if shape == ONE_VALUE {
        return Some((Form::Tails, 2, 1));
    }
    if shape == FULL {
        return Some((Form::Full, 0, FULL_LEN));
    }
    if shape == ONE_RUN {
        let (&[first, last], _) = blocks.get(start..start + 4)?.as_chunks() else { return None };
        let more = u16::from_le_bytes(last).checked_sub(u16::from_le_bytes(first))?;
        return Some((Form::Runs, 4, usize::from(more) + 1));
    }
    let form = shape.form()?;
    let block = blocks.get(start..start + shape.size())?;
    Some((form, block.len(), len_of_list(form, block)?))
}

// Inlined, it would take registers from the loop over the commoner blocks.
#[cold]
#[inline(never)]
fn len_of_list(form: Form, block: &[u8]) -> Option<usize> {
    check::len_of_list(form, block).ok()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::byte_trie::saved::load_any;
    use crate::testing::{RngExt, rng, test};

    /// Up to six blocks, each full or of up to three values or runs.
    fn short_set(rng: &mut impl RngExt) -> ByteTrie {
        let mut ranges = Vec::new();
        for key in 0..rng.random_range(1..=6) {
            let base = (13_107 * key) << 16;
            let more = [0, 9, 0xffff][rng.random_range(0..3)];
            let parts = if more == 0xffff { 1 } else { rng.random_range(1..=3) };
            ranges.extend((0..parts).map(|part| base + 300 * part..=base + 300 * part + more));
        }
        ByteTrie::from_ranges(ranges).unwrap()
    }

    #[test]
    fn it_loads_short_sets_and_nothing_that_the_full_check_refuses() {
        let mut rng = rng(1);
        for _ in 0..60 {
            let set = short_set(&mut rng);
            let saved = set.to_bytes();
            assert_eq!(load(&saved).unwrap().bytes, set.bytes);
            assert!((0..saved.len()).all(|end| load(&saved[..end]).is_none()));
            for bit in 0..8 * saved.len() {
                let mut damaged = saved.clone();
                damaged[bit / 8] ^= 1 << (bit % 8);
                let [quickly, fully] = [load(&damaged), load_any(&damaged).ok()];
                assert_eq!(quickly.map(|set| set.bytes), fully.map(|set| set.bytes));
            }
        }
    }
}
