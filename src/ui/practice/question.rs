//! The questions of a round, their inputs and their answers.
//!
//! A link holds only the name of a round, so what a name gives must stay the same in every release.

use crate::Span;
use crate::trie::Code;
use crate::ui::board::{self, UNIVERSE, cuts, ones};
use crate::ui::model::Model;
use crate::ui::state::{RoundName, Series};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    WriteLevel,
    Decode,
    Rank,
    Walk,
    Certificate,
    Delta,
    Harder,
    Runs,
}

pub(super) const KINDS: [Kind; 8] = [
    Kind::WriteLevel,
    Kind::Decode,
    Kind::Rank,
    Kind::Walk,
    Kind::Certificate,
    Kind::Delta,
    Kind::Harder,
    Kind::Runs,
];

/// The level that is written, and whose bits are followed: B3.
pub(super) const ASKED_HEIGHT: u32 = 2;

pub(super) struct Question {
    pub kind: Kind,
    /// One input, or the two that are compared.
    pub inputs: Vec<Model>,
    /// The bit to follow by rank, from 0.
    pub marked: u32,
    /// The spots of a right answer.
    pub answer: u32,
}

/// `count` different values, as one bit each. It uses only the generator's raw output, which does
/// not change with the version of `rand`.
fn random_set(rng: &mut Pcg64Mcg, count: u32) -> u32 {
    let mut set = 0u32;
    while set.count_ones() < count {
        set |= 1 << (rng.next_u32() % UNIVERSE);
    }
    set
}

fn mask_of(flags: impl Iterator<Item = bool>) -> u32 {
    flags.zip(0..).fold(0, |mask, (flag, bit)| mask | u32::from(flag) << bit)
}

/// A level's bits, the first lowest.
pub(super) fn level_bits(model: &Model) -> u32 {
    let codes = board::codes_of(model, 0, ASKED_HEIGHT);
    mask_of(codes.iter().flat_map(|code| [code.has(0), code.has(1)]))
}

fn nodes_where(model: &Model, wanted: impl Fn(Span) -> bool) -> u32 {
    mask_of(board::nodes_of(model, 0).into_iter().map(|(span, _)| wanted(span)))
}

pub(super) fn is_highest_full(model: &Model, span: Span) -> bool {
    model.has_all(0, span) && (span == model.root() || !model.has_all(0, span.parent()))
}

impl Question {
    /// A random question, unless it came out too easy or too long.
    fn attempt(kind: Kind, smaller_is_harder: bool, rng: &mut Pcg64Mcg) -> Option<Self> {
        let mut draw = |count| random_set(rng, count);
        let single = |set| vec![Model::of_small_sets(&[set])];
        let pair = |first, second| Model::of_small_sets(&[first, second]);
        let inputs = match kind {
            Kind::WriteLevel | Kind::Rank => single(draw(6)),
            Kind::Decode => single(draw(4)),
            Kind::Runs => single(draw(10)),
            Kind::Walk | Kind::Certificate => vec![pair(draw(4), draw(4))],
            Kind::Delta => vec![pair(draw(5), draw(5))],
            Kind::Harder => {
                let [first, second] = [draw(1), draw(1)].map(|bit| 4 + bit.ilog2() % 2);
                vec![pair(draw(first), draw(first)), pair(draw(second), draw(second))]
            }
        };
        let marked = draw(1).ilog2() % 8;
        let model = &inputs[0];
        let visited = cuts::visited(model);
        let has_one_result = model.result().len() == 1;
        let bits = level_bits(model);
        let (answer, is_good) = match kind {
            Kind::WriteLevel => {
                let codes = board::codes_of(model, 0, ASKED_HEIGHT);
                (bits, [Code::LEFT, Code(2), Code::BOTH].iter().all(|code| codes.contains(code)))
            }
            Kind::Decode => {
                let set = model.trie(0).elements_from(0).fold(0, |set, value| set | 1 << value);
                (set, model.trie(0).level(1).len() == 3)
            }
            Kind::Rank => {
                let rank = ones(bits).filter(|&bit| bit <= marked).count() as u32;
                // The answer must differ from the bit's position, and from its own node's number.
                let is_telling = rank != marked + 1 && rank != marked / 2 + 1;
                (1 << rank.saturating_sub(1), bits >> marked & 1 == 1 && is_telling)
            }
            Kind::Walk => {
                let answer = nodes_where(model, |span| visited.contains(&span));
                (answer, has_one_result && (5..=7).contains(&visited.len()))
            }
            Kind::Certificate => {
                (cuts::of_walk(model), has_one_result && (5..=6).contains(&visited.len()))
            }
            Kind::Delta => {
                let beats_the_walk = model.delta < visited.len() as u64;
                (
                    cuts::shortest(model),
                    has_one_result && (5..=7).contains(&model.delta) && beats_the_walk,
                )
            }
            Kind::Harder => {
                let work = [visited.len(), cuts::visited(&inputs[1]).len()];
                let harder = usize::from(work[1] > work[0]);
                let is_smaller = inputs[harder].trie(0).len() < inputs[1 - harder].trie(0).len();
                let is_clear = work[harder] >= 2 * work[1 - harder];
                (1 << harder, is_smaller == smaller_is_harder && is_clear)
            }
            Kind::Runs => {
                let answer = nodes_where(model, |span| is_highest_full(model, span));
                let has_tall_run =
                    nodes_where(model, |span| span.height > 1 && model.has_all(0, span)) != 0;
                (answer, has_tall_run && (2..=3).contains(&answer.count_ones()))
            }
        };
        is_good.then_some(Self { kind, inputs, marked, answer })
    }

