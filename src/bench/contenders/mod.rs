//! The structures in the race, each behind one small trait.

mod bit_stream;
pub(super) mod bitset;
mod bk;
mod blocks;
mod byte_trie;
mod codecs;
#[cfg(feature = "croaring")]
pub mod croaring;
mod cursor;
mod gallop;
mod merge;
mod paper_trie;
mod pef;
pub mod roaring;
mod rup;

use crate::{Interleaved, V, V5};
use blocks::Blocks;
use paper_trie::{PaperTries, Recursive};
use smallvec::SmallVec;
use std::sync::Arc;

/// A whole collection in one representation.
pub(super) trait Contender: Send + Sync {
    /// Everything stored, directories and skip tables included.
    fn size_in_bits(&self) -> u64;

    /// Writes the intersection of the lists in `query` to the start of `out`, and returns its
    /// length. What follows in `out` may stay, so that no contender pays to clear or zero it.
    fn intersect(&self, query: &[usize], out: &mut Vec<u32>) -> usize;

    /// As `intersect`, on all the threads of the pool, for those that `can_split`.
    fn split(&self, query: &[usize], out: &mut Vec<u32>) -> usize {
        self.intersect(query, out)
    }

    /// The length of the intersection. Those with no quicker way write it to `out`.
    fn count(&self, query: &[usize], out: &mut Vec<u32>) -> usize {
        self.intersect(query, out)
    }

    /// As `intersect`, for the union.
    fn unite(&self, _query: &[usize], _out: &mut Vec<u32>) -> usize {
        unreachable!("the catalog gives this contender no union")
    }

    /// As `intersect`, for the `probes` that one list has. Each is looked up by itself.
    fn look_up(&self, _list: usize, _probes: &[u32], _out: &mut Vec<u32>) -> usize {
        unreachable!("the catalog gives this contender no look-up")
    }
}

pub(super) fn can_split(id: &str) -> bool {
    id.contains("trie") && id != "trie-v-recursive"
}

/// `id` is from the catalog; `lists` increase and lie below `universe`.
pub(super) fn build(id: &str, lists: &Arc<[Vec<u32>]>, universe: u64) -> Box<dyn Contender> {
    match id {
        "byte-trie" => Box::new(byte_trie::ByteTries::new(lists)),
        "roaring" => Box::new(roaring::Roaring::new(lists)),
        #[cfg(feature = "croaring")]
        "croaring" => Box::new(croaring::CRoaring::new(lists)),
        "trie-v" => Box::new(PaperTries::<V, false>::new(lists, universe)),
        "trie-v5" => Box::new(PaperTries::<V5, false>::new(lists, universe)),
        "trie-il" => Box::new(PaperTries::<Interleaved, false>::new(lists, universe)),
        "rtrie-v" => Box::new(PaperTries::<V, true>::new(lists, universe)),
        "rtrie-v5" => Box::new(PaperTries::<V5, true>::new(lists, universe)),
        "rtrie-il" => Box::new(PaperTries::<Interleaved, true>::new(lists, universe)),
        "trie-v-recursive" => Box::new(Recursive(PaperTries::new(lists, universe))),
        "bitset" => Box::new(bitset::Bitsets::new(lists)),
        "gallop" => Box::new(gallop::Gallop(lists.clone())),
        "merge" => Box::new(merge::Merge(lists.clone())),
        "bk" => Box::new(bk::BarbayKenyon(lists.clone())),
        "rup" => Box::new(rup::Rup::new(lists)),
        "pef" => Box::new(pef::Pef::new(lists)),
        "bp128" => Box::new(Blocks::<codecs::Bp128>::new(lists)),
        "varint-g8iu" => Box::new(Blocks::<codecs::VarintG8iu>::new(lists)),
        "varint-gb" => Box::new(Blocks::<codecs::VarintGb>::new(lists)),
        "optpfd" => Box::new(Blocks::<codecs::OptPfd>::new(lists)),
        "simple16" => Box::new(Blocks::<codecs::Simple16>::new(lists)),
        "ipc" => Box::new(Blocks::<codecs::Interpolative>::new(lists)),
        _ => unreachable!("{id} is in the catalog but has no contender"),
    }
}

/// A query's sets, on the stack for any query that real logs have.
type Few<T> = SmallVec<[T; 20]>;

fn pick<'a, T>(sets: &'a [T], query: &[usize]) -> Few<&'a T> {
    query.iter().map(|&list| &sets[list]).collect()
}

fn smallest_first<'a, T>(sets: &'a [T], query: &[usize], len: impl Fn(&T) -> u64) -> Few<&'a T> {
    let mut picked = pick(sets, query);
    picked.sort_unstable_by_key(|set| len(set));
    picked
}

/// The first `len` entries of `out`, which grows only if it must.
pub(super) fn room(out: &mut Vec<u32>, len: usize) -> &mut [u32] {
    out.resize(out.len().max(len), 0);
    &mut out[..len]
}

/// For contenders that append to an empty array.
fn refill(out: &mut Vec<u32>, append: impl FnOnce(&mut Vec<u32>)) -> usize {
    out.clear();
    append(out);
    out.len()
}

/// Combines `lists` two at a time into the start of `out`, and returns the length. No step needs
/// more room than `most`.
fn fold_pairs(
    lists: &[&Vec<u32>],
    most: usize,
    out: &mut Vec<u32>,
    combine: impl Fn(&[u32], &[u32], &mut [u32]) -> usize,
) -> usize {
    let [first, second, rest @ ..] = lists else {
        return refill(out, |out| out.extend(lists.iter().copied().flatten()));
    };
    // The steps write to the two halves in turn, and the last to the first half.
    let (mut target, mut source) = room(out, 2 * most).split_at_mut(most);
    if rest.len() % 2 == 1 {
        std::mem::swap(&mut target, &mut source);
    }
    let mut count = combine(first, second, target);
    for list in rest {
        std::mem::swap(&mut target, &mut source);
        count = combine(&source[..count], list, target);
    }
    count
}

#[inline(always)]
fn keep_probes(probes: &[u32], out: &mut Vec<u32>, contains: impl Fn(u32) -> bool) -> usize {
    let out = room(out, probes.len());
    let mut count = 0;
    for &value in probes {
        out[count] = value;
        count += usize::from(contains(value));
    }
    count
}

fn plain_array_bits(lists: &[Vec<u32>]) -> u64 {
    lists.iter().map(|list| 32 * list.len() as u64).sum()
}
