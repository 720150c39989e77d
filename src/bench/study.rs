//! Puts the paper's theorem to the test: times single queries, and measures how hard each is.

use super::contenders::Contender;
use super::report::Point;
use super::workload::Workload;
use crate::Trie;
use crate::explain::{smallest_partition, trie_certificate_len};
use crate::input::runs_of;
use std::hint::black_box;
use web_time::Instant;

const MOST_POINTS: usize = 300;
/// A query is repeated for at least this long, and for this many steps of the clock.
const SHORTEST_US: f64 = 100.0;
const TICKS: f64 = 10.0;

/// The queries to study, in an order of which any beginning is spread over them all.
pub(super) fn sample(queries: usize) -> Vec<usize> {
    let slots = queries.next_power_of_two();
    let reversed = |turn: usize| turn.reverse_bits().checked_shr(usize::BITS - slots.ilog2());
    let all = (0..slots).map(|turn| reversed(turn).unwrap_or(0));
    all.filter(|&query| query < queries).take(MOST_POINTS).collect()
}

/// The better of two timings, since an interruption only ever adds.
fn time_alone(contender: &dyn Contender, query: &[usize], tick_us: f64, out: &mut Vec<u32>) -> f64 {
    let mut batch_us = |repeats: u32| {
        let start = Instant::now();
        (0..repeats).for_each(|_| _ = black_box(contender.intersect(query, out)));
        start.elapsed().as_secs_f64() * 1e6
    };
    let enough = SHORTEST_US.max(TICKS * tick_us);
    let mut repeats = 1;
    loop {
        let first = batch_us(repeats);
        let better = if first < enough { first } else { first.min(batch_us(repeats)) };
        if better >= enough / 2.0 && first >= enough {
            return better / f64::from(repeats);
        }
        repeats *= if 8.0 * better < enough { 8 } else { 2 };
    }
}

/// Keeps each list's trie from one query to the next.
#[derive(Default)]
pub(super) struct Examiner {
    tries: std::collections::BTreeMap<usize, Trie>,
    out: Vec<u32>,
}

impl Examiner {
    pub fn examine(
        &mut self,
        workload: &Workload,
        number: usize,
        contenders: &[&dyn Contender],
        tick_us: f64,
    ) -> Point {
        let query = &workload.queries[number];
        let universe = workload.data.universe;
        for &list in query {
            self.tries.entry(list).or_insert_with(|| {
                Trie::from_sorted(workload.lists[list].iter().copied(), universe)
                    .expect("lists increase, in their universe")
            });
        }
        let tries = Vec::from_iter(query.iter().map(|list| &self.tries[list]));
        let lists = query.iter().map(|&list| &workload.lists[list]);
        let runs = lists.clone().map(|list| runs_of(list)).collect();
        let time =
            |contender: &&dyn Contender| time_alone(*contender, query, tick_us, &mut self.out);
        Point {
            query: number as u64,
            certificate: trie_certificate_len(&tries),
            delta: smallest_partition(runs, universe).map(|part| part.delta_share()).sum(),
            elements: lists.map(|list| list.len() as u64).sum(),
            us: contenders.iter().map(time).collect(),
        }
    }
}
