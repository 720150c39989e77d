//! Lists cut into blocks of 128, with each block's last value in a skip table. A codec stores the
//! blocks.

use super::codecs::{BLOCK, Codec, Decoded, Interpolative, OVERREAD};
use super::cursor::{self, Cursor};
use super::{Contender, refill, smallest_first};
use crate::byte_trie::simd::{Simd, with_best_simd};
use std::marker::PhantomData;

struct List {
    len: usize,
    lasts: Vec<u32>,
    offsets: Vec<u32>,
    bytes: Vec<u8>,
}

pub(super) struct Blocks<C>(Vec<List>, PhantomData<fn() -> C>);

impl<C: Codec> Blocks<C> {
    pub fn new(lists: &[Vec<u32>]) -> Self {
        let build = |values: &Vec<u32>| {
            let mut list = List {
                len: values.len(),
                lasts: Vec::new(),
                offsets: Vec::new(),
                bytes: Vec::new(),
            };
            let mut least = 0;
            for block in values.chunks(BLOCK) {
                list.offsets.push(list.bytes.len() as u32);
                list.lasts.push(block[block.len() - 1]);
                // A short last block is interpolative whatever the codec, as in PISA.
                match block.try_into() {
                    Ok(whole) => C::encode(whole, least, &mut list.bytes),
                    Err(_) => Interpolative::encode_any(block, least, &mut list.bytes),
                }
                least = block[block.len() - 1].wrapping_add(1);
            }
            list.bytes.extend([0; OVERREAD]);
            list.bytes.shrink_to_fit();
            list
        };
        Self(lists.iter().map(build).collect(), PhantomData)
    }
}

struct BlockCursor<'a, C, S> {
    list: &'a List,
    simd: S,
    codec: PhantomData<C>,
    next_block: usize,
    /// The decoded block's last value, or -1 before the first.
    last: i64,
    at: usize,
    values: Decoded,
}

impl<C: Codec, S: Simd> BlockCursor<'_, C, S> {
    #[inline(never)]
    fn decode_block_for(&mut self, target: u32) -> Option<()> {
        let List { len, lasts, offsets, bytes } = self.list;
        let block = crate::explain::gallop(lasts, self.next_block, target, |_| {});
        let last = *lasts.get(block)?;
        let least = block.checked_sub(1).map_or(0, |before| lasts[before] + 1);
        let bytes = &bytes[offsets[block] as usize..];
        match len - block * BLOCK {
            BLOCK.. => C::decode(self.simd, bytes, least, last, &mut self.values),
            short => Interpolative::decode_any(bytes, least, last, &mut self.values[..short]),
        }
        self.next_block = block + 1;
        self.last = last.into();
        self.at = 0;
        Some(())
    }
}

impl<C: Codec, S: Simd> Cursor for BlockCursor<'_, C, S> {
    #[inline(always)]
    fn next_geq(&mut self, target: u32) -> Option<u32> {
        if i64::from(target) > self.last {
            self.decode_block_for(target)?;
        }
        let mut at = self.at;
        while self.values[at % BLOCK] < target {
            at += 1;
        }
        self.at = at;
        Some(self.values[at % BLOCK])
    }
}

impl<C: Codec> Contender for Blocks<C> {
    fn size_in_bits(&self) -> u64 {
        self.0
            .iter()
            .map(|list| 32 + 64 * list.lasts.len() as u64 + 8 * list.bytes.len() as u64)
            .sum()
    }

    fn intersect(&self, query: &[usize], out: &mut Vec<u32>) -> usize {
        let lists = smallest_first(&self.0, query, |list| list.len as u64);
        with_best_simd!(|simd| {
            let open = |list| BlockCursor {
                list,
                simd,
                codec: PhantomData::<C>,
                next_block: 0,
                last: -1,
                at: 0,
                values: [0; _],
            };
            refill(out, |out| cursor::intersect(lists.into_iter().map(open), out))
        })
    }
}
