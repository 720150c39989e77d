//! Laws of the figure, on seeded random inputs and rooms.

use super::*;
use crate::input::{normalize, write_runs};
use crate::testing::{RngExt, fuzz_rounds, rng, test};
use crate::ui::scene::{Anchor, Label, Outline, SMALLEST_TEXT};
use crate::ui::session::Session;
use crate::ui::state::Algorithm;
use rand_pcg::Pcg64;

/// The stage in a window of 1366x768, with the side column at its narrowest. A browser test holds
/// the page to the same promise.
const LAPTOP: (f32, f32) = (1127.0, 614.0);
/// The stage under two inputs, in a window of 375x740.
const PHONE: (f32, f32) = (352.5, 287.0);

fn link_of(sets: &[Vec<u32>]) -> String {
    let text = |set: &Vec<u32>| write_runs(normalize(set.iter().map(|&x| x..=x).collect()), ",");
    format!("sets={}", Vec::from_iter(sets.iter().map(text)).join(";"))
}

/// Sets that share `distinct` values below `universe`: scattered, clustered, or branching on every
/// level.
fn random_sets(rng: &mut Pcg64, count: usize, distinct: usize, universe: u64) -> Vec<Vec<u32>> {
    let style = rng.random_range(0..4);
    let share = [0.1, 0.5, 1.0][rng.random_range(0..3)];
    let mut sets = vec![Vec::new(); count];
    let mut value = rng.random_range(0..universe);
    for _ in 0..distinct {
        value = match style {
            0 => (value + rng.random_range(1..4)) % universe,
            1 => (value ^ 1 << rng.random_range(0..=universe.ilog2())) % universe,
            _ => rng.random_range(0..universe),
        };
        let owner = rng.random_range(0..count);
        for (index, set) in sets.iter_mut().enumerate() {
            set.extend((index == owner || rng.random_bool(share)).then_some(value as u32));
        }
    }
    sets
}

fn bounds(((x, y), text, font, _): &Label) -> Rect {
    let width = font.width_of(text);
    let shift = match font.anchor {
        Anchor::Start => width / 2.0,
        Anchor::Middle => 0.0,
        Anchor::End => -width / 2.0,
    };
    Rect::around((x + shift, *y), width, 1.16 * font.size)
}

fn first_overlap(mut boxes: Vec<(Rect, &str)>) -> Option<[(Rect, &str); 2]> {
    const ROUNDING: f32 = 0.1;
    boxes.sort_by(|a, b| a.0.top.total_cmp(&b.0.top));
    boxes.iter().enumerate().find_map(|(index, &(rect, text))| {
        let shrunk = Rect::around(rect.centre(), rect.width - ROUNDING, rect.height - ROUNDING);
        let mut near = boxes[index + 1..].iter().take_while(|other| other.0.top < rect.bottom());
        near.find(|other| other.0.overlaps(shrunk)).map(|&other| [(rect, text), other])
    })
}

/// Nothing is outside, too small, or on top of something else.
#[track_caller]
pub(crate) fn assert_tidy(scene: &Scene, what: &str) {
    let is_inside = |(x, y): (f32, f32)| {
        (-0.1..=scene.width + 0.1).contains(&x) && (-0.1..=scene.height + 0.1).contains(&y)
    };
    let holds =
        |rect: Rect| is_inside((rect.left, rect.top)) && is_inside((rect.right(), rect.bottom()));
    for label in &scene.labels {
        assert!(label.2.size >= SMALLEST_TEXT && holds(bounds(label)), "{what}: {label:?}");
    }
    let mut nodes = Vec::new();
    for (outline, style) in &scene.shapes {
        let fits = match outline {
            Outline::Path(points) => points.iter().copied().all(is_inside),
            Outline::Rounded(rect, _) => rect.width >= 0.0 && holds(*rect),
        };
        assert!(fits, "{what}: {outline:?} in {} x {}", scene.width, scene.height);
        if let (Outline::Rounded(rect, _), Layer::Node, Some(_)) =
            (outline, style.layer, style.stroke)
        {
            nodes.push((*rect, "a node"));
        }
    }
    let labels = scene.labels.iter().filter(|label| !label.1.is_empty());
    let labels = Vec::from_iter(labels.map(|label| (bounds(label), label.1.as_str())));
    assert_eq!(first_overlap(labels), None, "{what}");
    assert_eq!(first_overlap(nodes), None, "{what}");
}

