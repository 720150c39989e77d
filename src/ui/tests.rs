//! The page without a browser: links, the reducer, every frame of every story, and the exports.

use super::figure::{self, Layout, Options};
use super::scene::Tone;
use super::session::{Action, Session};
use super::state::entry::Entry;
use super::state::{Algorithm, END, State, View, examples, link};
use super::story;
use crate::input::{runs_of, write_runs};
use crate::testing::{RngExt, common, fuzz_rounds, rng, small_query, test};
use std::iter::repeat;

fn sentence(session: &Session) -> String {
    session.story.frame(&session.model, session.step()).sentence.plain(&session.model)
}

fn found(session: &Session) -> Vec<u32> {
    session.story.frame(&session.model, session.step()).found(&session.model, usize::MAX).0
}

fn drawn(session: &Session) -> figure::Figure {
    let Session { model, story, state, .. } = session;
    let layout = Layout::new(model, story, Options::sized(980.0, 540.0).chosen_in(state));
    layout.draw(model, story, &story.frame(model, session.step()), None)
}

fn type_set(session: &mut Session, set: usize, text: &'static str) {
    session.apply(Action::TypeSet { set, text: text.into() });
}

/// Links name steps by number, so these numbers are part of the format.
#[test]
fn the_papers_example_keeps_its_step_numbers() {
    let at = |step: &str| {
        sentence(&Session::open(&format!("#sets=1,3,7-12;2,5,7,12,15&u=16&step={step}")))
    };
    let sentences = [
        (
            "1",
            "At [0..15], the codes are 11 in S1 and 11 in S2. Their AND is 11, so both halves can \
             hold a result.",
        ),
        (
            "13",
            "The walk goes right, to [4..7]. It uses rank to find this child, which is node 2 of \
             B3 in S1 and node 2 of B3 in S2.",
        ),
        (
            "22",
            "The walk has finished [0..7]. It entered both halves, but found results in only the \
             right half. So the answer's trie gains a node with the code 01, in place of 11.",
        ),
        (
            "25",
            "At [8..15], the left bit of the AND is 0, because S2 has nothing in [8..11]. So the \
             walk skips that half.",
        ),
        (
            "end",
            "Done. The intersection is {7, 12}. The strip is a certificate of 10 intervals. \
             The shortest certificate has δ = 8. The walk took 9 ANDs, worth 63 comparisons. \
             A merge takes 10 comparisons, so the merge wins.",
        ),
    ];
    for (step, sentence) in sentences {
        assert_eq!(at(step), sentence);
    }
    assert_eq!(Session::open("").last_step(), 37);
}

#[test]
fn of_many_sets_those_that_agree_are_named_together() {
    for (sets, codes) in [
        ("1,9;2,9;3,9", "11 in every set."),
        ("1,9;2;3,9;4,9", "11 in S1, S3 and S4, and 10 in S2."),
        ("1,9;2;9", "11 in S1, 10 in S2 and 01 in S3."),
    ] {
        let said = sentence(&Session::open(&format!("#sets={sets}&u=16&step=1")));
        assert!(said.starts_with(&format!("At [0..15], the codes are {codes}")), "{said}");
    }
}

#[test]
fn a_skipped_leaf_names_every_set_that_lacks_it() {
    let said = sentence(&Session::open("#sets=1;1&u=2&step=2"));
    let ending = "because the number 0 is missing from S1 and S2. So the walk skips that number.";
    assert!(said.ends_with(ending), "{said}");
}

#[test]
fn a_merge_of_two_lists_speaks_of_both_fingers() {
    let first_step = |sets| sentence(&Session::open(&format!("#sets={sets}&algo=merge&step=1")));
    assert!(first_step("1;1").starts_with("Both fingers are on 1"));
    assert!(first_step("1;1;1").starts_with("Every finger is on 1"));
}

