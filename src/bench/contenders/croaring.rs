//! CRoaring, the C library that the paper compares with. It picks AVX2 or AVX-512 at run time.

use super::{Contender, Few, keep_probes, room, smallest_first};
use croaring::{Bitmap, Portable};

/// A bitmap with its length.
type Counted = (Bitmap, u64);

pub(super) struct CRoaring(Vec<Counted>);

/// A run-optimised bitmap.
pub fn build(list: &[u32]) -> Bitmap {
    let mut bitmap = Bitmap::of(list);
    bitmap.run_optimize();
    bitmap.shrink_to_fit();
    bitmap
}

/// Writes the values to the start of `out`, and returns their number. The crate reaches CRoaring's
/// SIMD decoder only through `to_vec`, which would make it pay for an allocation.
#[allow(unsafe_code)]
pub fn write(bitmap: &Bitmap, out: &mut Vec<u32>) -> usize {
    let room = room(out, bitmap.cardinality() as usize);
    // SAFETY: `Bitmap` is a transparent wrapper of the C type, and the room holds all its values.
    unsafe {
        let raw = std::ptr::from_ref(bitmap).cast();
        croaring_sys::roaring_bitmap_to_uint32_array(raw, room.as_mut_ptr());
    }
    room.len()
}

impl CRoaring {
    pub fn new(lists: &[Vec<u32>]) -> Self {
        Self(lists.iter().map(|list| (build(list), list.len() as u64)).collect())
    }
}

fn common_to(first: &Counted, second: &Counted, rest: &[&Counted]) -> Bitmap {
    let mut common = first.0.and(&second.0);
    rest.iter().for_each(|set| common.and_inplace(&set.0));
    common
}

impl Contender for CRoaring {
    fn size_in_bits(&self) -> u64 {
        self.0
            .iter()
            .map(|(bitmap, _)| 8 * bitmap.get_serialized_size_in_bytes::<Portable>() as u64)
            .sum()
    }

    fn intersect(&self, query: &[usize], out: &mut Vec<u32>) -> usize {
        if let [a, b] = *query {
            return write(&self.0[a].0.and(&self.0[b].0), out);
        }
        match &smallest_first(&self.0, query, |set| set.1)[..] {
            [] => 0,
            [only] => write(&only.0, out),
            [first, second, rest @ ..] => write(&common_to(first, second, rest), out),
        }
    }

    fn count(&self, query: &[usize], _: &mut Vec<u32>) -> usize {
        if let [a, b] = *query {
            return self.0[a].0.and_cardinality(&self.0[b].0) as usize;
        }
        let len = match &smallest_first(&self.0, query, |set| set.1)[..] {
            [] => 0,
            [only] => only.1,
            [first, last] => first.0.and_cardinality(&last.0),
            [first, second, between @ .., last] => {
                common_to(first, second, between).and_cardinality(&last.0)
            }
        };
        len as usize
    }

    fn unite(&self, query: &[usize], out: &mut Vec<u32>) -> usize {
        match &query.iter().map(|&list| &self.0[list].0).collect::<Few<_>>()[..] {
            [a, b] => write(&a.or(b), out),
            all => write(&Bitmap::fast_or(all), out),
        }
    }

    fn look_up(&self, list: usize, probes: &[u32], out: &mut Vec<u32>) -> usize {
        keep_probes(probes, out, |value| self.0[list].0.contains(value))
    }
}
