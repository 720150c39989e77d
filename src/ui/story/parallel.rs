//! Frames for the parallel intersection. The split and each task's steps are the library's own; the
//! threads are played in lockstep, each taking the next task when it is free.

use super::sentence::{Words, words};
use super::walk::{cursor, cursor_after, is_routine, progress};
use super::{Cursor, Frame, Progress, Stage, Unit, Work, walk_words};
use crate::Span;
use crate::explain::{Step, Trace};
use crate::text::{counted, grouped, listed};
use crate::trie::Spot;
use crate::ui::model::Model;

struct Task {
    root: Span,
    trace: Trace,
    lane: usize,
    first_round: usize,
}

pub(crate) struct Schedule {
    /// The top trie's steps on the way down, where a `Copy` stands for a task, and those on the
    /// way back up.
    splitting: Vec<Step>,
    joining: Vec<Step>,
    tasks: Vec<Task>,
    pub lanes: usize,
    rounds: usize,
}

impl Schedule {
    pub fn new(model: &Model, lanes: usize) -> Self {
        let (top, traces) = model.split_traces(lanes);
        let (joining, splitting): (Vec<_>, Vec<_>) =
            top.iter().partition(|step| matches!(step, Step::Return(_)));
        let roots =
            splitting.iter().filter(|step| matches!(step, Step::Copy(_))).map(|step| step.span());
        let mut busy_until = vec![0; lanes];
        let assign = |(root, trace): (Span, Trace)| {
            let lane = (0..lanes).min_by_key(|&lane| busy_until[lane]).unwrap_or(0);
            let first_round = busy_until[lane];
            busy_until[lane] += trace.len();
            Task { root, trace, lane, first_round }
        };
        let tasks = roots.zip(traces).map(assign).collect();
        Self { splitting, joining, tasks, lanes, rounds: busy_until.into_iter().max().unwrap_or(0) }
    }

    pub fn len(&self) -> usize {
        self.splitting.len() + self.rounds + self.joining.len()
    }

    pub fn frame(&self, model: &Model, number: usize) -> Frame {
        let split = &self.splitting[..number.min(self.splitting.len())];
        let round = number - split.len();
        let joined = &self.joining[..round.saturating_sub(self.rounds).min(self.joining.len())];
        let mut frame = Frame { lanes: vec![Vec::new(); self.lanes], ..Frame::default() };
        for &step in split.iter().chain(joined) {
            match step {
                Step::Compare(span) => frame.top.push((span, Stage::Entered)),
                Step::Discard(span) | Step::Return(span) => frame.top.push((span, Stage::Done)),
                _ => {}
            }
            frame.intervals += u64::from(matches!(step, Step::Discard(_)));
        }
        let mut doing = vec!["has nothing left to do".to_owned(); self.lanes];
        let cut = split.iter().filter(|step| matches!(step, Step::Copy(_))).count();
        for Task { root, trace, lane, first_round } in &self.tasks[..cut] {
            let taken = round.saturating_sub(*first_round);
            let walk = progress(*root, trace, taken);
            frame.intervals += trace.after(taken).intervals;
            frame.walks.push(walk);
            frame.lanes[*lane].push(walk);
            if let Progress { step: Some(step), .. } = walk {
                frame.cursors.push(cursor(*root, trace, taken));
                frame.bands.push(step.span());
                doing[*lane] = walk_words::deed(step);
            }
        }
        let at_top =
            joined.last().or(split.last().filter(|_| round == 0)).filter(|_| number <= self.len());
        if let Some(&step) = at_top {
            frame.cursors = vec![Cursor { span: cursor_after(step, model.root()), from: None }];
            frame.bands = vec![step.span()];
        }
        let mut steps = frame.walks.iter().filter_map(|walk| walk.step).chain(at_top.copied());
        let is_routine = (1..=self.len()).contains(&number) && steps.all(is_routine);
        frame.in_passing = is_routine.then(|| "Nothing is decided in this step.".into());
        if number > self.len() {
            let above = split.iter().filter(|step| matches!(step, Step::Compare(_))).count();
            let ends = self.tasks.iter().map(|task| task.trace.after(task.trace.len()));
            let below: u64 = ends.clone().map(|end| end.compared).sum();
            let copied = ends.map(|end| end.copied).sum();
            frame.work = Some(Work { count: above as u64 + below, unit: Unit::And, copied });
        }
        let Words { sentence, lines } = match at_top.copied() {
            _ if number == 0 => words(
                format!(
                    "One thread walks the top of the tries and cuts them into tasks, which {} \
                     threads then share. In a round, each thread takes one step.",
                    self.lanes
                ),
                0..1,
            ),
            _ if number > self.len() => {
                let summary = walk_words::summary(model, frame.intervals, true);
                words(
                    format!(
                        "{summary} The threads ran for {}.",
                        counted(self.rounds as u64, "round")
                    ),
                    0..0,
                )
            }
            Some(Step::Copy(span)) => words(
                format!(
                    "The subtree at {span} is set aside as task {cut}. One thread will walk it \
                     later."
                ),
                2..3,
            ),
            Some(step) => Words {
                lines: if joined.is_empty() { 1..2 } else { 5..6 },
                ..walk_words::on_tries(model, step)
            },
            None => round_words(model, &frame, round, &doing),
        };
        Frame { sentence, lines, ..frame }
    }
}

/// `doing` has a few words for each thread.
fn round_words(model: &Model, frame: &Frame, round: usize, doing: &[String]) -> Words {
    let deeds = doing.iter().zip(1u32..).map(|(deed, thread)| format!("thread {thread} {deed}"));
    let mut sentence = format!("In round {}, {}.", grouped(round as u64), listed(deeds));
    if has_waiting_code(model, frame) {
        sentence += " A task's bits join the answer only after the tasks to its left are done.";
    }
    words(sentence, 3..5)
}

/// Whether a thread has just finished a node of the answer that cannot be written yet, because
/// each level is written from left to right.
fn has_waiting_code(model: &Model, frame: &Frame) -> bool {
    let written_below = frame.settled_prefix();
    frame.walks.iter().any(|walk| match walk.step {
        Some(Step::Return(span)) => {
            span.end() > written_below && model.result().spot(span) != Spot::Empty
        }
        _ => false,
    })
}