#[test]
fn the_walk_of_one_set_speaks_of_no_and_and_no_other_trie() {
    let at = |step| sentence(&Session::open(&format!("#sets=1,3,7-12&step={step}")));
    assert_eq!(
        at(20),
        "The walk goes right, to [6..7]. It uses rank to find this child, which is node 3 of B4 \
         in S1."
    );
    assert!(
        at(19).starts_with(
            "At [4..7], the left bit of the code is 0, because S1 has nothing in [4..5]"
        )
    );
}

#[test]
fn links_are_readable_and_hold_the_whole_state() {
    let all = "#view=learn&sets=A%20%3D%201%3B2;&docs=a%0Ab&q=a&u=2%5E8&runs=1&algo=rank&set=2&x=9&\
               lanes=3&step=4&zoom=8-15&fold=1,8&open=2,9-32&smallest=1&\
               chapter=2&round=5b&sheet=key&mine=1&shift=3&pieces=9&\
               seed=x&present=1&theme=dark&embed=1";
    for text in [
        "#sets=1,3,7-12;2,5,7,12,15&u=16&runs=1&step=end",
        "#view=bench&min-len=4096&only=byte-trie,roaring&threads=2",
        all,
    ] {
        let (state, problems) = link::read(text);
        assert_eq!((link::write(&state).as_str(), problems), (text, vec![]));
    }
}

#[test]
fn a_long_input_stays_out_of_the_address_and_comes_back() {
    let long = Vec::from_iter((0..3000).map(|number| (3 * number).to_string())).join(",");
    let state = State { sets: vec![long.into(), "3".into()], step: 4, ..State::default() };
    let Entry { fragment, input } = Entry::of(&state);
    assert!(fragment.starts_with("#local=") && fragment.len() < 30);
    let reopened =
        |fragment: &str, kept: Vec<String>| link::read(&Entry::found(fragment.into(), kept).link());
    let kept = vec!["sets=1".into(), input.unwrap()];
    assert_eq!(reopened(&fragment, kept.clone()), (state.clone(), vec![]));
    assert_eq!(reopened(&fragment.replace("step=4", "step=9"), kept).0, State { step: 9, ..state });
    assert!(reopened(&fragment, vec!["sets=1".into()]).1[0].contains("too long for an address"));
}

#[test]
fn a_universe_may_have_grouped_digits() {
    for text in ["1,000,000", "1%20000%20000", "1_000_000", "1e6"] {
        assert_eq!(Session::open(&format!("u={text}")).model.universe, 1_000_000);
    }
    assert_eq!(Session::open("u=4,294,967,296").model.universe, 1 << 32);
    assert!(Session::open("u=1,00").is_stale());
}

#[test]
fn play_hurries_only_over_steps_that_decide_nothing() {
    let session = Session::open("");
    let frames = Vec::from_iter((0..=37).map(|step| session.story.frame(&session.model, step)));
    for pair in frames.windows(2).filter(|pair| pair[1].in_passing.is_some()) {
        assert_eq!(pair[0].intervals, pair[1].intervals);
    }
    assert_eq!(frames.iter().filter(|frame| frame.in_passing.is_some()).count(), 16);
    assert_eq!(frames[22].in_passing, None, "this step replaces an AND by the answer's code");
    assert!(story::pace::reading_ms(&"word ".repeat(25)) >= 6000);
}

#[test]
fn a_damaged_link_says_what_is_wrong_and_shows_the_rest() {
    let session = Session::open("#sets=1,2;2,x&step=soon&colour=red&runs=1");
    assert!(
        session.notices[0].contains("step: “soon” is not a number")
            && session.notices[1].contains("colour: there is no such")
    );
    assert_eq!(session.fields[1].reading, Err("“x” at character 3 is not a number".into()));
    assert!(session.model.runs && session.model.sets == [vec![1..=2], vec![]]);
}

