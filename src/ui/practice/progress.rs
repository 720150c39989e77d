//! How far a round has come, and its stored form.

use super::question::KINDS;

const FORMAT: &str = "1";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Outcome {
    #[default]
    Open,
    /// The answer that is picked has been found wrong.
    Wrong,
    Solved,
    /// The reader asked for the answer.
    Shown,
}

const OUTCOMES: [Outcome; 4] = [Outcome::Open, Outcome::Wrong, Outcome::Solved, Outcome::Shown];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Attempt {
    pub picked: u32,
    pub wrong_tries: u32,
    pub outcome: Outcome,
}

impl Attempt {
    pub fn is_over(self) -> bool {
        matches!(self.outcome, Outcome::Solved | Outcome::Shown)
    }

    pub fn is_flawless(self) -> bool {
        self.outcome == Outcome::Solved && self.wrong_tries == 0
    }

    pub fn pick(&mut self, spot: usize, takes_one: bool) {
        if !self.is_over() {
            self.picked = if takes_one { 1 << spot } else { self.picked ^ 1 << spot };
            self.outcome = Outcome::Open;
        }
    }

    /// Checking the same wrong answer twice counts once.
    pub fn check(&mut self, is_accepted: bool) {
        if self.outcome == Outcome::Open {
            self.wrong_tries = self.wrong_tries.saturating_add(u32::from(!is_accepted));
            self.outcome = if is_accepted { Outcome::Solved } else { Outcome::Wrong };
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Progress {
    pub attempts: [Attempt; KINDS.len()],
    /// The question on screen. Past the last comes the review.
    pub current: usize,
}

impl Progress {
    /// The format's number, the current question, and three numbers for each attempt.
    pub fn stored(&self) -> String {
        let mut numbers = vec![self.current as u32];
        for attempt in self.attempts {
            numbers.extend([attempt.picked, attempt.wrong_tries, attempt.outcome as u32]);
        }
        numbers.iter().fold(FORMAT.into(), |text, number| format!("{text} {number}"))
    }

    /// `spot_counts` has the number of spots of each question.
    pub fn from_stored(text: &str, spot_counts: impl Iterator<Item = usize>) -> Option<Self> {
        let mut numbers = text.strip_prefix(FORMAT)?.strip_prefix(' ')?.split(' ');
        let mut next = || numbers.next()?.parse::<u32>().ok();
        let mut progress = Self { current: (next()? as usize).min(KINDS.len()), ..Self::default() };
        for (attempt, spots) in progress.attempts.iter_mut().zip(spot_counts) {
            attempt.picked = next().filter(|picked| picked >> spots == 0)?;
            attempt.wrong_tries = next()?;
            attempt.outcome = *OUTCOMES.get(next()? as usize)?;
        }
        Some(progress)
    }
}
