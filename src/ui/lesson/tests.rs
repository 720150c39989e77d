//! The lesson keeps its shape, and what it says is what the real code does.

use super::essay::{self, Block};
use super::{
    bytes, duel, histogram, limit, order, pictures, pieces, race, race_plot, runs, sizes, turns,
};
use crate::testing::test;
use crate::ui::board;
use crate::ui::figure::tests::assert_tidy;
use crate::ui::glossary;
use crate::ui::session::Session;
use crate::ui::state::{CHAPTERS, MOST_PIECES};
use crate::ui::story::{AND_COST, Work};

const TEXT: &str = include_str!("text.txt");

fn open(figure: &str) -> Session {
    Session::open(essay::link_of(figure).unwrap())
}

fn work_of(walk: &Session) -> Work {
    walk.story.frame(&walk.model, walk.last_step()).work.unwrap()
}

fn ands_of(walk: &Session) -> u64 {
    work_of(walk).count
}

#[test]
fn every_chapter_has_a_figure_a_thing_to_try_a_check_and_a_link() {
    let chapters = essay::chapters();
    assert_eq!(chapters.len(), CHAPTERS);
    for chapter in chapters {
        let mut found = [false; 4];
        for block in &chapter.blocks {
            match block {
                Block::Heading(_) | Block::Paragraph(_) | Block::List(_) | Block::Aside { .. } => {}
                Block::Try(_) => found[0] = true,
                Block::Figure(_) => found[1] = true,
                Block::Check(_, choices) => {
                    found[2] = choices.iter().filter(|choice| choice.is_right).count() == 1
                }
                Block::Open { link, .. } => {
                    let session = Session::open(essay::link_of(link).unwrap_or(link));
                    found[3] =
                        *link == "race" || (session.notices.is_empty() && !session.is_stale());
                }
            }
        }
        assert_eq!(found, [true; 4], "{}", chapter.title);
    }
}

/// A term is explained by the paragraph that sets it in bold. A reader may leave a fold shut, so
/// what a fold explains is known only inside it.
#[test]
fn no_term_is_used_before_it_is_explained() {
    // Everyday words, or ones that a reader who knows trees brings along.
    let mut known = Vec::from_iter(["subtree", "node"]);
    let mut known_in_fold = Vec::new();
    for line in TEXT.lines() {
        let (mark, _) = line.split_once(' ').unwrap_or_default();
        let text = match mark {
            "#" | "##" | "@figure" => continue,
            "@open" => line.split(" | ").last().unwrap(),
            _ => line,
        };
        if mark != ">" {
            known_in_fold.clear();
        }
        let learnt = if matches!(mark, "@aside" | ">") { &mut known_in_fold } else { &mut known };
        let bold = text.split("**").skip(1).step_by(2);
        learnt.extend(bold.flat_map(glossary::find).map(|(_, term)| term.name()));
        for (range, term) in glossary::find(text) {
            let is_known = known.contains(&term.name()) || known_in_fold.contains(&term.name());
            assert!(is_known, "“{}” in: {text}", &text[range]);
        }
    }
}

#[test]
fn the_numbers_in_the_text_are_the_real_ones() {
    let evens_and_odds = Session::open("sets=0,2,4,6,8,10,12,14;1,3,5,7,9,11,13,15");
    assert!(TEXT.contains(&format!("the walk takes {} ANDs", ands_of(&evens_and_odds))));
    let merged = evens_and_odds.model.merge_work();
    assert!(TEXT.contains(&format!("A merge of these sets takes {merged} comparisons")));
    let walk = open("walk");
    let ands = ands_of(&walk);
    let merged = walk.model.merge_work();
    assert!(TEXT.contains(&format!("The merge made {merged} comparisons to find one result")));
    assert!(TEXT.contains(&format!("The walk took {ands} ANDs, where the merge took {merged}")));
    assert_eq!((walk.model.trie(1).count(0..8), walk.model.result().len()), (0, 1));
    assert!(AND_COST == 7 && TEXT.contains("one AND costs as much as seven comparisons"));
    let shared_run = Session::open("sets=100-199;100-199&u=256").model;
    assert_eq!((shared_run.delta, shared_run.smallest.len()), (102, 3));
    let added = |set, last| pictures::paths(set, last, 600.0).1.0;
    assert!(
        added(1 << 7 | 1 << 6, 6).contains("added 1 edge")
            && added(1 << 7 | 1 << 6 | 1 << 12, 12).contains("added 4 edges")
    );
}

