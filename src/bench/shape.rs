//! Measures what the lists are like, so that a result can be explained.

use super::report::{FormUse, Shape};
use crate::ByteTrie;
use crate::byte_trie::Form;

pub(super) fn of(lists: &[Vec<u32>]) -> Shape {
    // Ids often start far from zero, and that is neither sparseness nor clustering.
    let least = lists.iter().filter_map(|list| list.first()).min().copied().unwrap_or(0);
    let most = lists.iter().filter_map(|list| list.last()).max().copied().unwrap_or(0);
    let span = u64::from(most - least) + 1;
    let all_words = span.div_ceil(64) as f64;
    let mut words = 0;
    let mut words_if_random = 0.0;
    let mut runs = 0;
    let unused = |form: Form| FormUse { form: format!("{form:?}"), blocks: 0, integers: 0 };
    let mut forms = Form::ALL.map(unused);
    for list in lists {
        let neighbours = || list.iter().zip(list.iter().skip(1));
        let first = usize::from(!list.is_empty());
        words += first + neighbours().filter(|&(a, b)| a / 64 != b / 64).count();
        runs += first + neighbours().filter(|&(a, b)| a + 1 != *b).count();
        let density = list.len() as f64 / span as f64;
        words_if_random += all_words * (1.0 - (1.0 - density).powi(64));
        let set = ByteTrie::from_sorted(list.iter().copied()).expect("lists increase");
        for (form, len) in set.forms() {
            forms[form as usize].blocks += 1;
            forms[form as usize].integers += u64::from(len);
        }
    }
    let integers: usize = lists.iter().map(Vec::len).sum();
    Shape {
        span,
        clustering: words_if_random / words.max(1) as f64,
        mean_run: integers as f64 / runs.max(1) as f64,
        forms: forms.into_iter().filter(|form| form.blocks > 0).collect(),
    }
}
