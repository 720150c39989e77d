//! One query of a run as the explorer takes it: whole, or the stretch of it that fits.

use super::workload::Workload;
use crate::input::{runs_of, write_name, write_runs};
use crate::text::{counted, grouped};

/// More would draw, but no longer at once.
const MOST_ELEMENTS: usize = 100_000;

pub(crate) struct Excerpt {
    /// The sets, as they would be typed.
    pub texts: Vec<String>,
    pub note: String,
}

fn within(list: &[u32], start: u64, end: u64) -> &[u32] {
    let below = |bound: u64| list.partition_point(|&value| u64::from(value) < bound);
    &list[below(start)..below(end)]
}

/// The largest subtree around `anchor` that fits. In it the certificate is that of the whole query.
fn stretch(lists: &[&[u32]], anchor: u64) -> (u64, u64) {
    let subtree = |height: u32| (anchor >> height << height, ((anchor >> height) + 1) << height);
    let fits = |&(start, end): &(u64, u64)| {
        lists.iter().map(|list| within(list, start, end).len()).sum::<usize>() <= MOST_ELEMENTS
    };
    (0..=32).rev().map(subtree).find(fits).unwrap_or((anchor, anchor + 1))
}

impl Workload {
    pub fn excerpt(&self, number: u64, most_sets: usize) -> Result<Excerpt, String> {
        let query =
            self.queries.get(number as usize).ok_or("the files no longer have that query")?;
        let shown = &query[..query.len().min(most_sets)];
        let lists = Vec::from_iter(shown.iter().map(|&list| &self.lists[list][..]));
        let shortest = lists.iter().min_by_key(|list| list.len()).copied().unwrap_or_default();
        let is_common = |value: &&u32| lists.iter().all(|list| list.binary_search(value).is_ok());
        let anchor = shortest.iter().find(is_common).or(shortest.first()).copied().unwrap_or(0);
        let (start, end) = stretch(&lists, anchor.into());
        let text = |(&list, values): (&usize, &&[u32])| {
            write_name(&self.names[list]) + &write_runs(runs_of(within(values, start, end)), ",")
        };
        let mut note = format!("This is query {} of the benchmark.", grouped(number + 1));
        if lists.iter().any(|list| within(list, start, end).len() < list.len()) {
            let total = counted(lists.iter().map(|list| list.len() as u64).sum(), "element");
            let [first, last] = [start, end - 1].map(grouped);
            note += &format!(" Of its {total}, only those from {first} to {last} are here.");
        }
        if shown.len() < query.len() {
            note += &format!(" Only {most_sets} of its {} sets are here.", query.len());
        }
        Ok(Excerpt { texts: shown.iter().zip(&lists).map(text).collect(), note })
    }
}