#[test]
fn the_text_gives_the_race_its_real_outcome() {
    let heats = race::heats(MOST_PIECES);
    let [_, first_loss] = race::crossover(&heats).unwrap();
    assert!(TEXT.contains(&format!("From {} groups on", first_loss.delta)));
    assert!(TEXT.contains(&format!("each group has about {} numbers", first_loss.group_size())));
    for [walk, merge, barbay_kenyon] in heats.iter().map(race::Heat::work) {
        assert!(barbay_kenyon < walk.min(merge), "{barbay_kenyon} {walk} {merge}");
    }
    assert!(race::link(4).contains(";126-250,"));
    assert!(TEXT.contains("Barbay-Kenyon was always the fastest"));
}

#[test]
fn the_links_to_a_win_and_a_loss_keep_their_word() {
    for (label, wins) in [("| Watch the walk win", true), ("| Watch the walk lose", false)] {
        let lines = Vec::from_iter(TEXT.lines().filter(|line| line.contains(label)));
        assert!(!lines.is_empty(), "{label}");
        for line in lines {
            let session = Session::open(line.split(' ').nth(1).unwrap());
            let cost = work_of(&session).in_comparisons();
            assert_eq!(cost < session.model.merge_work(), wins, "{line}");
        }
    }
}

#[test]
fn the_walk_loses_on_sets_that_are_nearly_the_same() {
    for sets in ["1-200;2-201", "3,70,150,900;3,70,151,900"] {
        let session = Session::open(&format!("sets={sets}"));
        assert!(AND_COST * ands_of(&session) > session.model.merge_work(), "{sets}");
    }
    assert!(TEXT.contains("It also loses when the two sets are nearly the same"));
}

#[test]
fn each_step_of_the_rebuilding_lights_the_level_that_it_adds() {
    let model = open("rebuild").model;
    let lit = (0..=6).map(|step| pictures::rebuilding(&model, step).cursors.len());
    assert_eq!(Vec::from_iter(lit), [0, 0, 1, 2, 4, 6, 0]);
}

#[test]
fn only_a_shortest_certificate_solves_the_puzzle() {
    let model = open("cuts").model;
    let tried = [0, board::cuts::of_walk(&model), board::cuts::shortest(&model)];
    let solves = tried.map(|cuts| pictures::is_shortest_certificate(&model, cuts));
    assert_eq!(solves, [false, false, true]);
}

#[test]
fn a_solved_puzzle_does_not_repeat_the_shortest_certificate() {
    let model = open("cuts").model;
    let shows_a_shortest = |cuts| {
        let (board, _) = pictures::own_proof(&model, cuts, true, 612.0);
        board.scene.labels.iter().any(|label| label.1.starts_with("One shortest"))
    };
    assert_eq!([0, board::cuts::shortest(&model)].map(shows_a_shortest), [true, false]);
}

#[test]
fn the_hints_lead_to_a_shortest_certificate() {
    let model = open("cuts").model;
    let every_cut = (1 << 15) - 1;
    for mut cuts in [every_cut, board::cuts::of_walk(&model)] {
        while !pictures::is_shortest_certificate(&model, cuts) {
            let (_, caption) = pictures::own_proof(&model, cuts, false, 612.0);
            let (_, hint) = caption.0.split_once("starts at ").unwrap();
            let start: u32 = hint.split(' ').next().unwrap().parse().unwrap();
            let end = start + (cuts >> start).trailing_zeros();
            let one_place_on = 1 << (end + 1) & every_cut;
            cuts = cuts ^ 1 << end | one_place_on;
        }
    }
}

