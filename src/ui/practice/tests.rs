//! Laws of a round.

use super::progress::{Attempt, Outcome, Progress};
use super::question::{self, Kind, Question};
use crate::testing::{RngExt, fuzz_rounds, rng, test};
use crate::ui::board::{cuts, ones};
use crate::ui::figure::tests::assert_tidy;
use crate::ui::state::{RoundName, Series};
use crate::ui::story::Sentence;
use std::cmp::Ordering;

fn round(seed: u32) -> Vec<Question> {
    question::round(RoundName { seed, series: Series::Second })
}

fn answers_of(name: &str) -> Vec<String> {
    let questions = question::round(RoundName::read(name).unwrap());
    questions.iter().map(|asked| asked.in_words(asked.answer)).collect()
}

fn spot_count(asked: &Question) -> usize {
    asked.board(600.0).spots.len()
}

#[test]
fn a_name_keeps_its_round() {
    let pinned = [
        "`11 10 01 11`",
        "{2, 3, 8, 15}",
        "node 5",
        "the nodes over [0..15], [0..7], [0..3], [4..7] and [4..5]",
        "6 intervals: [0..3], [4..7], [8..11], 12, 13 and [14..15]",
        "6 intervals: [0..3], [4..7], [8..9], 10, [11..12] and [13..15]",
        "pair A",
        "the nodes over [12..15], [6..7] and [10..11]",
    ];
    assert_eq!(answers_of("7"), pinned);
    let pinned = [
        "`11 01 01 10`",
        "{2, 6, 8, 9}",
        "node 4",
        "the nodes over [0..15], [0..7], [8..15], [0..3], [4..7], [0..1] and [4..5]",
        "7 intervals: 0, 1, [2..3], [4..7], [8..9], [10..11] and [12..15]",
        "5 intervals: [0..4], [5..6], [7..8], 9 and [10..15]",
        "pair B",
        "the nodes over [12..15] and [0..1]",
    ];
    assert_eq!(answers_of("7b"), pinned);
}

#[test]
fn a_decoded_set_has_one_path_traced() {
    let asked = round(7).into_iter().find(|asked| asked.kind == Kind::Decode).unwrap();
    let Sentence(solution) = asked.solution(asked.answer);
    assert!(solution.starts_with("The answer is {2, 6, 8, 9}."), "{solution}");
    assert!(solution.ends_with("goes right, left, left, right. That spells `1001`, which is 9."));
}

#[test]
fn size_does_not_tell_which_input_is_harder() {
    let harder_against_easier = |seed| {
        let asked = round(seed).into_iter().find(|asked| asked.kind == Kind::Harder).unwrap();
        let harder = asked.answer.ilog2() as usize;
        asked.inputs[harder].trie(0).len().cmp(&asked.inputs[1 - harder].trie(0).len())
    };
    let orders = Vec::from_iter((0..60).map(harder_against_easier));
    for order in [Ordering::Less, Ordering::Equal, Ordering::Greater] {
        assert!(orders.iter().filter(|&&own| own == order).count() >= 10, "{order:?}");
    }
}

#[test]
fn only_a_right_answer_is_accepted_and_a_wrong_one_is_told_why() {
    let mut rng = rng(1);
    for seed in 0..fuzz_rounds(40) {
        for asked in round(seed) {
            let spots = spot_count(&asked);
            assert!(asked.accepts(asked.answer) && asked.answer >> spots == 0 && !asked.accepts(0));
            let near_misses = (0..spots).map(|spot| asked.answer ^ 1 << spot);
            let guesses = Vec::from_iter((0..8).map(|_| rng.random_range(0..1u32 << spots)));
            let is_possible = |picked: &u32| !asked.takes_one_spot() || picked.count_ones() <= 1;
            let singles = (0..spots).map(|spot| 1 << spot);
            for picked in near_misses.chain(guesses).chain(singles).filter(is_possible) {
                if asked.accepts(picked) {
                    assert!(picked == asked.answer || asked.kind == Kind::Delta);
                    continue;
                }
                let objection = asked.objection(picked).0;
                assert!(objection.starts_with(&format!("You chose {}. ", asked.in_words(picked))));
                let why = objection.split_once(". ").unwrap().1;
                assert!(
                    why.len() > 40 && !why.contains(&asked.in_words(asked.answer))
                        || asked.kind == Kind::Rank,
                    "{objection}"
                );
            }
        }
    }
}

