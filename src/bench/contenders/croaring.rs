//! CRoaring, the C library that the paper compares with. It picks AVX2 or AVX-512 at run time.

use super::{Contender, smallest_first};
use croaring::{Bitmap, Portable};

pub(super) struct CRoaring(Vec<(Bitmap, u64)>);

impl CRoaring {
    pub fn new(lists: &[Vec<u32>]) -> Self {
        let build = |list: &Vec<u32>| {
            let mut bitmap = Bitmap::of(list);
            bitmap.run_optimize();
            bitmap.shrink_to_fit();
            (bitmap, list.len() as u64)
        };
        Self(lists.iter().map(build).collect())
    }
}

impl Contender for CRoaring {
    fn size_in_bits(&self) -> u64 {
        self.0
            .iter()
            .map(|(bitmap, _)| 8 * bitmap.get_serialized_size_in_bytes::<Portable>() as u64)
            .sum()
    }

    fn intersect(&self, query: &[usize], out: &mut Vec<u32>) -> usize {
        // `to_vec` allocates, but is the only way to its SIMD decoder. Freeing first lets it reuse
        // that memory.
        *out = Vec::new();
        *out = match &smallest_first(&self.0, query, |set| set.1)[..] {
            [] => Vec::new(),
            [only] => only.0.to_vec(),
            [first, second, rest @ ..] => {
                let mut common = first.0.and(&second.0);
                rest.iter().for_each(|set| common.and_inplace(&set.0));
                common.to_vec()
            }
        };
        out.len()
    }
}