#[test]
fn a_hint_names_the_set_that_lets_a_dead_zone_grow() {
    // Neither set has 0, and its cell is labelled with S1. But only S2 lacks 1 as well.
    let every_cut = (1 << 15) - 1;
    let (_, caption) = pictures::own_proof(&open("cuts").model, every_cut, false, 612.0);
    assert!(caption.0.ends_with("because S2 has no numbers in [0..1]."), "{}", caption.0);
}

#[test]
fn the_highlighted_cuts_are_the_walks_extra_ones() {
    let model = open("cuts").model;
    let of_walk = board::cuts::of_walk(&model);
    let needless = board::cuts::needless(&model, of_walk);
    assert_eq!(Vec::from_iter(board::ones(needless)), [3, 5, 13]);
    assert!(pictures::is_shortest_certificate(&model, of_walk & !needless));
}

/// Otherwise the reader's answer could differ from the walk's in cuts that are not highlighted.
#[test]
fn the_puzzle_has_only_one_shortest_certificate() {
    let model = open("cuts").model;
    let of_right_length = (0..1 << 15).filter(|cuts: &u32| cuts.count_ones() + 1 == 8);
    let solves = |&cuts: &u32| pictures::is_shortest_certificate(&model, cuts);
    assert_eq!((model.delta, of_right_length.filter(solves).count()), (8, 1));
}

#[test]
fn the_sizes_open_on_sets_whose_tries_are_small() {
    let bars_of = |(_, runs): &(String, crate::input::Runs)| {
        let stored = sizes::Sizes::of(runs, sizes::UNIVERSE).stored;
        sizes::BARS.map(|(_, row)| stored[row])
    };
    let examples = sizes::examples();
    let [plain_list, tight_list, clustered_trie] = bars_of(&examples[0]);
    let [_, _, scattered_trie] = bars_of(&examples[1]);
    assert_eq!([plain_list, tight_list], [32 * 2000, 20 * 2000]);
    assert_eq!(tight_list / clustered_trie, 4);
    assert!(TEXT.contains("less than a quarter of the size of its tight list"));
    assert!(scattered_trie > tight_list && TEXT.contains("is larger than its tight list"));
}

fn bits_drawn(step: usize, width: f32) -> Vec<String> {
    let texts = bytes::draw(step, width).labels.into_iter().map(|label| label.1);
    texts.filter(|text| text == "0" || text == "1").collect()
}

#[test]
fn the_bytes_give_the_intersection() {
    assert_eq!(bytes::result(), [28, 42]);
    for width in [318.0, 612.0] {
        let digits = bits_drawn(bytes::LAST_STEP, width);
        // The digits are drawn place by place, with three rows of eight in each.
        let is_one = |row: usize, bit: usize| digits[bit / 8 * 24 + row * 8 + bit % 8] == "1";
        assert!((0..64).all(|bit| is_one(2, bit) == (is_one(0, bit) && is_one(1, bit))));
        assert_eq!(Vec::from_iter((0..64).filter(|&bit| is_one(2, bit))), [28, 42]);
    }
}

#[test]
fn the_bitmaps_that_are_stored_are_the_ones_that_are_anded() {
    let bitmaps = bits_drawn(bytes::WORDS_STEP, 612.0);
    let anded = bits_drawn(bytes::LAST_STEP, 612.0);
    let eight_digits_and_a_mark = bitmaps.chunks(9);
    let bitmaps = Vec::from_iter(eight_digits_and_a_mark.flat_map(|byte| &byte[..8]).cloned());
    assert_eq!(bitmaps.len(), 2 * 64);
    for (set, bitmap) in bitmaps.chunks(64).enumerate() {
        let row = anded.chunks(8).skip(set).step_by(3).flatten();
        assert!(row.eq(bitmap), "set {set}");
    }
}