fn lay_out(session: &Session, (width, height): (f32, f32)) -> Layout {
    let options = Options { has_controls: true, ..Options::sized(width, height) };
    Layout::new(&session.model, &session.story, options.chosen_in(&session.state))
}

fn draw(session: &Session, layout: &Layout, step: usize) -> Figure {
    let frame = session.story.frame(&session.model, step);
    layout.draw(&session.model, &session.story, &frame, None)
}

fn some_steps(session: &Session, rng: &mut Pcg64) -> [usize; 6] {
    let last = session.last_step();
    std::array::from_fn(|index| if index == 0 { last } else { rng.random_range(0..=last) })
}

fn texts_in(scene: &Scene, tone: Tone) -> impl Iterator<Item = &str> {
    scene.labels.iter().filter(move |label| label.2.tone == tone).map(|label| label.1.as_str())
}

/// The elements that a set's leaves name, singly or as runs.
fn labelled_elements(scene: &Scene, set: usize) -> Vec<u32> {
    let leaves =
        scene.labels.iter().filter(|label| label.2.tone == Tone::Set(set) && !label.2.mono);
    let range = |text: &str| {
        let (first, last) = text.split_once('–').unwrap_or((text, text));
        Some(first.parse::<u32>().ok()?..=last.parse().ok()?)
    };
    leaves.filter_map(|label| range(&label.1)).flatten().collect()
}

#[test]
fn the_lessons_sets_show_their_codes_on_a_phone() {
    for sets in ["0,1,2,4,5,6,7,13;8,10,12,13,15", "1,3,7-12;2,5,7,12,15", "1-14;2-15"] {
        let session = Session::open(&format!("sets={sets}"));
        let detail = lay_out(&session, PHONE).detail(&session.model).unwrap();
        assert!(detail.has_codes, "{sets}");
    }
}

#[test]
fn small_inputs_are_whole_on_a_laptop() {
    let mut rng = rng(1);
    for round in 0..fuzz_rounds(240) {
        let (count, distinct, universe) =
            [(2, 24, 1024), (3, 12, 1024), (2, 8, 1 << 32)][round as usize % 3];
        let sets = random_sets(&mut rng, count, distinct, universe);
        let link = format!("{}&u={universe}&runs={}", link_of(&sets), round / 3 % 2);
        let session = Session::open(&link);
        let layout = lay_out(&session, LAPTOP);
        let open_tries = layout.detail(&session.model).map(|detail| detail.open_tries);
        assert_eq!(open_tries, Some((1 << count) - 1), "{link}");
        let opening = draw(&session, &layout, 0).scene;
        for (set, elements) in session.model.arrays().into_iter().enumerate() {
            assert_eq!(labelled_elements(&opening, set), elements, "{link}");
        }
        for step in some_steps(&session, &mut rng) {
            let scene = draw(&session, &layout, step).scene;
            assert_tidy(&scene, &format!("{link}&step={step}"));
            assert!(scene.height <= LAPTOP.1, "{link}");
        }
    }
}

#[test]
fn any_input_is_tidy_in_any_room() {
    let mut rng = rng(2);
    for _ in 0..fuzz_rounds(400) {
        let count = [1, 2, 2, 3, 4, 8][rng.random_range(0..6)];
        let universe = [2, 16, 50, 256, 1000, 1 << 16, 1 << 32][rng.random_range(0..7)];
        let distinct = [0, 1, 5, 12, 30, 300][rng.random_range(0..6)];
        let sets = random_sets(&mut rng, count, distinct, universe);
        let name = ["", "", "a%20long%20name%20of%20mine:"][rng.random_range(0..3)];
        let link = format!(
            "{}&u={universe}&runs={}&smallest={}&algo={}&x={}",
            link_of(&sets).replace('=', &format!("={name}")),
            rng.random_range(0..2),
            u8::from(rng.random_ratio(1, 5)),
            Algorithm::ALL[rng.random_range(0..2 * Algorithm::ALL.len()) % Algorithm::ALL.len()
                * rng.random_range(0..2)]
            .id(),
            rng.random_range(0..universe),
        );
        let room = (rng.random_range(330..1400) as f32, rng.random_range(400..700) as f32);
        let session = Session::open(&link);
        let layout = lay_out(&session, room);
        for step in some_steps(&session, &mut rng) {
            let what = format!("{link}&step={step} in {room:?}");
            let figure = draw(&session, &layout, step);
            assert_tidy(&figure.scene, &what);
            assert_tidy(&figure.marks.draw(room.0 / 2.0), &what);
            assert!(figure.scene.height <= room.1, "{what}");
            let cursor =
                session.story.frame(&session.model, step).cursors.first().map(|cursor| cursor.span);
            assert!(cursor.is_none_or(|span| figure.window.contains(span)), "{what}");
        }
    }
}

