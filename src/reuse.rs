//! Buffers that a thread keeps between queries.
//!
//! Repeated queries should allocate nothing, above all in wasm, whose allocator has one lock for
//! all threads. But one huge query should not hold its memory until the thread ends.

use std::cell::Cell;
use std::thread::LocalKey;

/// The most bytes kept in a buffer of working memory. Only a query of over 4,000 sets needs more.
pub(crate) const MOST_WORKING: usize = 1 << 20;

/// The most bytes kept in a buffer of results: 16 million values, eight times the longest list
/// that the benchmark draws, so that timed rounds do not allocate.
#[cfg(feature = "parallel")]
pub(crate) const MOST_RESULTS: usize = 64 << 20;

/// What a thread-local holds. It is empty while its buffer is in use.
pub(crate) type Slot<T> = Cell<Option<T>>;

pub(crate) trait Reusable: Default {
    fn heap_bytes(&self) -> usize;
}

impl Reusable for Vec<u32> {
    fn heap_bytes(&self) -> usize {
        self.capacity() * size_of::<u32>()
    }
}

/// Lends `work` the thread's buffer as its last user left it, and keeps it afterwards unless it has
/// grown past `most_bytes`.
///
/// The buffer is a new one if the slot is in use, or is gone because the thread is ending.
#[inline(always)]
pub(crate) fn with<T: Reusable, R>(
    slot: &'static LocalKey<Slot<T>>,
    most_bytes: usize,
    work: impl FnOnce(&mut T) -> R,
) -> R {
    let mut buffer = slot.try_with(Cell::take).ok().flatten().unwrap_or_default();
    let outcome = work(&mut buffer);
    if buffer.heap_bytes() <= most_bytes {
        _ = slot.try_with(|slot| slot.set(Some(buffer)));
    }
    outcome
}

/// The size of the buffer that the next user would get.
#[cfg(test)]
pub(crate) fn kept_bytes<T: Reusable>(slot: &'static LocalKey<Slot<T>>) -> usize {
    let buffer = slot.take();
    let bytes = buffer.as_ref().map_or(0, T::heap_bytes);
    slot.set(buffer);
    bytes
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;
    use crate::{ByteTrie, RTrie};
    use std::sync::mpsc::{Sender, channel};

    /// The multiples of 6, by every public intersection.
    fn every_intersection(end: u32) -> Vec<Vec<u32>> {
        let multiples = |of| (0..end).step_by(of);
        let tries = [&RTrie::from_iter(multiples(2)), &RTrie::from_iter(multiples(3))];
        let bytes = [&ByteTrie::from_iter(multiples(2)), &ByteTrie::from_iter(multiples(3))];
        let mut answers = Vec::new();
        let mut answer = |query: &dyn Fn(&mut Vec<u32>)| {
            let mut out = Vec::new();
            query(&mut out);
            answers.push(out);
        };
        let first = |count: u64| (0..count as u32).map(|nth| 6 * nth);
        answer(&|out| out.extend(RTrie::intersection(&tries).iter()));
        answer(&|out| RTrie::intersection_into(&tries, out));
        answer(&|out| out.extend(first(RTrie::intersection_len(&tries))));
        answer(&|out| RTrie::intersection_ranks(&tries, |value, _| out.push(value)));
        answer(&|out| ByteTrie::intersection_into(&bytes, out));
        answer(&|out| out.extend(first(ByteTrie::intersection_len(&bytes))));
        answer(&|out| out.extend(bytes[0].iter().filter(|value| value % 3 == 0)));
        #[cfg(feature = "parallel")]
        {
            answer(&|out| out.extend(RTrie::par_intersection(&tries).iter()));
            answer(&|out| RTrie::par_intersection_into(&tries, out));
            answer(&|out| ByteTrie::par_intersection_into(&bytes, out));
            // With one core the calls above are not split.
            let all = Vec::from_iter(multiples(6));
            let parts = Vec::from_iter(all.chunks(50_000));
            let task = |nth: usize, out: &mut Vec<u32>| out.extend(parts[nth]);
            answer(&|out| crate::ordered_tasks::run(parts.len(), out, &task));
        }
        answers
    }

    #[test]
    fn every_intersection_works_in_a_thread_locals_destructor() {
        const END: u32 = 1_300_000;
        struct QueriesOnDrop(Sender<Vec<Vec<u32>>>);
        impl Drop for QueriesOnDrop {
            fn drop(&mut self) {
                _ = self.0.send(every_intersection(END));
            }
        }
        thread_local! {
            static EARLY: Slot<QueriesOnDrop> = const { Cell::new(None) };
            static LATE: Slot<QueriesOnDrop> = const { Cell::new(None) };
        }
        let (sender, receiver) = channel();
        // In whichever order the platform destroys them, one of the two outlives the buffers.
        let thread = std::thread::spawn(move || {
            EARLY.set(Some(QueriesOnDrop(sender.clone())));
            every_intersection(END);
            LATE.set(Some(QueriesOnDrop(sender)));
        });
        thread.join().unwrap();
        let want = Vec::from_iter((0..END).step_by(6));
        for _ in 0..2 {
            assert!(receiver.recv().unwrap().iter().all(|answer| *answer == want));
        }
    }
}
