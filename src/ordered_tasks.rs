//! Runs numbered tasks on rayon's threads and joins their outputs in order.

use std::cell::Cell;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// More tasks balance skewed data better; fewer cost less to cut.
pub(crate) const TASKS_PER_THREAD: usize = 8;

thread_local! {
    /// Kept between queries, because the wasm allocator has one lock for all threads.
    static BUFFERS: Cell<Vec<Mutex<Vec<u32>>>> = const { Cell::new(Vec::new()) };
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Appends to `out` what `task(0, ..)`, `task(1, ..)` and so on append.
///
/// The caller takes tasks from the front and writes straight to `out`; helpers take from the back
/// into buffers. So only the helpers' share is copied, and a helper that wakes late costs nothing.
pub(crate) fn run(count: usize, out: &mut Vec<u32>, task: &(dyn Fn(usize, &mut Vec<u32>) + Sync)) {
    if count < 2 {
        return (0..count).for_each(|number| task(number, out));
    }
    let mut buffers = BUFFERS.take();
    buffers.resize_with(buffers.len().max(count), Mutex::default);
    let waiting = Mutex::new(0..count);
    let take_first = || lock(&waiting).next();
    let take_last = || lock(&waiting).next_back();
    let help = || {
        while let Some(number) = take_last() {
            task(number, &mut lock(&buffers[number]));
        }
    };
    let lead = || std::iter::from_fn(take_first).for_each(|number| task(number, out));
    rayon::join(lead, || {
        on_threads(rayon::current_num_threads().min(count).saturating_sub(1), &help)
    });
    for mut buffer in buffers[..count].iter().map(lock) {
        #[cfg(target_arch = "wasm32")]
        crate::shared_memory::catch_up(buffer.as_ptr(), buffer.len());
        out.append(&mut buffer);
    }
    BUFFERS.set(buffers);
}

/// Runs `work` once for each of `threads`, in parallel where threads are free.
pub(crate) fn on_threads(threads: usize, work: &(dyn Fn() + Sync)) {
    match threads {
        0 => {}
        1 => work(),
        _ => {
            _ = rayon::join(
                || on_threads(threads / 2, work),
                || on_threads(threads.div_ceil(2), work),
            )
        }
    }
}
