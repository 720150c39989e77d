//! Judges an answer. A wrong one is told what it chose, and why one part of that cannot be right.

use super::question::{ASKED_HEIGHT, Kind, Question, is_highest_full};
use crate::Span;
use crate::text::{counted, listed};
use crate::trie::{Code, Spot};
use crate::ui::board::cuts::{self, Proof, piece_name};
use crate::ui::board::{self, ones};
use crate::ui::model::Model;
use crate::ui::story::{SIDES, Sentence, count_of_ones};

/// The first spot that was picked and should not be, or else the first that was missed.
enum Slip {
    Extra(u32),
    Missed(u32),
}

fn node_spans(model: &Model) -> Vec<Span> {
    board::nodes_of(model, 0).into_iter().map(|(span, _)| span).collect()
}

/// How the bits spell the largest number of a set, as an example for the others.
fn traced_path(largest: u32) -> String {
    let turns = [3, 2, 1, 0].map(|digit| SIDES[(largest >> digit & 1) as usize]);
    format!(
        "Each `1` in B4 leads to a leaf. For example, the path to the last leaf goes {}. That \
         spells `{largest:04b}`, which is {largest}.",
        turns.join(", ")
    )
}

fn lacking(model: &Model, span: Span) -> usize {
    model.spots(span).iter().position(|&spot| spot == Spot::Empty).unwrap_or(0)
}

impl Question {
    pub fn accepts(&self, picked: u32) -> bool {
        match self.kind {
            // There may be several shortest certificates.
            Kind::Delta => {
                self.unproved_piece(picked).is_none()
                    && picked.count_ones() == self.answer.count_ones()
            }
            _ => picked == self.answer,
        }
    }

    fn unproved_piece(&self, cuts: u32) -> Option<cuts::Piece> {
        cuts::pieces(cuts).into_iter().find(|piece| cuts::proof(self.model(), piece) == Proof::None)
    }

    /// An answer in words, to follow "You chose" or "The answer is".
    pub fn in_words(&self, picked: u32) -> String {
        let model = self.model();
        match self.kind {
            Kind::WriteLevel => {
                let count = model.trie(0).level(ASKED_HEIGHT).len();
                let codes = Vec::from_iter((0..count).map(|node| Code(picked >> (2 * node) & 3)));
                format!("`{}`", board::codes_text(&codes))
            }
            Kind::Decode => board::braced(ones(picked)),
            Kind::Certificate | Kind::Delta => {
                let pieces = cuts::pieces(picked);
                let count = counted(pieces.len() as u64, "interval");
                format!("{count}: {}", listed(pieces.iter().map(piece_name)))
            }
            _ if picked == 0 => "nothing".into(),
            Kind::Rank => format!("node {}", picked.ilog2() + 1),
            Kind::Harder => if picked == 1 { "pair A" } else { "pair B" }.into(),
            Kind::Walk | Kind::Runs => {
                let spans = node_spans(model);
                let noun = if picked.count_ones() == 1 { "node" } else { "nodes" };
                format!(
                    "the {noun} over {}",
                    listed(ones(picked).map(|node| spans[node as usize].to_string()))
                )
            }
        }
    }

    /// The right answer `picked`, with its reason.
    pub fn solution(&self, picked: u32) -> Sentence {
        let reason = match self.kind {
            Kind::WriteLevel => {
                "A code's first bit is for the left child, and its second is for the right.".into()
            }
            Kind::Decode => traced_path(self.answer.ilog2()),
            Kind::Rank => {
                let rank = count_of_ones((self.answer.ilog2() + 1).into());
                format!("B3 has {rank} up to and including bit {}.", self.marked + 1)
            }
            Kind::Walk => "The walk visits exactly the nodes that both tries have.".into(),
            Kind::Certificate => {
                "The walk cuts down the middle of every node that both tries have.".into()
            }
            Kind::Delta => format!("No certificate has fewer, so δ = {}.", self.model().delta),
            Kind::Harder => {
                let [a, b] = [0, 1].map(|pair| cuts::visited(&self.inputs[pair]).len());
                let [merge_a, merge_b] = [0, 1].map(|pair| self.inputs[pair].merge_work());
                format!(
                    "Pair A takes {a} ANDs, and pair B takes {b}. A merge makes {merge_a} \
                     comparisons on A, and {merge_b} on B. The walk's work depends on how mixed \
                     the sets are, so their size alone does not decide it."
                )
            }
            Kind::Runs => {
                "The set has every number in their intervals, and nothing under a `00` is stored."
                    .into()
            }
        };
        format!("The answer is {}. {reason}", self.in_words(picked)).into()
    }

    /// What is wrong with an answer that is not accepted.
    pub fn objection(&self, picked: u32) -> Sentence {
        let slip = match ones(picked & !self.answer).next() {
            Some(spot) => Slip::Extra(spot),
            None => Slip::Missed((self.answer & !picked).trailing_zeros()),
        };
        let why = match self.kind {
            Kind::WriteLevel => self.about_a_bit(slip),
            Kind::Decode => self.about_a_value(slip, picked),
            Kind::Rank => self.about_a_child(slip),
            Kind::Walk => self.about_a_visit(slip),
            Kind::Certificate => self.about_a_cut(slip, picked),
            Kind::Delta => self.about_a_proof(picked),
            Kind::Harder => self.about_a_pair(slip),
            Kind::Runs => self.about_a_run(slip),
        };
        format!("You chose {}. {why}", self.in_words(picked)).into()
    }