#[test]
fn the_answers_agree_with_the_library() {
    for seed in 0..20 {
        let questions = round(seed);
        let of_kind = |kind| questions.iter().find(|asked| asked.kind == kind).unwrap();
        let tries = |asked: &Question| {
            let build =
                |set: &&[u32]| crate::Trie::from_valid_ranges(crate::input::runs_of(set), 16);
            Vec::from_iter(asked.model().arrays().iter().map(build))
        };
        let written = of_kind(Kind::WriteLevel);
        assert_eq!(
            written.in_words(written.answer),
            format!("`{}`", tries(written)[0].levels()[2])
        );
        let decoded = of_kind(Kind::Decode);
        assert!(ones(decoded.answer).eq(tries(decoded)[0].iter()));
        let cut = of_kind(Kind::Certificate);
        let certificate = crate::explain::trie_certificate(&Vec::from_iter(&tries(cut)));
        assert!(
            certificate.into_iter().map(|interval| interval.range).eq(cuts::pieces(cut.answer))
        );
        let runs = of_kind(Kind::Runs);
        let compressed = crate::RTrie::from_valid_ranges(runs.model().sets[0].iter().cloned(), 16);
        assert_eq!(
            compressed.levels().join(" ").matches("00").count() as u32,
            runs.answer.count_ones()
        );
    }
}

#[test]
fn no_shorter_certificate_exists_than_the_one_for_delta() {
    for seed in 0..3 {
        let asked = round(seed).into_iter().find(|asked| asked.kind == Kind::Delta).unwrap();
        let proves = |&cuts: &u32| {
            cuts::pieces(cuts)
                .iter()
                .all(|piece| cuts::proof(asked.model(), piece) != cuts::Proof::None)
        };
        let shorter = (0..1u32 << 15).filter(|cuts| cuts.count_ones() < asked.answer.count_ones());
        assert!(proves(&asked.answer) && !shorter.into_iter().any(|cuts| proves(&cuts)));
    }
}

#[test]
fn every_picture_is_tidy_on_a_phone_and_a_laptop() {
    for (seed, asked) in
        (0..20).flat_map(|seed| round(seed).into_iter().map(move |asked| (seed, asked)))
    {
        for width in [336.0, 620.0] {
            assert_tidy(&asked.board(width).scene, &format!("{:?} of round {seed}", asked.kind));
        }
    }
}

#[test]
fn a_finger_can_hit_each_number_of_a_decoded_set() {
    let asked = round(1).into_iter().find(|asked| asked.kind == Kind::Decode).unwrap();
    for width in (280..=620).step_by(10) {
        let spots = asked.board(width as f32).spots;
        assert_eq!(spots.len(), 16);
        for (value, spot) in spots.iter().enumerate() {
            assert_eq!(spot.label, value.to_string());
            assert!(spot.rect.width.min(spot.rect.height) >= 24.0, "{value} at {width}");
            assert!(!spots[..value].iter().any(|earlier| earlier.rect.overlaps(spot.rect)));
        }
    }
}

#[test]
fn a_wrong_answer_counts_once_and_a_right_one_is_final() {
    let mut attempt = Attempt::default();
    attempt.pick(2, false);
    [false, false].into_iter().for_each(|is_accepted| attempt.check(is_accepted));
    attempt.pick(0, false);
    attempt.check(true);
    attempt.pick(1, false);
    assert_eq!(attempt, Attempt { picked: 0b101, wrong_tries: 1, outcome: Outcome::Solved });
}

#[test]
fn stored_progress_opens_whole_and_damaged_progress_not_at_all() {
    let stored = "1 2 5 1 2 3 2 3 1 1 1 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0";
    let open = |text: &str| Progress::from_stored(text, round(7).iter().map(spot_count));
    let progress = open(stored).unwrap();
    assert_eq!((progress.current, progress.attempts[1].outcome), (2, Outcome::Shown));
    assert_eq!(progress.stored(), stored);
    for damaged in ["", "2 0", "1 0 1", &stored.replace(" 5 ", " 99999 ")] {
        assert_eq!(open(damaged), None);
    }
}