#[test]
fn any_link_opens_and_draws() {
    let keys = [
        "sets", "sets", "u", "runs", "algo", "set", "x", "lanes", "step", "zoom", "fold", "open",
        "local", "theme", "tour", "chapter", "practice", "docs", "q", "only", "%",
    ];
    let values = "0|1|2|8|,|;|-|0-3|4-7|end|%|%FF|%0A|é|2^32|4294967295|\
                  18446744073709551616|merge|bk|tp|parallel|rank|select|successor|predecessor";
    let values = Vec::from_iter(values.split('|'));
    let mut rng = rng(1);
    for _ in 0..fuzz_rounds(1500) {
        let mut fragment = String::new();
        for _ in 0..rng.random_range(1..7) {
            fragment.extend(["&", keys[rng.random_range(0..keys.len())], "="]);
            fragment.extend(
                (0..[1, 1, 3][rng.random_range(0..3)])
                    .map(|_| values[rng.random_range(0..values.len())]),
            );
        }
        let session = Session::open(&fragment);
        assert!(drawn(&session).scene.height > 0.0);
        assert_eq!(link::read(&link::write(&session.state)).0, session.state, "{fragment}");
    }
}

#[test]
fn a_typing_error_keeps_the_text_and_the_last_good_picture() {
    let mut session = Session::open("#step=end");
    for wrong in ["1,3,7-", "0-4294967295"] {
        type_set(&mut session, 0, wrong);
        assert!(
            session.is_stale() && &*session.state.sets[0] == wrong && found(&session) == [7, 12]
        );
    }
    type_set(&mut session, 0, "2, 15");
    assert_eq!(
        (session.is_stale(), found(&session), session.history_entry),
        (false, vec![2, 15], 1)
    );
}

#[test]
fn clicking_toggles_an_element_and_keeps_the_name_and_universe() {
    let mut session = Session::open("#sets=A%20=%201-3,15;2");
    [(Some(0), 2), (Some(0), 15), (None, 0), (Some(1), 0)]
        .into_iter()
        .for_each(|(set, value)| session.apply(Action::ToggleElement { set, value }));
    assert_eq!(
        (link::write(&session.state).as_str(), session.history_entry),
        ("#sets=A%20%3D%200,1,3;2&u=16", 4)
    );
}

#[test]
fn links_to_the_earlier_views_open_their_chapters_with_their_settings() {
    let rewritten = |link: &str| link::write(&link::read(link).0);
    assert_eq!(rewritten("view=adaptive&pieces=9"), "#view=learn&chapter=7&pieces=9");
    assert_eq!(rewritten("view=size"), "#view=learn&chapter=8");
    assert_eq!(
        rewritten("view=size&sets=0-7&u=16&shift=3"),
        "#view=learn&sets=0-7&u=16&chapter=8&mine=1&shift=3"
    );
    assert_eq!(rewritten("tour=4&step=26"), "#view=learn&step=26&chapter=4");
    assert_eq!(rewritten("tour=8&view=bench"), "#view=learn&chapter=9");
    assert_eq!(rewritten("sets=4,5&practice=1"), "#view=practice&sets=4,5");
}

#[test]
fn only_the_empty_link_invites_to_the_lesson() {
    let mut session = Session::open("");
    assert!(
        session.is_invited
            && session.state.view == View::Explore
            && !Session::open("#step=1").is_invited
    );
    type_set(&mut session, 0, "1");
    assert!(!session.is_invited);
}

#[test]
fn every_example_opens_without_a_problem() {
    for example in examples::FROM_THE_PAPER.iter().chain(&examples::MORE) {
        let session = Session::open(&example.link(1));
        assert!(!session.is_stale() && session.notices.is_empty(), "{}", example.title);
    }
}

#[test]
fn ranks_fetch_the_term_frequencies() {
    let session =
        Session::open("#q=Dog%20AND%20cat&docs=cat%0Adog cat, cat%0Adog%0Adog dog CAT&step=end");
    let hits = session.state.search.as_ref().unwrap().hits(&session.model, &found(&session));
    assert_eq!(
        Vec::from_iter(hits.into_iter().map(|hit| (hit.document, hit.fetched))),
        [(1, vec![(1, 1), (2, 2)]), (3, vec![(3, 2), (3, 1)])]
    );
}