    fn about_a_bit(&self, slip: Slip) -> String {
        let (Slip::Extra(bit) | Slip::Missed(bit)) = slip;
        let level = node_spans(self.model()).into_iter().filter(|span| span.height == ASKED_HEIGHT);
        let span = Vec::from_iter(level)[bit as usize / 2];
        let side = SIDES[bit as usize % 2];
        match slip {
            Slip::Extra(_) => format!(
                "That gives the node over {span} a {side} child, but the set has nothing in {}.",
                span.half(bit % 2)
            ),
            Slip::Missed(_) => format!(
                "That gives the node over {span} no {side} child, but the set has something in {}.",
                span.half(bit % 2)
            ),
        }
    }

    fn about_a_value(&self, slip: Slip, picked: u32) -> String {
        let model = self.model();
        let Slip::Extra(value) = slip else {
            let leaves = model.trie(0).len();
            return format!(
                "That is {}, but B4 has {leaves} ones, and each of them is a leaf.",
                counted(picked.count_ones().into(), "number")
            );
        };
        let mut path = (1..=model.root().height).map(|height| Span::around(value, height));
        let (span, place) = path
            .find_map(|span| Some((span, model.trie(0).place(span)?)))
            .unwrap_or((model.root(), 1));
        let code = model.trie(0).spot(span).halves().text();
        format!(
            "But {value} is `{value:04b}`, so its path turns {} at node {place} of {}. That node's \
             code is `{code}`, so the path ends there.",
            SIDES[span.side_of(value) as usize],
            model.level_name(span.height)
        )
    }

    fn about_a_child(&self, slip: Slip) -> String {
        let advice = "Count only the ones of B3, up to and including the circled bit.";
        let Slip::Extra(node) = slip else { return advice.into() };
        format!("That node belongs to the `1` of B3 whose rank is {}. {advice}", node + 1)
    }

    fn about_a_visit(&self, slip: Slip) -> String {
        let model = self.model();
        let spans = node_spans(model);
        match slip {
            Slip::Extra(node) => {
                let span = spans[node as usize];
                format!(
                    "But ‹{}› has nothing in {span}, so the walk never enters it.",
                    lacking(model, span)
                )
            }
            Slip::Missed(0) => "But the walk always takes its first AND at the root.".into(),
            Slip::Missed(node) => {
                let parent = spans[node as usize].parent();
                let and = crate::ui::story::and_of(model, parent).text();
                format!(
                    "But the AND at {parent} is `{and}`, and the walk enters every half that has a \
                     `1`."
                )
            }
        }
    }

    fn about_a_cut(&self, slip: Slip, picked: u32) -> String {
        let model = self.model();
        let halved_by = |cut: u32| Span::around(cut, cut.trailing_ones() + 1);
        if let Slip::Extra(cut) = slip {
            let span = halved_by(cut);
            let set = lacking(model, span);
            return format!(
                "The cut between {cut} and {} halves {span}. But ‹{set}› has nothing in {span}, so \
                 the walk never enters it.",
                cut + 1
            );
        }
        let missed = ones(self.answer & !picked).map(halved_by).max_by_key(|span| span.height);
        let span = missed.unwrap_or(model.root());
        format!(
            "The cut down the middle of {span} is missing. Neither set is empty there, so the walk \
             enters that interval and treats its two halves separately."
        )
    }

    fn about_a_proof(&self, picked: u32) -> String {
        match self.unproved_piece(picked) {
            Some(piece) => format!(
                "But {} is not a dead zone, because neither set is empty there. It is not a single \
                 result either, so it proves nothing.",
                piece_name(&piece)
            ),
            None => "That is a certificate, but a shorter one exists. Start from the left, and \
                make each interval as long as it can be."
                .into(),
        }
    }

    fn about_a_pair(&self, slip: Slip) -> String {
        let advice = "The walk takes one AND for each node that both tries have.";
        let Slip::Extra(pair) = slip else { return advice.into() };
        let model = &self.inputs[pair as usize];
        let halves = cuts::visited(model).into_iter().flat_map(|span| [span.half(0), span.half(1)]);
        let skipped = halves.filter(|&span| model.spots(span).contains(&Spot::Empty));
        match skipped.max_by_key(|span| span.height) {
            Some(span) => format!(
                "But there ‹{}› has nothing in {span}, so the walk skips all of that at once. \
                 {advice}",
                lacking(model, span)
            ),
            None => advice.into(),
        }
    }

    fn about_a_run(&self, slip: Slip) -> String {
        let model = self.model();
        let (Slip::Extra(node) | Slip::Missed(node)) = slip;
        let span = node_spans(model)[node as usize];
        if is_highest_full(model, span) {
            return format!(
                "You missed a node in {} below which the set has every number.",
                model.level_name(span.height)
            );
        }
        match span.range().find(|&value| !model.has_all(0, Span::around(value, 0))) {
            Some(value) => {
                format!("But `00` would say that the set has all of {span}, and it lacks {value}.")
            }
            None => format!(
                "But the node over {span} is below another that is full too, so it is not stored \
                 at all."
            ),
        }
    }
}
