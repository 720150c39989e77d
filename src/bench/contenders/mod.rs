//! The structures in the race, each behind one small trait.

mod bit_stream;
mod bk;
mod blocks;
mod byte_trie;
mod codecs;
#[cfg(feature = "croaring")]
pub mod croaring;
mod cursor;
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
fn room(out: &mut Vec<u32>, len: usize) -> &mut [u32] {
    out.resize(out.len().max(len), 0);
    &mut out[..len]
}

/// For contenders that append to an empty array.
fn refill(out: &mut Vec<u32>, append: impl FnOnce(&mut Vec<u32>)) -> usize {
    out.clear();
    append(out);
    out.len()
}

fn plain_array_bits(lists: &[Vec<u32>]) -> u64 {
    lists.iter().map(|list| 32 * list.len() as u64).sum()
}