/// Steps through a sample of the frames: each has words and lit code.
fn check_story(mut session: Session, want: Option<&[u32]>) {
    let mut so_far = 0;
    let lines = Vec::from_iter(story::pseudocode(session.state.algorithm, session.model.runs));
    for step in (0..session.story.len()).step_by(session.story.len() / 25 + 1).chain([END]) {
        session.apply(Action::Seek(step));
        let frame = session.story.frame(&session.model, session.step());
        assert!(
            sentence(&session).ends_with(['.', '?']) && !sentence(&session).contains("  "),
            "{}",
            sentence(&session)
        );
        assert!(
            session.step() == session.last_step()
                || lines.iter().any(|(index, _)| frame.lines.contains(index))
        );
        assert!(std::mem::replace(&mut so_far, found(&session).len()) <= so_far);
    }
    assert!(want.is_none_or(|want| found(&session) == want));
}

#[test]
fn every_story_can_be_told_for_any_input() {
    for seed in 0..36 {
        let (universe, sets) = small_query(seed);
        let texts = Vec::from_iter(sets.iter().map(|set| write_runs(runs_of(set), ","))).join(";");
        let argument =
            sets[0].get(sets[0].len() / 2).map_or(1, |&middle| middle ^ (seed as u32 & 1));
        for algorithm in Algorithm::ALL {
            let x = if *algorithm == Algorithm::Select { argument % 9 } else { argument };
            let session = Session::open(&format!(
                "sets={texts}&u={universe}&runs={}&algo={}&x={x}",
                seed / 6 % 2,
                algorithm.id()
            ));
            let want = Some(common(&sets)).filter(|_| !algorithm.is_point_query());
            check_story(session, want.as_deref());
        }
    }
}

#[test]
fn names_stay_text_in_svg_and_tikz() {
    let scene = drawn(&Session::open("#sets=<b a'>%26\":1;\\input{x}%25$:1")).scene;
    let svg = scene.to_svg("<t>");
    let tikz = scene.to_tikz();
    assert!(svg.contains("&lt;b a'&gt;&amp;&quot;") && !svg.contains("<b") && !svg.contains("<t>"));
    assert!(tikz.contains("\\usepackage{lmodern}\n\\begin{document}\n"));
    assert!(tikz.contains(r"\textbackslash{}input\{x\}\%\$") && !tikz.contains(r"\input"));
}

#[test]
fn tikz_has_a_glyph_for_all_that_the_figure_writes() {
    let inputs = ["smallest=1", "sets=2-11;4-9,12-15&runs=1", "sets=5,90210;90210&u=2^32"];
    for (input, algorithm) in inputs.iter().flat_map(|input| repeat(input).zip(Algorithm::ALL)) {
        let session = Session::open(&format!("{input}&algo={}", algorithm.id()));
        let Session { model, story, state, .. } = &session;
        for step in 0..=session.last_step() {
            let scene = figure::for_export(model, story, &story.frame(model, step), state);
            let questions = scene.labels.iter().flat_map(|label| label.1.matches('?')).count();
            let in_tikz = scene.to_tikz().matches('?').count();
            assert_eq!(in_tikz, questions, "{input}, {algorithm:?}, step {step}");
        }
    }
}

#[test]
fn exports_use_the_pages_light_colours() {
    let css = include_str!("../../www/styles/theme.css");
    for tone in [Tone::Ink, Tone::Muted, Tone::Faint, Tone::Paper, Tone::Cursor, Tone::Result]
        .into_iter()
        .chain((0..8).map(Tone::Set))
    {
        assert!(
            css.contains(&format!("--{}: light-dark(#{:06x},", tone.name(), tone.rgb())),
            "{tone:?}"
        );
    }
}

#[test]
fn a_lone_set_is_not_raced_against_a_merge() {
    for (sets, is_raced) in [("1,3,7-12", false), ("1,3;3,7", true)] {
        for algorithm in ["ac", "parallel", "bk", "tp"] {
            let session = Session::open(&format!("sets={sets}&algo={algorithm}"));
            let end = session.story.frame(&session.model, session.last_step());
            assert_eq!(end.sentence.0.contains("merge"), is_raced, "{sets} {algorithm}");
        }
    }
}

