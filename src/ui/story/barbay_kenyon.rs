//! Frames for Barbay and Kenyon's algorithm.

use super::sentence::{Words, conclusion, words};
use super::{Fingers, Frame, Progress, Unit, Work};
use crate::Span;
use crate::explain::{Interval, SearchStep, gallop, search_start};
use crate::text::counted;
use crate::ui::model::Model;

/// The step's set, its candidate, and where it leaves that set's finger.
fn effect(arrays: &[&[u32]], step: SearchStep) -> (usize, u32, usize) {
    match step {
        SearchStep::Search { set, candidate, to, .. } => (set, candidate, to),
        SearchStep::Match { set, value } => {
            (set, value, arrays[set].partition_point(|&x| x <= value))
        }
    }
}

/// What is ruled out from `first` up to the element at `finger` of `set`.
fn gap(
    model: &Model,
    arrays: &[&[u32]],
    set: usize,
    first: u64,
    finger: usize,
) -> Option<Interval> {
    let end = arrays[set].get(finger).map_or(model.universe, |&next| next.into());
    (first < end)
        .then(|| Interval { range: first as u32..=(end - 1) as u32, ruled_out_by: Some(set) })
}

fn proved_by(
    model: &Model,
    arrays: &[&[u32]],
    step: SearchStep,
) -> impl Iterator<Item = Interval> + use<> {
    let (set, candidate, finger) = effect(arrays, step);
    let matched = matches!(step, SearchStep::Match { .. });
    let result = matched.then_some(Interval { range: candidate..=candidate, ruled_out_by: None });
    result.into_iter().chain(gap(
        model,
        arrays,
        set,
        u64::from(candidate) + u64::from(matched),
        finger,
    ))
}

/// The intervals that `taken` steps have proved and that meet `window`, up to `most` of them.
pub(crate) fn known_intervals(
    model: &Model,
    taken: &[SearchStep],
    window: Span,
    most: usize,
) -> Vec<Interval> {
    let arrays = model.arrays();
    let first =
        taken.partition_point(|&step| effect(&arrays, step).1 < window.start).saturating_sub(1);
    let proved = gap(model, &arrays, 0, 0, 0)
        .into_iter()
        .chain(taken[first..].iter().flat_map(|&step| proved_by(model, &arrays, step)));
    let begun = proved.take_while(|interval| *interval.range.start() <= window.last());
    begun.filter(|interval| *interval.range.end() >= window.start).take(most).collect()
}

/// Tells `probe` of each index that step `index` compares with its candidate.
fn replay(arrays: &[&[u32]], steps: &[SearchStep], index: usize, probe: impl FnMut(usize)) {
    if let SearchStep::Search { set, candidate, from, .. } = steps[index] {
        gallop(arrays[set], search_start(from, index, arrays.len()), candidate, probe);
    }
}

fn comparisons(arrays: &[&[u32]], steps: &[SearchStep]) -> u64 {
    let mut count = 0;
    for index in 0..steps.len() {
        replay(arrays, steps, index, |_| count += 1);
    }
    count
}

pub(super) fn frame(model: &Model, steps: &[SearchStep], number: usize) -> Frame {
    let arrays = model.arrays();
    let taken = &steps[..number.min(steps.len())];
    let mut fingers = Fingers { at: vec![0; arrays.len()], ..Fingers::default() };
    // Sets take turns, with at most one match between searches, so these steps hold every finger's
    // last move.
    for &step in &taken[taken.len().saturating_sub(2 * arrays.len() + 1)..] {
        let (set, _, finger) = effect(&arrays, step);
        fingers.at[set] = finger;
    }
    let (set, _, finger) = taken.last().map_or((0, 0, 0), |&step| effect(&arrays, step));
    let next = arrays[set].get(finger).copied();
    let onward = match next {
        Some(next) => format!("The next number there, {next}, is the new candidate."),
        None => format!("‹{set}› has run out, so the search is over."),
    };
    let Words { sentence, lines } = match taken.last().copied() {
        _ if number > steps.len() => {
            let delta = counted(model.delta, "interval");
            words(format!("{} The shortest certificate has δ = {delta}.", conclusion(model)), 0..0)
        }
        None => {
            let first = match next {
                Some(first) => format!("The first candidate is {first}, the first number of ‹0›."),
                None => "‹0› is empty, so there is no candidate.".into(),
            };
            words(
                format!("Each set is a sorted list, with a finger on its first number. {first}"),
                0..1,
            )
        }
        Some(SearchStep::Match { value, .. }) => words(
            format!(
                "Every list has {value}, so it is in the intersection. The finger of ‹{set}› moves \
                 on. {onward}"
            ),
            5..7,
        ),
        Some(SearchStep::Search { candidate, .. }) => {
            replay(&arrays, steps, taken.len() - 1, |index| fingers.probes.push(index));
            let search = format!("A doubling search looks for {candidate} in ‹{set}›");
            let comparisons = counted(fingers.probes.len() as u64, "comparison");
            match next {
                Some(next) if next == candidate => {
                    words(format!("{search}, and finds it after {comparisons}."), 2..3)
                }
                None if fingers.probes.is_empty() => {
                    words(format!("{search}, which has no more numbers. The search is over."), 3..4)
                }
                _ => words(
                    format!(
                        "{search}, and {comparisons} later it is known to be missing. {onward}"
                    ),
                    if next.is_some() { 4..5 } else { 3..4 },
                ),
            }
        }
    };
    let is_running = number <= steps.len();
    let came_from = match taken.last() {
        Some(&SearchStep::Search { from, .. }) => from,
        _ => finger.saturating_sub(1),
    };
    fingers.came_from.extend(is_running.then_some((set, came_from)));
    fingers.newest = taken
        .last()
        .filter(|_| is_running)
        .and_then(|&step| proved_by(model, &arrays, step).last());
    let shown = next.or(taken.last().map(|&step| effect(&arrays, step).1)).filter(|_| is_running);
    Frame {
        sentence,
        lines,
        bands: Vec::from_iter(shown.map(|value| Span::around(value, 0))),
        walks: vec![Progress {
            root: model.root(),
            step: None,
            settled: next.map_or(model.root().end(), u64::from),
        }],
        fingers: Some(fingers),
        work: (!is_running).then(|| Work {
            count: comparisons(&arrays, steps),
            unit: Unit::Comparison,
            copied: 0,
        }),
        ..Frame::default()
    }
}
