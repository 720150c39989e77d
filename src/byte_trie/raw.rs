//! Unaligned reads and writes without bounds checks.
//!
//! Debug builds, and so all tests, do check them. So does `--cfg trieset_checked`, which measures
//! what they gain.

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

/// As `read`, for a 16-bit value that must stay a load of its own. The compiler would take it
/// from a vector of its neighbours instead, which is slower.
///
/// # Safety
/// It must end inside `bytes`.
#[inline(always)]
pub(super) unsafe fn read_alone(bytes: &[u8], at: usize) -> u16 {
    #[derive(Clone, Copy)]
    #[repr(C, packed)]
    struct Unaligned(u16);
    assert!(!CHECKED || at + 2 <= bytes.len());
    // SAFETY: the caller's promise, and the type needs no alignment.
    unsafe { bytes.as_ptr().add(at).cast::<Unaligned>().read_volatile().0 }
}
