//! Gathers sorted values into 64-bit words, which is how both builders take them.

use crate::BuildError;

/// The words in a block of 65,536 values.
pub(crate) const WORDS: usize = 1024;

/// Gives `add_block` each block's high 16 bits and its words that are not zero, each with its index
/// in the block.
pub(crate) fn for_each_block(
    values: impl IntoIterator<Item = u32>,
    mut add_block: impl FnMut(u16, &[(u16, u64)]) -> Result<(), BuildError>,
) -> Result<(), BuildError> {
    let mut values = values.into_iter();
    let mut words = [(0, 0); WORDS];
    let mut next = values.next();
    while let Some(first) = next {
        let (count, first_of_next) = gather_block(first, &mut values, &mut words)?;
        add_block((first >> 16) as u16, &words[..count])?;
        next = first_of_next;
    }
    Ok(())
}

/// Collects the words of the block that starts with `first`. Returns their number, and the next
/// block's first value.
#[inline(never)]
fn gather_block(
    first: u32,
    values: &mut impl Iterator<Item = u32>,
    words: &mut [(u16, u64); WORDS],
) -> Result<(usize, Option<u32>), BuildError> {
    let mut previous = first;
    let mut at = 0;
    let mut bits = 1 << (first % 64);
    loop {
        words[at % WORDS] = (previous as u16 / 64, bits);
        match values.next() {
            Some(value) if value <= previous => {
                return Err(BuildError::OutOfOrder { previous, got: value });
            }
            Some(value) if (value ^ previous) >> 16 == 0 => {
                // Whether a value starts a new word is too random to branch on.
                let is_new = (value ^ previous) >= 64;
                at += usize::from(is_new);
                bits = bits & u64::from(is_new).wrapping_sub(1) | 1 << (value % 64);
                previous = value;
            }
            next => return Ok((at + 1, next)),
        }
    }
}

/// One bit for each byte of `word` that is not zero.
#[inline]
pub(crate) fn word_byte(word: u64) -> u8 {
    const LOW7: u64 = 0x7f7f_7f7f_7f7f_7f7f;
    let high_bits = (((word & LOW7) + LOW7) | word) & !LOW7;
    ((high_bits >> 7).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8
}