#[test]
fn the_marks_above_the_bytes_become_the_headers() {
    let bitmaps = bits_drawn(bytes::WORDS_STEP, 612.0);
    let mut packed = Vec::new();
    for bitmap in bitmaps.chunks(8 * 9) {
        let marked_bytes = bitmap.chunks(9).map(|byte| byte.split_last().unwrap());
        for (mark, byte) in marked_bytes.clone() {
            assert_eq!(byte.iter().max(), Some(mark));
            packed.push(mark.clone());
        }
        let kept = marked_bytes.filter(|(mark, _)| *mark == "1");
        packed.extend(kept.flat_map(|(_, byte)| byte).cloned());
    }
    assert_eq!(bits_drawn(bytes::STORED_STEP, 612.0), packed);
    assert_eq!(bits_drawn(bytes::SPREAD_STEP, 612.0), bitmaps);
}

#[test]
fn spread_bytes_have_digits_at_every_width() {
    for width in [280.0, 318.0, 540.0, 612.0, 823.0] {
        let header_and_word = 8 + 64;
        assert_eq!(bits_drawn(bytes::SPREAD_STEP, width).len(), 2 * header_and_word);
    }
}

#[test]
fn every_picture_is_tidy_on_a_phone_and_a_laptop() {
    let heats = race::heats(MOST_PIECES);
    let longer = Session::open(pictures::LONGER_SET).model;
    assert_eq!(board::codes_of(&longer, 0, 1).len(), 16);
    for width in [318.0, 612.0] {
        let boards = (0..8).flat_map(|nth| {
            [
                pictures::paths(0xa5a5, 2 * nth as u32, width),
                pictures::rank(&open("rank").model, nth, width),
                pictures::directory(&longer, 4 * nth + 3, width),
                pictures::own_proof(&open("cuts").model, 0x0123 * nth as u32, true, width),
                runs::draw(&runs::model(0x2469 * nth as u32), width),
                order::draw(&open("orders").model, order::ORDERS[nth % 3].0, width),
                turns::draw(turns::GROUP_SIZES[nth % 4].0, width),
                duel::draw(&duel::model(0x2469 * nth as u32), width),
                pieces::draw(0x23 * nth as u32, width),
                limit::draw(&limit::model(0x2469 * nth as u32), width),
            ]
        });
        let steps = (0..=bytes::LAST_STEP).map(|step| bytes::draw(step, width));
        let scenes = boards.map(|(board, _)| board.scene).chain(steps);
        let raced_sets = heats.iter().map(|heat| race::draw_sets(heat, width));
        let plot_to = |last_stop| race_plot::draw(&heats[..last_stop], &heats[3], width);
        let plots = [race::USUAL_LAST_STOP, MOST_PIECES].map(plot_to);
        let examples = sizes::examples().into_iter();
        let spreads = examples.map(|(_, runs)| histogram::draw(&runs, 0, sizes::UNIVERSE, width));
        for (index, scene) in scenes.chain(raced_sets).chain(plots).chain(spreads).enumerate() {
            assert_tidy(&scene, &format!("picture {index} at {width}"));
        }
    }
}

#[test]
fn a_narrow_dead_zone_still_names_its_set_on_a_phone() {
    let model = open("cuts").model;
    let every_cut = (1 << 15) - 1;
    let (board, _) = pictures::own_proof(&model, every_cut, false, 318.0);
    let labels = Vec::from_iter(board.scene.labels.into_iter().map(|label| label.1));
    let dead_zones = labels.windows(2).filter(|pair| pair[0] == "no" && pair[1].starts_with('S'));
    assert_eq!(dead_zones.count() as u64, 16 - model.result().len());
}