#[test]
fn different_sets_never_give_the_same_scene() {
    let mut rng = rng(3);
    for _ in 0..fuzz_rounds(150) {
        let universe = [16, 1024, 1 << 32][rng.random_range(0..3)];
        let distinct = [3, 20, 2000][rng.random_range(0..3)];
        let sets = random_sets(&mut rng, 2, distinct, universe);
        let mut changed = sets.clone();
        let set = &mut changed[rng.random_range(0..2)];
        let moved = set.pop().unwrap_or(0);
        set.push(moved ^ 1);
        let room = (rng.random_range(330..1400) as f32, rng.random_range(400..700) as f32);
        let [before, after] =
            [sets, changed].map(|sets| Session::open(&format!("{}&u={universe}", link_of(&sets))));
        let [one, other] =
            [&before, &after].map(|session| draw(session, &lay_out(session, room), 0).scene);
        assert_eq!(one == other, before.model.sets == after.model.sets);
    }
}

#[test]
fn the_certificate_grows_from_nothing() {
    let session = Session::open("step=0");
    let layout = Layout::new(
        &session.model,
        &session.story,
        Options { panels: Panels::Certificate, ..Options::sized(600.0, 300.0) },
    );
    let edges = |step| {
        let shapes = draw(&session, &layout, step).scene.shapes;
        shapes.iter().filter(|(_, style)| style.layer == Layer::Edge).count()
    };
    assert_eq!([edges(0), edges(session.last_step())], [0, 18]);
}

#[test]
fn a_cell_never_names_a_set_without_its_no() {
    let session = Session::open("step=end&smallest=1");
    for width in (240..1200).step_by(20) {
        let options = Options {
            panels: Panels::Certificate,
            smallest: true,
            ..Options::sized(width as f32, 400.0)
        };
        let scene = draw(
            &session,
            &Layout::new(&session.model, &session.story, options),
            session.last_step(),
        )
        .scene;
        for (set, name) in session.model.names.iter().enumerate() {
            // A tall cell has its words on two lines.
            let words = Vec::from_iter(texts_in(&scene, Tone::Set(set))).join(" ");
            assert!(!words.is_empty());
            assert!(!words.replace(&format!("no {name}"), "").contains(name), "{words}");
        }
    }
}

#[test]
fn a_walk_with_room_crosses_every_skip_and_numbers_its_strip() {
    let session = Session::open("sets=0,2,4,6,8,10,12,14;1,3,5,7,9,11,13,15");
    let in_lesson = Options::in_lesson(318.0, Panels::WithoutBits);
    for options in [in_lesson, Options::sized(LAPTOP.0, LAPTOP.1)] {
        let layout = Layout::new(&session.model, &session.story, options);
        let scene = draw(&session, &layout, session.last_step()).scene;
        let strokes = scene.shapes.iter().filter(|(_, style)| style.layer == Layer::Detail);
        let crosses = strokes.count() / 2;
        assert_eq!(crosses, 16);
        assert_eq!(texts_in(&scene, Tone::Muted).last(), Some("15"));
    }
}

