//! Runs numbered tasks on rayon's threads and joins their outputs in order.

use crate::reuse::{self, MOST_RESULTS, Reusable, Slot};
use std::cell::Cell;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// More tasks balance skewed data better; fewer cost less to cut.
pub(crate) const TASKS_PER_THREAD: usize = 8;

/// One for each task.
type Buffers = Vec<Mutex<Vec<u32>>>;

thread_local! {
    static BUFFERS: Slot<Buffers> = const { Cell::new(None) };
}

impl Reusable for Buffers {
    fn heap_bytes(&self) -> usize {
        let results: usize = self.iter().map(|buffer| lock(buffer).heap_bytes()).sum();
        results + size_of_val(self.as_slice())
    }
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
    reuse::with(&BUFFERS, MOST_RESULTS, |buffers| {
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
        let other_threads = rayon::current_num_threads().min(count).saturating_sub(1);
        rayon::join(lead, || on_threads(other_threads, &help));
        for mut buffer in buffers[..count].iter().map(lock) {
            #[cfg(target_arch = "wasm32")]
            crate::shared_memory::catch_up(buffer.as_ptr(), buffer.len());
            out.append(&mut buffer);
        }
    });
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

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;
    use std::sync::Barrier;

    #[test]
    fn only_a_huge_result_gives_its_buffers_back() {
        let kept_after = |values| {
            // The two tasks meet, so the second runs on another thread and into a buffer.
            let meeting = Barrier::new(2);
            let mut out = Vec::new();
            run(2, &mut out, &|number, out| {
                meeting.wait();
                out.reserve(number * values);
                out.push(number as u32);
            });
            assert_eq!(out, [0, 1]);
            reuse::kept_bytes(&BUFFERS)
        };
        crate::testing::in_pool(|| {
            assert!(kept_after(1000) >= 4000);
            assert_eq!(kept_after(MOST_RESULTS / 4 + 1), 0);
        });
    }
}
