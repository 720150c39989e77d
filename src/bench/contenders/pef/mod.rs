//! Partitioned Elias-Fano (Ottaviano and Venturini). Each part is a run, a bitmap or Elias-Fano
//! over its own range.
//!
//! The first level has each part's last value, end index and end position at fixed widths, where
//! the original uses Elias-Fano again: a little larger, and quicker to search.

mod partition;

use super::bit_stream::{WINDOW, append_bytes, read_bits};
use super::cursor::{self, Cursor};
use super::{Contender, refill, smallest_first};
use crate::bits::{Bits, low_mask, select_in_word, with_hardware_popcount};
use crate::explain::width;
use partition::{Encoding, best_encoding, optimal_ends};

/// Numbers of one width.
struct Column {
    bytes: Vec<u8>,
    width: u32,
}

fn readable(bits: &Bits) -> Vec<u8> {
    let mut bytes = Vec::new();
    append_bytes(bits, &mut bytes);
    bytes.extend([0; 8]);
    bytes
}

impl Column {
    fn new(increasing: &[u64]) -> Self {
        let mut bits = Bits::default();
        let width = width(increasing[increasing.len() - 1]) as u32;
        increasing.iter().for_each(|&number| bits.push(number, width));
        Self { bytes: readable(&bits), width }
    }

    #[inline(always)]
    fn get(&self, index: usize) -> u64 {
        read_bits(&self.bytes, index as u64 * u64::from(self.width), self.width)
    }
}

/// Entry `i` of each column is where part `i` starts, and so entry `i + 1` where it ends.
struct List {
    len: usize,
    parts: usize,
    values: Column,
    indices: Column,
    positions: Column,
    bytes: Vec<u8>,
}

pub(super) struct Pef(Vec<List>);

fn write_part(part: &[u32], least: u64, range: u64, bits: &mut Bits) {
    let offsets = part.iter().map(|&value| u64::from(value) - least);
    let (encoding, size) = best_encoding(part.len() as u64, range);
    let end = bits.len() + size;
    if let Encoding::EliasFano { low_bits } = encoding {
        offsets.clone().for_each(|offset| bits.push(offset & low_mask(low_bits), low_bits));
    }
    let start = bits.len();
    bits.push_repeated(false, end - start);
    match encoding {
        Encoding::Run => {}
        Encoding::Bitmap => offsets.for_each(|offset| bits.set(start + offset)),
        Encoding::EliasFano { low_bits } => offsets
            .zip(0..)
            .for_each(|(offset, index)| bits.set(start + (offset >> low_bits) + index)),
    }
}

impl Pef {
    pub fn new(lists: &[Vec<u32>]) -> Self {
        let build = |list: &Vec<u32>| {
            let mut bits = Bits::default();
            let mut starts = vec![[0; 3]];
            for end in optimal_ends(list) {
                let [least, start, _] = starts[starts.len() - 1];
                let bound = u64::from(list[end - 1]) + 1;
                write_part(&list[start as usize..end], least, bound - least, &mut bits);
                starts.push([bound, end as u64, bits.len()]);
            }
            let [values, indices, positions] = [0, 1, 2]
                .map(|field| Column::new(&Vec::from_iter(starts.iter().map(|start| start[field]))));
            List {
                len: list.len(),
                parts: starts.len() - 1,
                values,
                indices,
                positions,
                bytes: readable(&bits),
            }
        };
        Self(lists.iter().map(build).collect())
    }
}

struct PefCursor<'a> {
    list: &'a List,
    next_part: usize,
    /// The open part's range of values.
    least: u64,
    bound: u64,
    encoding: Encoding,
    lows: u64,
    highs: u64,
    /// In Elias-Fano: the next element's index, and how far into the high bits the search has
    /// come.
    index: u64,
    scanned: u64,
    /// The last answer, or -1.
    current: i64,
}

