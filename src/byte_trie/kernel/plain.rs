//! Plain bitmaps for the benchmark's peers, on the vectors and decoders that the byte trie has.
//!
//! ```text
//! lines of a   0110 ...   lines of b   0011 ...   AND 0010 ...   decoded as any frontier is
//! ```

use super::Output;
use super::frontier::Frontier;
use crate::byte_trie::block::WORDS;
use crate::byte_trie::intersect::with_scratch;
use crate::byte_trie::raw::{read, write};
use crate::byte_trie::simd::{Groups, Simd, with_groups};

/// The bits of 512 values.
pub(crate) type Line = [u8; 64];

const LINES_A_BLOCK: usize = WORDS / 8;

#[inline(always)]
fn load<G: Groups>(_: G, line: &Line) -> G::Group {
    // SAFETY: a group is 64 plain bytes.
    unsafe { read(line, 0) }
}

/// The AND of line `at` of `pair` and of the `others`.
#[inline(always)]
fn and_at<G: Groups>(groups: G, pair: [&[Line]; 2], others: &[&[Line]], at: usize) -> G::Group {
    let mut all = groups.and(load(groups, &pair[0][at]), load(groups, &pair[1][at]));
    for other in others {
        all = groups.and(all, load(groups, &other[at]));
    }
    all
}

/// The first two of `sets`, or the only one twice, cut to the shortest of all; and the others.
#[inline(always)]
fn split<'a>(sets: &'a [&'a [Line]]) -> ([&'a [Line]; 2], &'a [&'a [Line]]) {
    let lines = sets.iter().map(|set| set.len()).min().unwrap_or(0);
    let second = sets.get(1).unwrap_or(&sets[0]);
    ([&sets[0][..lines], &second[..lines]], sets.get(2..).unwrap_or_default())
}

/// Decodes `lines` of them, a block at a time. `fill` sets the frontier from a line on.
#[inline(always)]
fn decode<S: Simd>(
    simd: S,
    lines: usize,
    base: u32,
    out: &mut Vec<u32>,
    fill: impl Fn(&mut Frontier, usize, usize),
) {
    with_scratch(|scratch| {
        for start in (0..lines).step_by(LINES_A_BLOCK) {
            fill(&mut scratch.frontier, start, LINES_A_BLOCK.min(lines - start));
            simd.enable(
                #[inline(always)]
                || out.words(simd, &scratch.frontier, base + 512 * start as u32),
            );
        }
    });
}

/// Appends the values that all `sets` have, each plus `base`. There is at least one set.
pub(crate) fn intersect<S: Simd>(simd: S, sets: &[&[Line]], base: u32, out: &mut Vec<u32>) {
    let (pair, others) = split(sets);
    decode(simd, pair[0].len(), base, out, |frontier, start, lines| {
        with_groups!(simd, |groups| frontier.fill_first(
            simd,
            lines,
            #[inline(always)]
            |line, words| {
                let all = and_at(groups, pair, others, start + line);
                // SAFETY: a group is eight plain words.
                unsafe { write(words, 0, all) };
                groups.nonzero(all)
            }
        ))
    });
}

/// Appends the values that any of the `sets` has, each plus `base`.
pub(crate) fn unite<S: Simd>(simd: S, sets: &[&[Line]], base: u32, out: &mut Vec<u32>) {
    let longest = sets.iter().map(|set| set.len()).max().unwrap_or(0);
    decode(simd, longest, base, out, |frontier, start, lines| {
        with_groups!(simd, |groups| frontier.fill_first(
            simd,
            lines,
            #[inline(always)]
            |line, words| {
                let mut any = load(groups, &[0; 64]);
                for own in sets.iter().filter_map(|set| set.get(start + line)) {
                    let own = load(groups, own);
                    any = groups.xor(groups.xor(any, own), groups.and(any, own));
                }
                // SAFETY: a group is eight plain words.
                unsafe { write(words, 0, any) };
                groups.nonzero(any)
            }
        ))
    });
}

/// The number of values that all `sets` have. There is at least one set.
pub(crate) fn count<S: Simd>(simd: S, sets: &[&[Line]]) -> usize {
    let (pair, others) = split(sets);
    with_groups!(simd, |groups| {
        let mut tally = groups.empty_tally();
        for at in 0..pair[0].len() {
            tally = groups.add_ones(tally, and_at(groups, pair, others, at));
        }
        groups.total(tally)
    })
}
