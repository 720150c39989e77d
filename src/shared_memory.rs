//! Works around V8's late news of a shared wasm memory's growth.
//!
//! `memory.copy` and `memory.fill` check against the size that their thread last heard of, and so
//! can trap on memory that another thread has just added.

use std::arch::wasm32::{memory_grow, memory_size};

const PAGE_BYTES: usize = 1 << 16;

/// Returns once this thread may copy to and from `items`.
#[inline]
pub(crate) fn catch_up<T>(items: *const T, count: usize) {
    let pages = (items.addr() + count * size_of::<T>()).div_ceil(PAGE_BYTES);
    while memory_size::<0>() < pages {
        memory_grow::<0>(0);
    }
}