impl PefCursor<'_> {
    #[inline(always)]
    fn open_part_for(&mut self, target: u64) -> Option<()> {
        let List { parts, values, indices, positions, .. } = self.list;
        let mut part = self.next_part;
        let mut step = 1;
        while part + step < *parts && values.get(part + step) <= target {
            part += step;
            step *= 2;
        }
        while step > 1 {
            step /= 2;
            part +=
                if part + step < *parts && values.get(part + step) <= target { step } else { 0 };
        }
        let bound =
            (part < *parts).then(|| values.get(part + 1)).filter(|&bound| bound > target)?;
        let len = indices.get(part + 1) - indices.get(part);
        self.next_part = part + 1;
        self.least = values.get(part);
        self.bound = bound;
        self.lows = positions.get(part);
        self.encoding = best_encoding(len, bound - self.least).0;
        self.index = 0;
        self.scanned = 0;
        self.highs = self.lows
            + if let Encoding::EliasFano { low_bits } = self.encoding {
                len * u64::from(low_bits)
            } else {
                0
            };
        Some(())
    }

    /// The first one at or after `from` in the high bits or the bitmap. A part always ends with
    /// one.
    #[inline(always)]
    fn next_one(&self, mut from: u64) -> u64 {
        loop {
            match read_bits(&self.list.bytes, self.highs + from, WINDOW) {
                0 => from += u64::from(WINDOW),
                window => return from + u64::from(window.trailing_zeros()),
            }
        }
    }

    #[inline(always)]
    fn next_in_elias_fano(&mut self, offset: u64, low_bits: u32) -> u64 {
        // Each zero in the high bits ends a bucket. Far buckets are skipped by counting.
        let mut buckets = (offset >> low_bits).saturating_sub(self.scanned - self.index);
        while buckets > 2 {
            let zeros =
                !read_bits(&self.list.bytes, self.highs + self.scanned, WINDOW) & low_mask(WINDOW);
            let passed = buckets.min(zeros.count_ones().into());
            let bits = u64::from(if passed == buckets {
                select_in_word(zeros, passed as u32 - 1) + 1
            } else {
                WINDOW
            });
            self.scanned += bits;
            self.index = self.index + bits - passed;
            buckets -= passed;
        }
        loop {
            let one = self.next_one(self.scanned);
            let low =
                read_bits(&self.list.bytes, self.lows + self.index * u64::from(low_bits), low_bits);
            let found = (one - self.index) << low_bits | low;
            self.scanned = one + 1;
            self.index += 1;
            if found >= offset {
                return found;
            }
        }
    }
}

impl Cursor for PefCursor<'_> {
    #[inline(always)]
    fn next_geq(&mut self, target: u32) -> Option<u32> {
        if i64::from(target) > self.current {
            if u64::from(target) >= self.bound {
                self.open_part_for(target.into())?;
            }
            let offset = u64::from(target) - self.least;
            let found = match self.encoding {
                Encoding::Run => offset,
                Encoding::Bitmap => self.next_one(offset),
                Encoding::EliasFano { low_bits } => self.next_in_elias_fano(offset, low_bits),
            };
            self.current = (self.least + found) as i64;
        }
        Some(self.current as u32)
    }
}

impl Contender for Pef {
    fn size_in_bits(&self) -> u64 {
        let bytes = |list: &List| {
            12 + list.bytes.len()
                + [&list.values, &list.indices, &list.positions]
                    .map(|column| column.bytes.len())
                    .iter()
                    .sum::<usize>()
        };
        self.0.iter().map(|list| 8 * bytes(list) as u64).sum()
    }

    fn intersect(&self, query: &[usize], out: &mut Vec<u32>) -> usize {
        let open = |list| PefCursor {
            list,
            next_part: 0,
            least: 0,
            bound: 0,
            encoding: Encoding::Run,
            lows: 0,
            highs: 0,
            index: 0,
            scanned: 0,
            current: -1,
        };
        let cursors = smallest_first(&self.0, query, |list| list.len as u64).into_iter().map(open);
        refill(out, |out| {
            with_hardware_popcount(
                #[inline(always)]
                || cursor::intersect(cursors, out),
            );
        })
    }
}