#[test]
fn barbay_kenyon_does_not_compare_an_old_candidate_again() {
    let comparisons = |sets: &str| {
        let session = Session::open(&format!("sets={sets}&algo=bk"));
        session.story.frame(&session.model, session.last_step()).work.unwrap().count
    };
    // Each number but the first candidate is compared once.
    assert_eq!(comparisons("0,2,4,6;1,3,5,7"), 7);
    assert_eq!(comparisons("0,3,6;1,4,7;2,5,8"), 8);
    assert_eq!(comparisons("1-5;1-5"), 5);
}

#[test]
fn a_copied_node_is_not_counted_as_an_and() {
    let work = |link: &str| {
        let session = Session::open(link);
        session.story.frame(&session.model, session.last_step()).work.unwrap().in_words()
    };
    assert_eq!(work("sets=0-7;1,3,5,7&runs=1"), "0 ANDs and 7 copied nodes");
    assert_eq!(work("sets=0-3,7;0,1,3,7&runs=1"), "3 ANDs and 3 copied nodes");
    assert_eq!(work("sets=0-7;1,3,5,7"), "7 ANDs");
}

#[test]
fn the_copies_in_the_narration_add_up_to_the_copied_nodes() {
    let stated_nodes = |sentence: String| -> Option<u64> {
        let (_, rest) = sentence.split_once("copies its subtree of ")?;
        rest.split(' ').next()?.parse().ok()
    };
    for sets in ["0-23;8-31", "0-7;1,3,5,7", "0-15,40-63;2,9-13,33,41,56-61;0-63"] {
        let session = Session::open(&format!("sets={sets}&runs=1"));
        let frame_at = |step| session.story.frame(&session.model, step);
        let sentences = (0..=session.last_step()).map(|step| frame_at(step).sentence.0);
        let copied = frame_at(session.last_step()).work.unwrap().copied;
        assert!(copied > 0, "{sets}");
        assert_eq!(sentences.filter_map(stated_nodes).sum::<u64>(), copied, "{sets}");
    }
}

#[test]
fn a_rank_inside_a_run_says_what_the_run_adds() {
    let last_move = |x| {
        let session = Session::open(&format!("sets=1,8-15&runs=1&algo=rank&x={x}"));
        session.story.frame(&session.model, session.last_step() - 1).sentence.0
    };
    assert!(last_move(13).ends_with("grows by 1. The run from 8 to 13 adds 6 more."));
    assert!(last_move(5).ends_with("grows by 1."));
}

#[test]
fn a_task_whose_bits_must_wait_says_so() {
    let mentions_waiting = |sets: &str| {
        let session = Session::open(&format!("sets={sets}&u=16&algo=parallel"));
        let frame_at = |step| session.story.frame(&session.model, step);
        (0..=session.last_step()).map(frame_at).any(|frame| frame.sentence.0.contains("its left"))
    };
    assert!(mentions_waiting("0-3,8;0-3,8"));
    assert!(!mentions_waiting("0,8-11;7-11"));
}

fn last_sentence(link: &str) -> String {
    let session = Session::open(link);
    session.story.frame(&session.model, session.last_step()).sentence.0
}

#[test]
fn the_last_sentence_says_whenever_a_merge_beats_the_walk() {
    let warns = |link: &str| last_sentence(link).contains("the merge wins");
    assert!(warns("sets=0,2,4,6;1,3,5,7"));
    assert!(warns("sets=1,4,6,9,12,14;1,4,6,9,12,15"));
    assert!(!warns("sets=0,2,4,6;1,3,5,7&algo=bk"));
    assert!(!warns("sets=0-127;128-255"));
}

#[test]
fn the_last_sentence_says_that_the_walk_wins_only_when_it_costs_less() {
    assert!(last_sentence("sets=1-120;111").ends_with(
        "7 ANDs, worth 49 comparisons. A merge takes 111 comparisons, so the walk wins."
    ));
    assert!(last_sentence("sets=0-6;8").ends_with("A merge takes 7 comparisons, so they tie."));
    assert!(!last_sentence("sets=1-120;111&algo=bk").contains("wins"));
}
