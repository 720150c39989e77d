//! Frames for the parallel intersection. The split and each task's steps are the library's own; the
//! threads are played in lockstep, each taking the next task when it is free.

use super::walk::{cursor, cursor_after, is_routine, narrate_tries, progress, summary};
use super::{Cursor, Frame, Progress, Stage, Work};
use crate::Span;
use crate::explain::{Step, Trace};
use crate::text::{counted, grouped};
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
                doing[*lane] = narrate_tries(model, step).1;
            }
        }
        let at_top =
            joined.last().or(split.last().filter(|_| round == 0)).filter(|_| number <= self.len());
        if let Some(&step) = at_top {
            frame.cursors = vec![Cursor { span: cursor_after(step, model.root()), from: None }];
            frame.bands = vec![step.span()];
        }
        let mut steps = frame.walks.iter().filter_map(|walk| walk.step).chain(at_top.copied());
        frame.is_routine = (1..=self.len()).contains(&number) && steps.all(is_routine);
        if number > self.len() {
            let above = split.iter().filter(|step| matches!(step, Step::Compare(_))).count();
            let below = self.tasks.iter().map(|task| task.trace.after(task.trace.len()).nodes);
            frame.work = Some(Work { count: above as u64 + below.sum::<u64>(), unit: "AND" });
        }
        let (sentence, title, lines) = match at_top.copied() {
            _ if number == 0 => (
                format!(
                    "One thread walks the top of the tries and cuts them into tasks, which {} \
                     threads then share.",
                    self.lanes
                ),
                "Start".into(),
                0..1,
            ),
            _ if number > self.len() => {
                let shared =
                    format!(" The threads ran for {}.", counted(self.rounds as u64, "round"));
                (summary(model, frame.intervals, true) + &shared, "Finish".into(), 0..0)
            }
            Some(Step::Copy(span)) => (
                format!(
                    "The subtree at {span} is light enough for one thread: it becomes task {cut}."
                ),
                format!("Make {span} a task"),
                2..3,
            ),
            Some(step) => {
                let (sentence, title, _) = narrate_tries(model, step);
                if joined.is_empty() {
                    (sentence, title, 1..2)
                } else {
                    (format!("Join: {sentence}"), title, 5..6)
                }
            }
            None => {
                let each =
                    doing.iter().zip(1..).map(|(action, thread)| match action.starts_with("has") {
                        true => format!("Thread {thread} {action}."),
                        false => format!("Thread {thread}: {action}."),
                    });
                let title = Vec::from_iter(each).join(" ");
                (format!("Round {}. {title}", grouped(round as u64)), title, 3..5)
            }
        };
        Frame { sentence: sentence.into(), title, lines, ..frame }
    }
}
