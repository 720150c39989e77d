//! Roaring bitmaps, from the `roaring` crate.

use super::{Contender, keep_probes, room, smallest_first};
use roaring::{MultiOps, RoaringBitmap};

/// A bitmap with its length, which the crate would count anew on every call.
type Counted = (RoaringBitmap, u64);

pub(super) struct Roaring(Vec<Counted>);

/// A run-optimised bitmap of `list`, which increases.
pub fn build(list: &[u32]) -> RoaringBitmap {
    let mut bitmap = RoaringBitmap::from_sorted_iter(list.iter().copied()).expect("lists increase");
    bitmap.optimize();
    bitmap
}

impl Roaring {
    pub fn new(lists: &[Vec<u32>]) -> Self {
        Self(lists.iter().map(|list| (build(list), list.len() as u64)).collect())
    }
}

/// `next_many` is the fast path, but 0.12.0 overflows on a container that is one run of all 65,536
/// values. Only such containers are written another way.
pub fn write(bitmap: &RoaringBitmap, out: &mut Vec<u32>) -> usize {
    let out = room(out, bitmap.len() as usize);
    let mut from = 0;
    let mut written = 0;
    if let (65_536.., Some(first), Some(last)) = (out.len(), bitmap.min(), bitmap.max()) {
        let starts = (first >> 16..=last >> 16).map(|key| key << 16);
        for start in starts.filter(|&start| bitmap.contains_range(start..=start | 0xffff)) {
            written += bitmap.range(from as u32..start).next_many(&mut out[written..]).len();
            out[written..written + 65_536]
                .iter_mut()
                .zip(0..65_536)
                .for_each(|(slot, low)| *slot = start | low);
            from = u64::from(start) + 65_536;
            written += 65_536;
        }
    }
    match u32::try_from(from) {
        Ok(0) => bitmap.iter().next_many(out).len(),
        Ok(from) => written + bitmap.range(from..).next_many(&mut out[written..]).len(),
        Err(_) => written,
    }
}

fn common_to(first: &Counted, second: &Counted, rest: &[&Counted]) -> RoaringBitmap {
    let mut common = &first.0 & &second.0;
    rest.iter().for_each(|set| common &= &set.0);
    common
}

impl Contender for Roaring {
    fn size_in_bits(&self) -> u64 {
        self.0.iter().map(|(bitmap, _)| 8 * bitmap.serialized_size() as u64).sum()
    }

    fn intersect(&self, query: &[usize], out: &mut Vec<u32>) -> usize {
        // Listing two sets in order would cost time that a user does not pay.
        if let [a, b] = *query {
            return write(&(&self.0[a].0 & &self.0[b].0), out);
        }
        match &smallest_first(&self.0, query, |set| set.1)[..] {
            [] => 0,
            [only] => write(&only.0, out),
            [first, second, rest @ ..] => write(&common_to(first, second, rest), out),
        }
    }

    fn count(&self, query: &[usize], _: &mut Vec<u32>) -> usize {
        if let [a, b] = *query {
            return self.0[a].0.intersection_len(&self.0[b].0) as usize;
        }
        let len = match &smallest_first(&self.0, query, |set| set.1)[..] {
            [] => 0,
            [only] => only.1,
            [first, last] => first.0.intersection_len(&last.0),
            [first, second, between @ .., last] => {
                common_to(first, second, between).intersection_len(&last.0)
            }
        };
        len as usize
    }

    fn unite(&self, query: &[usize], out: &mut Vec<u32>) -> usize {
        match *query {
            [a, b] => write(&(&self.0[a].0 | &self.0[b].0), out),
            _ => write(&query.iter().map(|&list| &self.0[list].0).union(), out),
        }
    }

    fn look_up(&self, list: usize, probes: &[u32], out: &mut Vec<u32>) -> usize {
        keep_probes(probes, out, |value| self.0[list].0.contains(value))
    }
}
