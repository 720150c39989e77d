//! Practice: predict the next step of any story. The right answer and its reason are that step's
//! own frame.

use crate::explain::{SearchStep, Step};
use crate::trie::Code;
use crate::ui::model::Model;
use crate::ui::story::{Sentence, Story, and_of};

pub(crate) struct Question {
    pub prompt: Sentence,
    pub choices: Vec<String>,
    pub correct: usize,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Score {
    pub right: u32,
    pub asked: u32,
    /// Whether the last answer was right, and what the right one was.
    pub feedback: Option<(bool, String)>,
}

impl Score {
    pub fn record(&mut self, model: &Model, story: &Story, step: usize, choice: usize) {
        if let Some(Question { mut choices, correct, .. }) = question(model, story, step) {
            self.right += u32::from(choice == correct);
            self.asked += 1;
            self.feedback = Some((choice == correct, choices.swap_remove(correct)));
        }
    }
}

const CODES: [Code; 4] = [Code::NONE, Code(2), Code::LEFT, Code::BOTH];

fn about_a_code(prompt: String, label: impl Fn(Code) -> String, answer: Code) -> Question {
    Question {
        prompt: prompt.into(),
        choices: CODES.map(label).into(),
        correct: CODES.iter().take_while(|&&code| code != answer).count(),
    }
}

fn about_a_walk(model: &Model, next: Step, on_tries: bool) -> Question {
    let span = next.span();
    let choose = |choices: &[&str], correct| Question {
        prompt: format!("What happens to {span}?").into(),
        choices: choices.iter().map(|&choice| choice.into()).collect(),
        correct,
    };
    match next {
        Step::Compare(_) if on_tries => about_a_code(
            format!("What is the AND of the codes at {span}?"),
            |code| code.text().into(),
            and_of(model, span),
        ),
        Step::Return(_) => {
            let label = |code: Code| match on_tries {
                true if code == Code::NONE => "Write nothing".into(),
                true => format!("Write {}", code.text()),
                false => [
                    "No results",
                    "Results on the left",
                    "Results on the right",
                    "Results on both sides",
                ][code.0 as usize]
                    .into(),
            };
            about_a_code(
                format!("Both halves of {span} are done. What now?"),
                label,
                model.result().spot(span).halves(),
            )
        }
        Step::Copy(_) | Step::Report(_) if span.height > 0 => choose(
            &["AND the codes", "Copy one subtree", "Report all of it"],
            if matches!(next, Step::Copy(_)) { 1 } else { 2 },
        ),
        Step::Discard(_) => choose(&["Go into it", "Skip it", "Report it"], 1),
        _ => choose(&["Go into it", "Skip it", "Report it"], if span.height == 0 { 2 } else { 0 }),
    }
}

fn about_a_search(model: &Model, set: usize, candidate: u32, to: usize) -> Question {
    let values = model.arrays()[set];
    // The window of choices slides with the candidate, so that the answer is not always in the same
    // place.
    let first = to.saturating_sub(candidate as usize % 3).min(values.len().saturating_sub(2));
    let choices = (first..=values.len().min(first + 2)).map(|index| {
        values.get(index).map_or("Past the end".into(), |value| format!("At {value}"))
    });
    Question {
        prompt: format!("Seeking {candidate}, where does the finger of ‹{set}› stop?").into(),
        choices: choices.collect(),
        correct: to - first,
    }
}

/// Offers the next step among its neighbours, in an order that gives nothing away.
fn among_neighbours(model: &Model, story: &Story, step: usize) -> Question {
    let title = |number: usize| story.frame(model, number).title;
    let mut choices = Vec::from_iter((step + 1..story.len()).take(3).map(title));
    choices.extend((choices.len() < 3).then(|| "Start again from the root".into()));
    choices.sort();
    choices.dedup();
    let answer = title(step + 1);
    Question {
        prompt: "What happens next?".to_owned().into(),
        correct: choices.partition_point(|choice| *choice < answer),
        choices,
    }
}

/// The question about the step after `step`, if there is one.
pub(crate) fn question(model: &Model, story: &Story, step: usize) -> Option<Question> {
    let specific = match story {
        Story::Tries(trace) => trace.get(step).map(|next| about_a_walk(model, next, true)),
        Story::TrabbPardo(trace) => trace.get(step).map(|next| about_a_walk(model, next, false)),
        Story::BarbayKenyon(steps) => match steps.get(step) {
            Some(&SearchStep::Search { set, candidate, to, .. }) => {
                Some(about_a_search(model, set, candidate, to))
            }
            _ => None,
        },
        _ => None,
    };
    specific.or_else(|| (step + 1 < story.len()).then(|| among_neighbours(model, story, step)))
}
