//! Unaligned reads and writes without bounds checks.
//!
//! Debug builds, and so all tests, do check them. So does `--cfg trieset_checked`, which measures
//! what they gain.

use std::marker::PhantomData;
use std::mem::MaybeUninit;

const CHECKED: bool = cfg!(any(debug_assertions, trieset_checked));

/// Reads a `T` that starts at element `at`.
///
/// # Safety
/// It must end inside `slice`, and every bit pattern must be a valid `T`.
#[inline(always)]
pub(super) unsafe fn read<T: Copy, E>(slice: &[E], at: usize) -> T {
    assert!(!CHECKED || at * size_of::<E>() + size_of::<T>() <= size_of_val(slice));
    // SAFETY: the caller's promise.
    unsafe { slice.as_ptr().add(at).cast::<T>().read_unaligned() }
}

/// Writes a `T` that starts at element `at`.
///
/// # Safety
/// It must end inside `slice`, `T` must have no padding, and every bit pattern must be a valid `E`.
#[inline(always)]
pub(super) unsafe fn write<T: Copy, E>(slice: &mut [E], at: usize, value: T) {
    assert!(!CHECKED || at * size_of::<E>() + size_of::<T>() <= size_of_val(slice));
    // SAFETY: the caller's promise.
    unsafe { slice.as_mut_ptr().add(at).cast::<T>().write_unaligned(value) }
}

/// The bytes from `start` on.
///
/// # Safety
/// There are at least `start` of them.
#[inline(always)]
pub(super) unsafe fn from(bytes: &[u8], start: usize) -> &[u8] {
    assert!(!CHECKED || start <= bytes.len());
    // SAFETY: the caller's promise.
    unsafe { bytes.get_unchecked(start..) }
}

/// As `read`, for a value that must stay a load of its own. The compiler would take it from a word
/// or vector of its neighbours instead, which is slower.
///
/// # Safety
/// As for `read`.
#[inline(always)]
pub(super) unsafe fn read_alone<T: Copy, E>(slice: &[E], at: usize) -> T {
    #[derive(Clone, Copy)]
    #[repr(C, packed)]
    struct Unaligned<T>(T);
    assert!(!CHECKED || at * size_of::<E>() + size_of::<T>() <= size_of_val(slice));
    // SAFETY: the caller's promise, and the type needs no alignment.
    unsafe { slice.as_ptr().add(at).cast::<Unaligned<T>>().read_volatile().0 }
}

/// The next free entry of some room. It is a pointer, because wasm would scale and add an index
/// for every write.
pub(super) struct Cursor<'a> {
    start: *mut MaybeUninit<u32>,
    next: *mut MaybeUninit<u32>,
    len: usize,
    room: PhantomData<&'a mut [MaybeUninit<u32>]>,
}

impl<'a> Cursor<'a> {
    #[inline(always)]
    pub fn new(room: &'a mut [MaybeUninit<u32>]) -> Self {
        let start = room.as_mut_ptr();
        Self { start, next: start, len: room.len(), room: PhantomData }
    }

    /// The number of entries that it has passed.
    #[inline(always)]
    pub fn passed(&self) -> usize {
        // SAFETY: `next` has only moved forward within the room.
        unsafe { self.next.offset_from_unsigned(self.start) }
    }

    /// The entries that it has not passed.
    #[inline(always)]
    pub fn rest(&mut self) -> &mut [MaybeUninit<u32>] {
        // SAFETY: these are the end of the room, which the cursor has borrowed.
        unsafe { std::slice::from_raw_parts_mut(self.next, self.len - self.passed()) }
    }

    /// # Safety
    /// That many entries are left.
    #[inline(always)]
    pub unsafe fn pass(&mut self, count: usize) {
        assert!(!CHECKED || count <= self.rest().len());
        // SAFETY: the caller's promise.
        self.next = unsafe { self.next.add(count) };
    }
}
