//! Loads any saved set straight into its one allocation. The blocks are copied first, and checked
//! as their table is written.

use super::error::{LoadError, Problem};
use super::parts::{Parts, ROW_BYTES, Shape};
use super::{HEADER_BYTES, check};
use crate::byte_trie::block::Form;
use crate::byte_trie::directory::{Row, append_table, table_size};
use crate::byte_trie::simd::kernel;
use crate::byte_trie::{ByteTrie, samples};

/// Copies the blocks, each with its leaf samples, and leaves room for a table of `table_size`
/// bytes. It stops at a row that does not fit, which the check then reports.
#[inline(always)]
fn copy_blocks(parts: Parts, table_size: usize) -> Vec<u8> {
    let mut blocks = parts.blocks;
    let has_samples = |shape: &Shape| shape.form().is_some_and(Form::has_samples);
    let sampled = parts.shapes().filter(has_samples).count();
    let mut copy = Vec::with_capacity(blocks.len() + samples::MOST_BYTES * sampled + table_size);
    if sampled == 0 {
        copy.extend_from_slice(blocks);
        return copy;
    }
    for shape in parts.shapes() {
        let Some((form, block)) = shape.form().zip(blocks.split_off(..shape.size())) else { break };
        let start = copy.len();
        copy.extend_from_slice(block);
        samples::append(form, &mut copy, start);
    }
    copy
}

kernel! {
    pub(super) fn load<S>(simd: S, bytes: &[u8]) -> Result<ByteTrie, LoadError> {
        let parts = Parts::of(bytes)?;
        let first_form = parts.first_form().unwrap_or(Form::Full);
        let mut set = copy_blocks(parts, table_size(parts.count(), first_form));
        let mut start = bytes.len() - parts.blocks.len();
        let mut least_key = 0;
        let mut end_in_set = 0;
        append_table(&mut set, parts.count(), first_form, #[inline(always)] |number| {
            let (key, shape) = parts.row(number);
            let row_start = HEADER_BYTES + ROW_BYTES * number;
            if u32::from(key) < least_key {
                return Err(Problem::Broken("the blocks' keys do not increase").at(row_start));
            }
            let Some(form) = shape.form() else {
                return Err(Problem::Broken("a block has an unknown form").at(row_start + 2));
            };
            let Some(block) = bytes.get(start..start + shape.size()) else {
                return Err(Problem::CutShort.at(bytes.len()));
            };
            let len = check::len_of(simd, form, block).map_err(|error| error.after(start))?;
            end_in_set += block.len() + samples::size(form, block);
            least_key = u32::from(key) + 1;
            start += block.len();
            Ok(Row::new(key, form, len, end_in_set))
        })?;
        if start < bytes.len() {
            return Err(Problem::Broken("more bytes follow the set").at(start));
        }
        // Every row fitted, so the copy has each block that was checked, where the table says.
        Ok(ByteTrie { bytes: set.into_boxed_slice() })
    }
}
