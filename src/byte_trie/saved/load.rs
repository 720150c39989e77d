//! Loads a saved set straight into its one allocation.
//!
//! Most sets of a collection are tiny, so nothing here is paid for each block that can be paid for
//! the set: the blocks are copied first, in one piece unless they need leaf samples, and checked
//! afterwards.

use super::error::{LoadError, Problem};
use super::{HEADER_BYTES, MAGIC, VERSION, check};
use crate::byte_trie::block::Form;
use crate::byte_trie::directory::{Row, Table};
use crate::byte_trie::simd::kernel;
use crate::byte_trie::{ByteTrie, samples};

const ROW_BYTES: usize = 4;
const MOST_BLOCKS: usize = 1 << 16;

/// What a saved set says of one block, not yet checked.
#[derive(Clone, Copy)]
struct SavedRow([u8; ROW_BYTES]);

impl SavedRow {
    #[inline(always)]
    fn key(self) -> u32 {
        u32::from_le_bytes(self.0) & 0xffff
    }

    #[inline(always)]
    fn form(self) -> Option<Form> {
        let tag = u32::from_le_bytes(self.0) >> 16 & 7;
        (tag < Form::ALL.len() as u32).then(|| Form::from_tag(tag))
    }

    #[inline(always)]
    fn size(self) -> usize {
        2 * (u32::from_le_bytes(self.0) >> 19) as usize
    }
}

/// Returns the number of blocks.
#[inline(always)]
fn read_header(bytes: &[u8]) -> Result<usize, LoadError> {
    let header = bytes.first_chunk::<HEADER_BYTES>().filter(|header| header.starts_with(MAGIC));
    let Some(&[_, _, _, version, low, middle, high]) = header else {
        let is_ours = bytes.iter().zip(MAGIC).all(|(own, wanted)| own == wanted);
        return Err(if is_ours {
            Problem::CutShort.at(bytes.len())
        } else {
            Problem::Foreign.at(0)
        });
    };
    if version != VERSION {
        return Err(Problem::Version(version).at(MAGIC.len()));
    }
    let count = u32::from_le_bytes([low, middle, high, 0]) as usize;
    if count > MOST_BLOCKS {
        return Err(Problem::Broken("there are more than 65,536 blocks").at(MAGIC.len() + 1));
    }
    Ok(count)
}

/// Copies the `blocks`, each with its leaf samples. It stops at a row that does not fit, which the
/// check then reports.
#[inline(always)]
fn copy_with_samples(rows: impl Iterator<Item = SavedRow>, mut blocks: &[u8], copy: &mut Vec<u8>) {
    for row in rows {
        let Some((form, block)) = row.form().zip(blocks.split_off(..row.size())) else { break };
        let start = copy.len();
        copy.extend_from_slice(block);
        samples::append(form, copy, start);
    }
}

kernel! {
    pub(super) fn load<S>(simd: S, bytes: &[u8]) -> Result<ByteTrie, LoadError> {
        let count = read_header(bytes)?;
        let cut_short = || Problem::CutShort.at(bytes.len());
        let mut start = HEADER_BYTES + ROW_BYTES * count;
        let (rows, _) = bytes.get(HEADER_BYTES..start).ok_or_else(cut_short)?.as_chunks();
        let rows = rows.iter().copied().map(SavedRow);
        let first_form = rows.clone().next().and_then(SavedRow::form).unwrap_or(Form::Full);
        let sampled = rows.clone().filter(|row| row.form().is_some_and(Form::has_samples)).count();
        let blocks = &bytes[start..];
        let added = samples::MOST_BYTES * sampled + Table::size(count, first_form);
        let mut set = Vec::with_capacity(blocks.len() + added);
        if sampled == 0 {
            set.extend_from_slice(blocks);
        } else {
            copy_with_samples(rows.clone(), blocks, &mut set);
        }
        let mut table = Table::append(&mut set, count, first_form);
        let mut least_key = 0;
        let mut end_in_set = 0;
        for (number, row) in rows.enumerate() {
            let row_start = HEADER_BYTES + ROW_BYTES * number;
            if row.key() < least_key {
                return Err(Problem::Broken("the blocks' keys do not increase").at(row_start));
            }
            let Some(form) = row.form() else {
                return Err(Problem::Broken("a block has an unknown form").at(row_start + 2));
            };
            let block = bytes.get(start..start + row.size()).ok_or_else(cut_short)?;
            let len = check::len_of(simd, form, block).map_err(|error| error.after(start))?;
            end_in_set += block.len() + samples::size(form, block);
            table.set(number, Row::new(row.key() as u16, form, len, end_in_set));
            least_key = row.key() + 1;
            start += block.len();
        }
        if start < bytes.len() {
            return Err(Problem::Broken("more bytes follow the set").at(start));
        }
        // Every row fitted, so the copy has each block that was checked, where the table says.
        Ok(ByteTrie { bytes: set.into_boxed_slice() })
    }
}