#[test]
fn on_an_uneven_axis_a_roomy_strip_gives_the_range_of_each_skip() {
    let session = Session::open("sets=55;0-60");
    let scene = draw(&session, &lay_out(&session, LAPTOP), session.last_step()).scene;
    let labels = Vec::from_iter(texts_in(&scene, Tone::Muted));
    for range in ["0–31", "32–47", "48–51", "52–53", "54", "56–63"] {
        assert!(labels.contains(&range), "{range}: {labels:?}");
    }
}

#[test]
fn on_a_phone_long_bit_vectors_leave_the_tries_half_of_the_width() {
    for link in ["sets=30;0-27", "sets=0-23;31", "sets=2;4-31"] {
        let session = Session::open(link);
        let frame = session.story.frame(&session.model, 0);
        let view = lay_out(&session, PHONE).view(&session.model, &frame);
        let tries_width = view.axis.right() - view.axis.left();
        assert!(tries_width >= PHONE.0 / 2.0, "{link}: {tries_width}");
    }
}

#[test]
fn a_stretch_that_every_set_lacks_is_blamed_on_none_of_them() {
    let end_of = |link| {
        let session = Session::open(link);
        draw(&session, &lay_out(&session, LAPTOP), session.last_step())
    };
    let with_gap = end_of("sets=0,2;0,3");
    let labels = Vec::from_iter(with_gap.targets.concat().into_iter().filter_map(|it| it.label));
    for label in ["1: not in any set", "2: not in S2", "3: not in S1"] {
        assert!(labels.contains(&label.into()), "{label}: {labels:?}");
    }
    assert!(texts_in(&with_gap.scene, Tone::Muted).any(|text| text == "empty in every set"));
    let explains_gaps = |figure: Figure| figure.marks.description().contains("from every set");
    let others = [end_of("sets=0,1;2,3"), end_of("sets=0,2")];
    assert!(explains_gaps(with_gap));
    assert_eq!(others.map(explains_gaps), [false, false]);
}

#[test]
fn a_lone_child_is_on_its_own_side() {
    let mut rng = rng(4);
    for _ in 0..40 {
        let session = Session::open(&link_of(&random_sets(&mut rng, 2, 20, 1024)));
        let view = lay_out(&session, LAPTOP).view(&session.model, &Frame::default());
        for (index, node) in view.content.nodes.iter().enumerate() {
            let content::Kind::Inner([left, right]) = node.kind else { continue };
            let is_drawn = |half: usize| view.content.nodes[half].kind != content::Kind::Gap;
            assert!(!is_drawn(left) || view.xs[left] <= view.xs[index] + 0.01);
            assert!(!is_drawn(right) || view.xs[right] >= view.xs[index] - 0.01);
        }
    }
}

#[test]
fn every_bit_vector_shows_in_full_where_it_fits_and_on_paper() {
    let session = Session::open("sets=1,3,7-12,100-125,200;2,5,7,12,15,101,122,200&step=end");
    let Session { model, story, state, .. } = &session;
    let on_screen =
        draw(&session, &lay_out(&session, (1007.0, LAPTOP.1)), session.last_step()).scene;
    let on_paper = for_export(model, story, &story.frame(model, session.last_step()), state);
    for scene in [on_screen, on_paper] {
        let column = scene.labels.iter().find(|label| label.1 == "B8").unwrap().0.0;
        for (tone, trie) in [
            (Tone::Set(0), model.trie(0)),
            (Tone::Set(1), model.trie(1)),
            (Tone::Result, model.result()),
        ] {
            let codes = scene
                .labels
                .iter()
                .filter(|label| label.2.tone == tone && label.2.mono && label.0.0 > column);
            let all = (0..trie.level(1).end).map(|node| trie.code(node).text());
            assert!(codes.map(|label| label.1.as_str()).eq(all), "{tone:?}");
        }
    }
}

#[test]
fn bits_that_are_cut_short_leave_the_tries_half_of_the_width() {
    for link in ["sets=1-120;111", "sets=1-1000;777"] {
        let session = Session::open(link);
        let scene = draw(&session, &lay_out(&session, LAPTOP), 0).scene;
        let (bits_left, _) = scene.labels.iter().find(|label| label.1 == "B1").unwrap().0;
        assert!(bits_left > LAPTOP.0 / 2.0, "{link}: {bits_left}");
    }
}

