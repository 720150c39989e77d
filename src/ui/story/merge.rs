//! Frames for a merge.

use super::sentence::conclusion;
use super::{Fingers, Frame, Progress};
use crate::Span;
use crate::explain::MergeStep;
use crate::text::{counted, listed};
use crate::ui::model::Model;

/// Where each finger is when `value` is compared, or at the end.
fn fingers_at(arrays: &[&[u32]], value: u64) -> Vec<usize> {
    arrays.iter().map(|values| values.partition_point(|&x| u64::from(x) < value)).collect()
}

fn narrate(arrays: &[&[u32]], at: &[usize], MergeStep { value, is_match }: MergeStep) -> String {
    let is_pair = arrays.len() == 2;
    if is_match {
        let fingers = if is_pair { "Both fingers are" } else { "Every finger is" };
        let movers = if is_pair { "Both" } else { "All the fingers" };
        return format!(
            "{fingers} on {value}, so {value} is in the intersection. {movers} move on."
        );
    }
    let under_fingers = Vec::from_iter(arrays.iter().zip(at).map(|(values, &index)| values[index]));
    let places =
        listed(under_fingers.iter().enumerate().map(|(set, under)| format!("{under} in ‹{set}›")));
    let smallest = if is_pair { "smaller" } else { "smallest" };
    format!(
        "The fingers are on {places}. They differ, so the merge moves past the {smallest} \
         number, {value}."
    )
}

/// A step shows the fingers on the numbers that it compares.
pub(super) fn frame(model: &Model, steps: &[MergeStep], number: usize) -> Frame {
    let arrays = model.arrays();
    let step = number.checked_sub(1).and_then(|index| steps.get(index)).copied();
    let past =
        |taken: usize| taken.checked_sub(1).map_or(0, |last| u64::from(steps[last].value) + 1);
    let before = number.saturating_sub(1).min(steps.len());
    let at = fingers_at(&arrays, past(before));
    let earlier = fingers_at(&arrays, past(before.saturating_sub(1)));
    let (sentence, lines) = match step {
        Some(step) => (narrate(&arrays, &at, step), if step.is_match { 2..3 } else { 3..4 }),
        None if number == 0 => {
            ("Each set is a sorted list, with a finger on its first number.".into(), 0..1)
        }
        None => {
            let work = counted(steps.len() as u64, "comparison");
            (
                format!(
                    "{} The merge stopped when a list ran out, after {work}.",
                    conclusion(model)
                ),
                0..0,
            )
        }
    };
    let settled = match step {
        Some(step) => u64::from(step.value) + u64::from(step.is_match),
        None if number == 0 => 0,
        None => model.root().end(),
    };
    let came_from = earlier.into_iter().enumerate().filter(|_| step.is_some()).collect();
    Frame {
        sentence: sentence.into(),
        lines,
        bands: Vec::from_iter(step.map(|step| Span::around(step.value, 0))),
        walks: vec![Progress { root: model.root(), step: None, settled }],
        fingers: Some(Fingers { at, came_from, ..Fingers::default() }),
        ..Frame::default()
    }
}
