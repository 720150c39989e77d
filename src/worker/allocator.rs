//! The system allocator, made safe from the trap that [`crate::shared_memory`] describes.
#![allow(unsafe_code)]

use crate::shared_memory::catch_up;
use std::alloc::{GlobalAlloc, Layout, System};

#[global_allocator]
static ALLOCATOR: CatchingUp = CatchingUp;

struct CatchingUp;

/// Up to this alignment the system allocator shrinks a block where it is, without a copy.
const NATURAL_ALIGNMENT: usize = 8;

// SAFETY: every block comes from `System` and goes back to it, with the caller's layout. The
// provided `alloc_zeroed` fills only after `alloc`.
unsafe impl GlobalAlloc for CatchingUp {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promise.
        let block = unsafe { System.alloc(layout) };
        if !block.is_null() {
            catch_up(block, layout.size());
        }
        block
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, old: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller promises a live block and a valid size. The new block is another, and
        // both hold the copy.
        unsafe {
            if size <= layout.size() && layout.align() <= NATURAL_ALIGNMENT {
                return System.realloc(old, layout, size);
            }
            let new = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
            if !new.is_null() {
                catch_up(old, layout.size());
                new.copy_from_nonoverlapping(old, size.min(layout.size()));
                self.dealloc(old, layout);
            }
            new
        }
    }
}