    pub fn model(&self) -> &Model {
        &self.inputs[0]
    }

    /// Whether picking a spot drops the others.
    pub fn takes_one_spot(&self) -> bool {
        matches!(self.kind, Kind::Rank | Kind::Harder)
    }
}

pub(super) fn round(name: RoundName) -> Vec<Question> {
    let mut rng = Pcg64Mcg::seed_from_u64(name.seed.into());
    let smaller_is_harder = match name.series {
        Series::First => true,
        // Otherwise the pairs are of one size or the larger is harder, so that size gives no hint.
        Series::Second => rng.next_u32().is_multiple_of(3),
    };
    let question = |kind| loop {
        if let Some(question) = Question::attempt(kind, smaller_is_harder, &mut rng) {
            break question;
        }
    };
    KINDS.into_iter().map(question).collect()
}

impl Kind {
    pub fn title(self) -> &'static str {
        match self {
            Self::WriteLevel => "Write a level's bits",
            Self::Decode => "Decode bits to a set",
            Self::Rank => "Find a child by rank",
            Self::Walk => "Predict the walk",
            Self::Certificate => "Predict the certificate",
            Self::Delta => "Find δ",
            Self::Harder => "Pick the harder input",
            Self::Runs => "Compress the runs",
        }
    }

    pub fn task(self) -> &'static str {
        match self {
            Self::WriteLevel => {
                "Write B3, the bit vector of the third level. Each node of that level has two \
                 boxes for its code."
            }
            Self::Decode => {
                "These four bit vectors are the trie of a set. Mark the numbers that the set holds."
            }
            Self::Rank => "The circled bit of B3 stands for one node of B4. Mark that node.",
            Self::Walk => {
                "The walk intersects these two tries. In the upper trie, mark every node at which \
                 it takes an AND."
            }
            Self::Certificate => {
                "The walk intersects these two tries. Cut the row of numbers at the bottom into \
                 the intervals of its certificate."
            }
            Self::Delta => {
                "Cut the numbers into a shortest certificate, so that it has δ intervals. Each \
                 must be one result, or be empty in at least one set."
            }
            Self::Harder => {
                "Each pair of sets is intersected by a walk down its tries. Mark the pair that \
                 takes more ANDs."
            }
            Self::Runs => {
                "This trie is about to have its runs compressed. Mark every node that will then be \
                 stored with the code 00."
            }
        }
    }

    /// How to answer on screen.
    pub fn how(self) -> &'static str {
        match self {
            Self::WriteLevel => "Click a box to change it between 0 and 1.",
            Self::Decode => "Click a number to mark it, and click again to clear it.",
            Self::Rank => "Click a node of the lower row.",
            Self::Walk | Self::Runs => "Click a node to mark it, and click again to clear it.",
            Self::Certificate | Self::Delta => {
                "Click between two numbers to cut there, and click again to remove the cut."
            }
            Self::Harder => "Click the name of a pair.",
        }
    }

    /// The chapter of the lesson that teaches it, from 1.
    pub fn chapter(self) -> usize {
        match self {
            Self::WriteLevel | Self::Decode => 3,
            Self::Rank => 4,
            Self::Walk => 5,
            Self::Certificate | Self::Delta => 6,
            Self::Harder => 7,
            Self::Runs => 8,
        }
    }
}
