//! The wasm side of the npm package. Only numbers cross over: npm/wasm.js names a set by its slot
//! here, and reads and writes two buffers in place.

// Nothing here is `unsafe` but the attribute that names an export.
#![allow(unsafe_code)]

use crate::ByteTrie;
use std::cell::RefCell;

/// A buffer keeps this many bytes from one call to the next.
const MOST_KEPT: usize = 16 << 20;
const NONE: f64 = -1.0;

#[derive(Default)]
struct Heap {
    slots: Vec<ByteTrie>,
    vacant: Vec<usize>,
    values: Vec<u32>,
    /// A saved set, or an error's text.
    bytes: Vec<u8>,
}

thread_local! {
    static HEAP: RefCell<Heap> = RefCell::default();
}

fn empty<T>(buffer: &mut Vec<T>) {
    buffer.clear();
    buffer.shrink_to(MOST_KEPT / size_of::<T>());
}

impl Heap {
    fn keep(&mut self, set: ByteTrie) -> usize {
        let Some(slot) = self.vacant.pop() else {
            self.slots.push(set);
            return self.slots.len() - 1;
        };
        self.slots[slot] = set;
        slot
    }

    fn combine(&mut self, a: usize, b: usize, with: fn(&ByteTrie, &ByteTrie) -> ByteTrie) -> usize {
        self.keep(with(&self.slots[a], &self.slots[b]))
    }

    /// Calls `work` with the sets whose slots are in `values`, and with `values` emptied.
    fn with_listed<R>(&mut self, work: impl FnOnce(&[&ByteTrie], &mut Vec<u32>) -> R) -> R {
        let sets = Vec::from_iter(self.values.iter().map(|&slot| &self.slots[slot as usize]));
        self.values.clear();
        work(&sets, &mut self.values)
    }

    /// The slot of the set, or `NONE` with the error in `bytes`.
    fn keep_or_tell(&mut self, outcome: Result<ByteTrie, impl ToString>) -> f64 {
        match outcome {
            Ok(set) => self.keep(set) as f64,
            Err(error) => {
                self.bytes = error.to_string().into_bytes();
                NONE
            }
        }
    }
}

fn or_none(value: Option<u32>) -> f64 {
    value.map_or(NONE, f64::from)
}

/// Each body has the heap as `$heap`.
macro_rules! exports {
    ($heap:ident; $(
        $(#[$meta:meta])* fn $name:ident($($arg:ident: $type:ty),*) $(-> $output:ty)? $body:block
    )*) => {$(
        $(#[$meta])*
        #[unsafe(export_name = concat!("set_", stringify!($name)))]
        extern "C" fn $name($($arg: $type),*) $(-> $output)? {
            HEAP.with_borrow_mut(|$heap| $body)
        }
    )*};
}

exports! {
    heap;

    /// Makes room for values or slots, and returns its address.
    fn value_room(count: usize) -> *mut u32 {
        empty(&mut heap.values);
        heap.values.resize(count, 0);
        heap.values.as_mut_ptr()
    }
    fn byte_room(count: usize) -> *mut u8 {
        empty(&mut heap.bytes);
        heap.bytes.resize(count, 0);
        heap.bytes.as_mut_ptr()
    }
    fn values_address() -> *const u32 { heap.values.as_ptr() }
    fn value_count() -> usize { heap.values.len() }
    fn bytes_address() -> *const u8 { heap.bytes.as_ptr() }
    fn byte_count() -> usize { heap.bytes.len() }

    fn values_are_sorted() -> bool { heap.values.is_sorted() }
    /// The values are sorted, and may repeat.
    fn from_values() -> f64 {
        heap.values.dedup();
        heap.keep_or_tell(ByteTrie::from_sorted(heap.values.iter().copied()))
    }
    /// The values are the first and last of each range.
    fn from_ranges() -> f64 {
        let ranges = heap.values.as_chunks().0.iter().map(|&[first, last]| first..=last);
        heap.keep_or_tell(ByteTrie::from_ranges(ranges))
    }
    fn from_bytes() -> f64 { heap.keep_or_tell(ByteTrie::from_bytes(&heap.bytes)) }
    fn to_bytes(slot: usize) { heap.bytes = heap.slots[slot].to_bytes(); }
    fn to_bytes_as_is(slot: usize) { heap.bytes = heap.slots[slot].to_bytes_as_is(); }
    fn compact(slot: usize) { heap.slots[slot].compact(); }
    fn free(slot: usize) {
        heap.slots[slot] = ByteTrie::default();
        heap.vacant.push(slot);
    }

    fn len(slot: usize) -> f64 { heap.slots[slot].len() as f64 }
    fn size_in_bytes(slot: usize) -> f64 { heap.slots[slot].size_in_bytes() as f64 }
    fn contains(slot: usize, value: u32) -> bool { heap.slots[slot].contains(value) }
    fn rank(slot: usize, value: u32) -> f64 { heap.slots[slot].rank(value) as f64 }
    fn select(slot: usize, nth: f64) -> f64 { or_none(heap.slots[slot].select(nth as u64)) }
    fn predecessor(slot: usize, value: u32) -> f64 { or_none(heap.slots[slot].predecessor(value)) }
    fn successor(slot: usize, value: u32) -> f64 { or_none(heap.slots[slot].successor(value)) }
    /// Puts up to `most` elements from `first` on in the values.
    fn read_from(slot: usize, first: u32, most: usize) {
        empty(&mut heap.values);
        heap.values.extend(heap.slots[slot].range(first..).take(most));
    }

    fn and(a: usize, b: usize) -> usize { heap.combine(a, b, |a, b| a & b) }
    fn or(a: usize, b: usize) -> usize { heap.combine(a, b, ByteTrie::union) }
    fn and_not(a: usize, b: usize) -> usize { heap.combine(a, b, ByteTrie::difference) }
    fn xor(a: usize, b: usize) -> usize { heap.combine(a, b, ByteTrie::symmetric_difference) }
    fn is_subset(a: usize, b: usize) -> bool { heap.slots[a].is_subset(&heap.slots[b]) }
    fn is_disjoint(a: usize, b: usize) -> bool { heap.slots[a].is_disjoint(&heap.slots[b]) }

    /// These three take the slots of their sets from the values.
    fn intersect_listed() { heap.with_listed(ByteTrie::intersection_into); }
    fn count_listed() -> f64 { heap.with_listed(|sets, _| ByteTrie::intersection_len(sets)) as f64 }
    fn unite_listed() -> usize {
        let union = heap.with_listed(|sets, _| ByteTrie::union_of(sets));
        heap.keep(union)
    }
}
