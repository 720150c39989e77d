//! Binary interpolative coding (Moffat and Stuiver): the middle value, in a minimal binary code for
//! the range that its neighbours leave it, and then each half. A run costs nothing.

use super::{BLOCK, Codec, Decoded};
use crate::bench::contenders::bit_stream::{append_bytes, read_bits};
use crate::bits::{Bits, low_mask};
use crate::byte_trie::simd::Simd;

pub(in crate::bench::contenders) struct Interpolative;

/// For `choices` values: the short code's width, and how many values take it.
#[inline(always)]
fn minimal_binary(choices: u64) -> (u32, u64) {
    (choices.ilog2(), (2 << choices.ilog2()) - choices)
}

/// `values` lie in `least..end`.
fn write(values: &[u32], least: u64, end: u64, bits: &mut Bits) {
    let middle = values.len() / 2;
    let slack = end - least - values.len() as u64;
    if values.is_empty() || slack == 0 {
        return;
    }
    let value = u64::from(values[middle]);
    let (width, short) = minimal_binary(slack + 1);
    match value - least - middle as u64 {
        offset if offset < short => bits.push(offset, width),
        offset => bits.push(((offset + short) / 2) | ((offset + short) % 2) << width, width + 1),
    }
    write(&values[..middle], least, value, bits);
    write(&values[middle + 1..], value + 1, end, bits);
}

/// Returns the position after what it read.
fn read(bytes: &[u8], mut position: u64, mut least: u32, end: u32, mut out: &mut [u32]) -> u64 {
    while !out.is_empty() {
        let slack = end - least - out.len() as u32;
        if slack == 0 {
            out.iter_mut().zip(least..end).for_each(|(slot, value)| *slot = value);
            break;
        }
        let (width, short) = minimal_binary(u64::from(slack) + 1);
        let middle = out.len() / 2;
        let code = read_bits(bytes, position, width + 1);
        let prefix = code & low_mask(width);
        let offset = if prefix < short { prefix } else { 2 * prefix + (code >> width) - short };
        let value = least + middle as u32 + offset as u32;
        position += u64::from(width) + u64::from(prefix >= short);
        out[middle] = value;
        if middle > 0 {
            position = read(bytes, position, least, value, &mut out[..middle]);
        }
        least = value + 1;
        out = &mut out[middle + 1..];
    }
    position
}

/// For blocks of any length from 1. The last value is in the skip table, so it is not coded.
impl Interpolative {
    pub fn encode_any(values: &[u32], least: u32, out: &mut Vec<u8>) {
        let mut bits = Bits::default();
        let last = values.len() - 1;
        write(&values[..last], least.into(), values[last].into(), &mut bits);
        append_bytes(&bits, out);
    }

    pub fn decode_any(bytes: &[u8], least: u32, last: u32, out: &mut [u32]) {
        let (before, end) = out.split_at_mut(out.len() - 1);
        end[0] = last;
        read(bytes, 0, least, last, before);
    }
}

impl Codec for Interpolative {
    fn encode(values: &[u32; BLOCK], least: u32, out: &mut Vec<u8>) {
        Self::encode_any(values, least, out);
    }

    fn decode<S: Simd>(_: S, bytes: &[u8], least: u32, last: u32, out: &mut Decoded) {
        Self::decode_any(bytes, least, last, &mut out[..BLOCK]);
    }
}
