//! The right answers, by plain merging and searching that shares no code with any contender.

use super::settings::Operation;
use super::workload::Workload;
use std::borrow::Cow;

/// Answers are kept up to this many elements in all, and worked out again beyond that.
const KEPT_ANSWERS: u64 = 16 << 20;

pub(super) struct Reference {
    answers: Vec<Vec<u32>>,
    pub mean_len: f64,
    pub empty_answers: u64,
}

fn common(lists: &[&Vec<u32>]) -> Vec<u32> {
    let shortest = lists.iter().min_by_key(|list| list.len());
    let mut common = shortest.map(|list| list.to_vec()).unwrap_or_default();
    for list in lists {
        let mut rest = list.iter().peekable();
        common.retain(|value| {
            while rest.next_if(|&other| other < value).is_some() {}
            rest.peek() == Some(&value)
        });
    }
    common
}

fn work_out(workload: &Workload, number: usize) -> Vec<u32> {
    let lists = Vec::from_iter(workload.queries[number].iter().map(|&list| &workload.lists[list]));
    let mut answer = match workload.operation {
        Operation::Intersect => common(&lists),
        Operation::Count => vec![common(&lists).len() as u32],
        Operation::Union => {
            let mut all = Vec::from_iter(lists.into_iter().flatten().copied());
            // The stable sort merges runs that are sorted already.
            all.sort();
            all.dedup();
            all
        }
        Operation::Contains => {
            let is_element = |value: &u32| lists[0].binary_search(value).is_ok();
            workload.probes[number].into_iter().filter(is_element).collect()
        }
    };
    answer.shrink_to_fit();
    answer
}

impl Reference {
    pub fn new(workload: &Workload) -> Self {
        let mut answers = Vec::new();
        let mut stored = 0;
        let mut total = 0;
        let mut empty_answers = 0;
        for number in 0..workload.queries.len() {
            let answer = work_out(workload, number);
            let is_count = workload.operation == Operation::Count;
            let len = if is_count { answer[0].into() } else { answer.len() as u64 };
            total += len;
            empty_answers += u64::from(len == 0);
            stored += answer.len() as u64;
            answers.extend((stored <= KEPT_ANSWERS).then_some(answer));
        }
        Self { answers, mean_len: total as f64 / workload.queries.len() as f64, empty_answers }
    }

    pub fn answer(&self, workload: &Workload, number: usize) -> Cow<'_, [u32]> {
        match self.answers.get(number) {
            Some(answer) => Cow::Borrowed(answer),
            None => Cow::Owned(work_out(workload, number)),
        }
    }
}