#[test]
fn a_green_node_shows_its_code_in_the_answers_trie() {
    let session = Session::open("");
    let figure = draw(&session, &lay_out(&session, LAPTOP), session.last_step());
    let green = figure.scene.labels.iter().filter(|label| label.2.tone == Tone::Result);
    let codes = Vec::from_iter(green.filter(|label| label.2.mono).map(|label| label.1.as_str()));
    // The AND over [0..7] is 11, but only its right half has a result.
    let nodes_in_preorder = ["11", "01", "01", "01", "01", "10", "10"];
    assert_eq!(codes[..7], nodes_in_preorder);
}

#[test]
fn quiet_levels_fold_open_on_a_click_and_show_the_cursors_level() {
    let link = "sets=4021,90210,1500000000;90210,3999999999&u=2^32";
    let level_names = |link: &str, step| {
        let session = Session::open(link);
        let figure = draw(&session, &lay_out(&session, LAPTOP), step);
        let names = Vec::from_iter(texts_in(&figure.scene, Tone::Muted).map(String::from));
        (names, figure.targets.concat())
    };
    let (names, targets) = level_names(link, 0);
    assert!(!names.contains(&"B9".into()));
    assert!(
        targets
            .iter()
            .any(|target| matches!(target.click, Click::Unfold(levels) if levels >> 8 & 1 == 1))
    );
    assert!(level_names(&format!("{link}&open=9"), 0).0.contains(&"B9".into()));
    assert!(level_names(link, 17).0.contains(&"B9".into()));
}

#[test]
fn a_pointed_leaf_shows_its_path_in_binary() {
    let session = Session::open("");
    let frame = session.story.frame(&session.model, 0);
    let scene = lay_out(&session, LAPTOP)
        .draw(&session.model, &session.story, &frame, Some(Span::around(3, 0)))
        .scene;
    assert!(texts_in(&scene, Tone::Ink).any(|text| text == "3 is 0011 in binary"));
    // S2 has the path only as far as [2..3].
    assert_eq!(String::from_iter(texts_in(&scene, Tone::Paper)), "0011001");
}

#[test]
fn the_key_says_never_visited_only_of_a_method_that_walks() {
    for (algorithm, walks) in [("ac", true), ("tp", true), ("merge", false), ("bk", false)] {
        let session = Session::open(&format!("algo={algorithm}"));
        let layout = Layout::new(&session.model, &session.story, Options::sized(900.0, 500.0));
        let key = draw(&session, &layout, 0).marks.description();
        assert_eq!(key.contains("never visited"), walks, "{algorithm}");
        assert_eq!(key.contains("Passed, and not a result"), !walks, "{algorithm}");
    }
}

#[test]
fn the_walks_title_is_never_cut_short_on_a_phone() {
    for link in ["sets=0,2,4,6;1,3,5,7", "sets=1-120;111", "sets=1,3,7-12;2,5,7,12,15"] {
        let session = Session::open(link);
        for width in (300..420).step_by(10) {
            let layout = lay_out(&session, (width as f32, 500.0));
            let scene = draw(&session, &layout, 0).scene;
            let cut_short = texts_in(&scene, Tone::Ink).find(|text| text.ends_with('…'));
            assert_eq!(cut_short, None, "{link} at {width}");
        }
    }
}

#[test]
fn the_key_explains_the_crosses_of_every_set() {
    let key_of = |link| {
        let session = Session::open(link);
        draw(&session, &lay_out(&session, LAPTOP), 0).marks.description()
    };
    assert!(key_of("sets=1,3;2,3;3,4").contains("Missing from the set of this colour"));
    assert!(key_of("sets=1,3").contains("Skipped, as S1 has nothing here"));
}

#[test]
fn an_even_axis_has_its_numbers_at_any_height_with_room_for_them() {
    let session = Session::open("sets=0,1,2,4,5,6,7,13;8,10,12,13,15");
    for height in (350..750).step_by(7) {
        let scene = draw(&session, &lay_out(&session, (1000.0, height as f32)), 0).scene;
        let shows_unused_value = texts_in(&scene, Tone::Muted).any(|text| text == "14");
        assert!(shows_unused_value, "{height}");
    }
}
