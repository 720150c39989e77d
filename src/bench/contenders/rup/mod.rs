//! Recursive universe partitioning (Pibiri). The universe is cut into chunks of 2^16: full, a
//! bitmap, or cut again into blocks of 2^8, each a bitmap or an array of bytes. Arrays are compared
//! by SIMD.

mod pair;

use super::bit_stream::array_at;
use super::{Contender, room, smallest_first};
use crate::byte_trie::simd::{Simd, kernel, with_best_simd};

const CHUNK_BITMAP: usize = 8192;
const BLOCK_BITMAP: usize = 32;
/// A block with this many values is a bitmap.
const DENSE_BLOCK: usize = 31;
static FULL: [u8; CHUNK_BITMAP] = [u8::MAX; CHUNK_BITMAP];

/// Eight bytes, as in the original.
#[derive(Clone, Copy)]
struct Chunk {
    offset: u32,
    key: u16,
    /// 1 to 256 for a sparse chunk, whose bytes start with each block's key and length less one.
    blocks: u16,
}

const BITMAP_CHUNK: u16 = 0;
const FULL_CHUNK: u16 = u16::MAX;

struct List {
    len: usize,
    chunks: Vec<Chunk>,
    bytes: Vec<u8>,
}

pub(super) struct Rup(Vec<List>);

fn write_bitmap(values: &[u32], size: usize, out: &mut Vec<u8>) {
    let start = out.len();
    out.resize(start + size, 0);
    values.iter().for_each(|value| out[start + *value as usize / 8 % size] |= 1 << (value % 8));
}

const fn block_size(len: usize) -> usize {
    if len >= DENSE_BLOCK { BLOCK_BITMAP } else { len }
}

fn write_chunk(values: &[u32], out: &mut Vec<u8>) -> u16 {
    let blocks = values.chunk_by(|a, b| a >> 8 == b >> 8);
    if values.len() == 1 << 16 {
        return FULL_CHUNK;
    }
    if values.len() >= 1 << 15
        || blocks.clone().map(|block| 2 + block_size(block.len())).sum::<usize>() >= CHUNK_BITMAP
    {
        write_bitmap(values, CHUNK_BITMAP, out);
        return BITMAP_CHUNK;
    }
    out.extend(blocks.clone().flat_map(|block| [(block[0] >> 8) as u8, (block.len() - 1) as u8]));
    for block in blocks.clone() {
        if block.len() >= DENSE_BLOCK {
            write_bitmap(block, BLOCK_BITMAP, out)
        } else {
            out.extend(block.iter().map(|&value| value as u8))
        }
    }
    blocks.count() as u16
}

impl Rup {
    pub fn new(lists: &[Vec<u32>]) -> Self {
        let build = |list: &Vec<u32>| {
            let mut bytes = Vec::new();
            let chunk = |values: &[u32]| Chunk {
                offset: bytes.len() as u32,
                key: (values[0] >> 16) as u16,
                blocks: write_chunk(values, &mut bytes),
            };
            let chunks = list.chunk_by(|a, b| a >> 16 == b >> 16).map(chunk).collect();
            bytes.extend([0; BLOCK_BITMAP]);
            List { len: list.len(), chunks, bytes }
        };
        Self(lists.iter().map(build).collect())
    }
}

/// A block's 32 bytes, of which an array uses only the first `len`.
#[derive(Clone, Copy)]
struct Block<'a> {
    len: usize,
    bytes: &'a [u8; BLOCK_BITMAP],
}

impl Block<'_> {
    #[inline(always)]
    fn contains<S: Simd>(self, simd: S, low: u8) -> bool {
        if self.len >= DENSE_BLOCK {
            return self.bytes[usize::from(low / 8)] >> (low % 8) & 1 == 1;
        }
        let negated = simd.splat16(u16::from(low.wrapping_neg()) * 0x101);
        let first = simd.nonzero_bytes(simd.add8(simd.load(array_at(self.bytes, 0)), negated));
        let second = simd.nonzero_bytes(simd.add8(simd.load(array_at(self.bytes, 16)), negated));
        !(first | second << 16) & ((1 << self.len) - 1) != 0
    }
}

/// Goes through a chunk's blocks in order. A bitmap chunk has no headers, and has every block.
struct Blocks<'a> {
    headers: Option<&'a [[u8; 2]]>,
    bytes: &'a [u8],
    offset: usize,
}

impl<'a> Blocks<'a> {
    #[inline(always)]
    fn of(list: &'a List, chunk: Chunk) -> Self {
        let bytes =
            if chunk.blocks == FULL_CHUNK { &FULL } else { &list.bytes[chunk.offset as usize..] };
        let count = Some(usize::from(chunk.blocks))
            .filter(|_| !matches!(chunk.blocks, BITMAP_CHUNK | FULL_CHUNK));
        Self {
            headers: count.map(|count| &bytes.as_chunks().0[..count]),
            bytes,
            offset: 2 * count.unwrap_or(0),
        }
    }

    /// The first block whose key is at least `key`.
    #[inline(always)]
    fn seek(&mut self, key: usize) -> Option<(usize, Block<'a>)> {
        let bytes = self.bytes;
        let block =
            |offset: usize, len| Some(Block { len, bytes: bytes.get(offset..)?.first_chunk()? });
        let Some(headers) = &mut self.headers else {
            return Some((key, block(BLOCK_BITMAP * key, 256).filter(|_| key < 256)?));
        };
        loop {
            let (&[found, extra], rest) = headers.split_first()?;
            if usize::from(found) >= key {
                return Some((found.into(), block(self.offset, usize::from(extra) + 1)?));
            }
            *headers = rest;
            self.offset += block_size(usize::from(extra) + 1);
        }
    }
}

/// The chunk with `key`, after dropping those before it.
#[inline(always)]
fn seek_chunk(chunks: &mut &[Chunk], key: u16) -> Option<Chunk> {
    *chunks = &chunks[chunks.iter().take_while(|chunk| chunk.key < key).count()..];
    chunks.first().copied().filter(|chunk| chunk.key == key)
}

kernel! {
    /// Moves the `values` that `list` has to the front, and returns their number.
    fn keep_members<S>(simd: S, list: &List, values: &mut [u32]) -> usize {
        let mut chunks = &list.chunks[..];
        let mut open = None;
        let mut blocks = None;
        let mut kept = 0;
        for index in 0..values.len() {
            let value = values[index];
            let key = (value >> 16) as u16;
            let block_key = value as usize >> 8 & 0xff;
            if open.replace(key) != Some(key) {
                blocks = seek_chunk(&mut chunks, key).map(|chunk| Blocks::of(list, chunk));
            }
            values[kept] = value;
            let sought = blocks.as_mut().and_then(|blocks| blocks.seek(block_key));
            if let Some((found, block)) = sought {
                kept += usize::from(found == block_key && block.contains(simd, value as u8));
            }
        }
        kept
    }
}

impl Contender for Rup {
    fn size_in_bits(&self) -> u64 {
        self.0
            .iter()
            .map(|list| 8 * (4 + size_of_val(&list.chunks[..]) + list.bytes.len()) as u64)
            .sum()
    }

    fn intersect(&self, query: &[usize], out: &mut Vec<u32>) -> usize {
        let lists = smallest_first(&self.0, query, |list| list.len as u64);
        let out = room(out, lists[0].len + pair::OVERWRITE);
        with_best_simd!(|simd| {
            let count = pair::intersect(simd, lists[0], lists.get(1).unwrap_or(&lists[0]), out);
            lists
                .iter()
                .skip(2)
                .fold(count, |count, list| keep_members(simd, list, &mut out[..count]))
        })
    }
}
