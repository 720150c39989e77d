//! Why the result is as it is, from the shape of the lists.

use super::percent;
use super::summary::figure;
use crate::bench::report::{FormUse, Report, Shape};
use crate::text::{counted, grouped};

/// From one value in this many, a bitset is no larger than 16-bit arrays.
const DENSE: f64 = 16.0;
const SPARSE: f64 = 1000.0;
const CLUSTERED: f64 = 1.5;
const LONG_RUN: f64 = 8.0;

/// A form of the byte trie's blocks, as the lists use it.
pub(crate) struct FormShare {
    pub form: String,
    pub meaning: &'static str,
    pub blocks: String,
    /// Of all the elements.
    pub share: f64,
}

fn meaning(form: &str) -> &'static str {
    match form {
        "Tails" => "a short list of 16-bit values",
        "Runs" => "the ends of its runs",
        "Packed" => "a trie of bytes, for clusters",
        "Spread" => "a trie of two levels, for middling density",
        "Unpacked" => "a plain bitmap",
        "Full" => "every value, in no space",
        _ => "",
    }
}

impl Report {
    fn density(&self, span: u64) -> String {
        let data = &self.data;
        let one_in = data.lists as f64 * span as f64 / data.integers as f64;
        let amount = match one_in {
            ..DENSE => format!("{} of the values", percent(1.0 / one_in)),
            _ => format!("one value in {}", grouped(one_in.round() as u64)),
        };
        let effect = match one_in {
            ..DENSE => "That is dense: a plain bitset wastes little, and is hard to beat.",
            SPARSE.. => "That is sparse: a bitset is mostly zeros, and skipping is what counts.",
            _ => "That is in between: a bitset can still be quick, but is mostly zeros.",
        };
        format!("From the smallest element to the largest, the average list has {amount}. {effect}")
    }

    /// A heading and its sentences, for density, clustering and runs.
    pub fn reasons(&self) -> Vec<(&'static str, String)> {
        let Some(Shape { span, clustering, mean_run, .. }) = self.shape else { return Vec::new() };
        let clusters = match clustering {
            CLUSTERED.. => format!(
                "Random lists of these sizes would touch {} times as many stretches of 64 values. \
                 The tries store only the stretches in use, and skip the rest.",
                figure(clustering)
            ),
            _ => "The elements are spread about as evenly as random ones, so the tries have few \
                  paths to share and little to skip."
                .into(),
        };
        let effect = match mean_run {
            LONG_RUN.. => "The byte trie, the rTries and Roaring store a long run almost for free.",
            _ => "That is too short for storing runs to save much.",
        };
        let runs =
            format!("Consecutive values come in runs of {} on average. {effect}", figure(mean_run));
        vec![("Density", self.density(span)), ("Clustering", clusters), ("Runs", runs)]
    }

    /// The most used first.
    pub fn forms(&self) -> Vec<FormShare> {
        let share_of = |FormUse { form, blocks, integers }: &FormUse| FormShare {
            form: form.clone(),
            meaning: meaning(form),
            blocks: counted(*blocks, "block"),
            share: *integers as f64 / self.data.integers as f64,
        };
        let mut forms =
            Vec::from_iter(self.shape.iter().flat_map(|shape| &shape.forms).map(share_of));
        forms.sort_by(|a, b| b.share.total_cmp(&a.share));
        forms
    }
}
