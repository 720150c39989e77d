//! Every contender against a reference, the generators against the paper, and the runner's rules.

use super::contenders::{self, Contender};
use super::generate::Recipe;
use super::report::{Environment, Report};
use super::runner::Runner;
use super::settings::{Generator, Operation, Settings};
use super::workload::Workload;
use super::{catalog, space};
use crate::input::files::Source;
use crate::testing::{common, rng, small_query, test, textured_set};
use std::collections::BTreeSet;
use std::io::Cursor;
use std::sync::Arc;

/// Each list alone is a round trip; then the first two, and all together.
fn assert_all_contenders_agree(sets: Vec<Vec<u32>>, universe: u64) {
    let queries = (0..sets.len())
        .map(|list| vec![list])
        .chain([2.min(sets.len()), sets.len()].map(|k| (0..k).collect()));
    let answer = |query: &[usize]| {
        if let [only] = query { sets[*only].clone() } else { common(&sets[..query.len()]) }
    };
    let cases = Vec::from_iter(queries.map(|query| (answer(&query), query)));
    let lists: Arc<[_]> = sets.into();
    let mut out = vec![7; 3];
    let union = Vec::from_iter(BTreeSet::from_iter(lists.iter().flatten().copied()));
    let probes = Vec::from_iter(union.iter().step_by(29).flat_map(|&value| [value, value ^ 5]));
    let is_element = |value: &u32| lists[0].binary_search(value).is_ok();
    let found = Vec::from_iter(probes.iter().copied().filter(is_element));
    let fits = |id| id != "bitset" || contenders::bitset::bytes_for(&lists) < 1 << 24;
    for entry in catalog::available().filter(|entry| fits(entry.id)) {
        let contender = contenders::build(entry.id, &lists, universe);
        for (want, query) in &cases {
            let len = contender.intersect(query, &mut out);
            assert!(out[..len] == *want, "{} on {query:?}", entry.id);
            if entry.operations.contains(&Operation::Count) {
                assert_eq!(contender.count(query, &mut out), len, "{}", entry.id);
            }
        }
        if entry.operations.contains(&Operation::Union) {
            let len = contender.unite(&Vec::from_iter(0..lists.len()), &mut out);
            assert!(out[..len] == union, "{}", entry.id);
        }
        if entry.operations.contains(&Operation::Contains) {
            let len = contender.look_up(0, &probes, &mut out);
            assert!(out[..len] == found, "{}", entry.id);
        }
    }
}

#[test]
fn contenders_round_trip_and_intersect_small_sets() {
    for seed in 0..60 {
        let (universe, sets) = small_query(seed);
        assert_all_contenders_agree(sets, universe);
    }
}

#[test]
fn contenders_round_trip_and_intersect_every_texture() {
    let mut rng = rng(1);
    for round in 0..8 {
        // A bitset fits only blocks that lie close together.
        let blocks =
            [[0, 1, 9000, 65_535], [0, 1, 3, 4], [65_530, 65_531, 65_533, 65_535]][round % 3];
        assert_all_contenders_agree(
            Vec::from_iter((0..3).map(|_| textured_set(&mut rng, &blocks))),
            1 << 32,
        );
    }
}

#[test]
fn contenders_handle_full_containers_and_gaps_of_every_width() {
    let full = Vec::from_iter((5..3 << 16).chain([1 << 20]).chain(0xffff_0000..=u32::MAX));
    assert_all_contenders_agree(vec![full.clone(), full], 1 << 32);
    for gap in (0..32).map(|width| 1u32 << width).chain([(1 << 28) - 1, u32::MAX - 300]) {
        let wide_once = Vec::from_iter((0..60).chain(60 + gap..200 + gap));
        let wide_always = Vec::from_iter((0..200u32).map_while(|index| index.checked_mul(gap + 1)));
        assert_all_contenders_agree(vec![wide_once, wide_always], 1 << 32);
    }
}

#[test]
fn code_lengths_are_the_textbook_ones() {
    assert_eq!(
        [1, 2, 4, 17].map(space::code_lengths),
        [[1, 1, 2], [3, 4, 3], [5, 5, 4], [9, 9, 7]]
    );
    assert_eq!(space::elias_fano(8, 64), 8 * 3 + 8 + 8 + 1);
}

#[cfg(feature = "cli")]
#[test]
fn the_presets_are_within_15_percent_of_the_papers_measures() {
    for (column, generator) in
        [Generator::LikeGov2, Generator::LikeClueweb, Generator::LikeCcnews].into_iter().enumerate()
    {
        let recipe = Recipe::of(generator);
        let table = space::table(&Vec::from_iter(recipe.generate(1)), recipe.universe.into());
        for (row, published) in table.iter().zip(super::published::SPACE).take(4) {
            assert!(
                (row.bits_per_int / published[column] - 1.0).abs() < 0.15,
                "{generator:?}: {row:?}"
            );
        }
    }
}

#[test]
fn generators_repeat_for_a_seed_and_give_valid_lists() {
    for generator in Generator::ALL {
        let recipe = Recipe::of(generator);
        let [first, again, other] = [1, 1, 2].map(|seed| recipe.generate(seed).next().unwrap());
        assert!(first == again && first != other, "{generator:?}");
        assert!(
            first.is_sorted_by(|a, b| a < b)
                && first.last().is_some_and(|&last| last < recipe.universe)
        );
    }
}

fn source(name: &str, text: &'static str) -> Source {
    Source { name: name.into(), size: text.len() as u64, content: Box::new(Cursor::new(text)) }
}

fn load(settings: &Settings, log: Option<&'static str>) -> Result<Workload, String> {
    Workload::load(
        settings,
        &mut [source("sets", "1-9\n5\n3-20\n0-6")],
        log.map(|log| source("log", log)).as_mut(),
        &|_| {},
    )
}

#[test]
fn a_length_filter_never_renumbers_the_log() {
    let settings = Settings { min_len: Some(2), ..Settings::default() };
    let workload = load(&settings, Some("2 3\n0 1\n0 4")).unwrap();
    assert_eq!((workload.queries.len(), workload.query_facts.skipped), (1, 2));
    assert_eq!(
        Vec::from_iter(workload.queries[0].iter().map(|&list| workload.lists[list][0])),
        [3, 0]
    );
    assert!(
        load(&settings, Some("0 1"))
            .is_err_and(|error| error.contains("every query of log names a list"))
    );
    let too_long = Settings { min_len: Some(15), ..settings };
    assert!(
        load(&too_long, None)
            .is_err_and(|error| error.contains("Left out 3 lists shorter than 15"))
    );
}

#[test]
fn a_wrong_answer_is_a_failure_and_a_dropped_round_is_repeated() {
    struct OffByOne(Box<dyn Contender>);

    impl Contender for OffByOne {
        fn size_in_bits(&self) -> u64 {
            self.0.size_in_bits()
        }

        fn intersect(&self, query: &[usize], out: &mut Vec<u32>) -> usize {
            let len = self.0.intersect(query, out);
            out[..len].iter_mut().rev().take(1).for_each(|last| *last += 1);
            len
        }
    }

    let settings = Settings {
        only: vec!["merge".into(), "byte-trie".into()],
        rounds: 2,
        ..Settings::default()
    };
    let host = Environment { threads: 2, ..Environment::default() };
    let mut runner =
        Runner::with_builder(load(&settings, None).unwrap(), &settings, host, |id, workload| {
            let honest = contenders::build(id, &workload.lists, workload.data.universe);
            if id == "merge" { Box::new(OffByOne(honest)) } else { honest }
        });
    while let Some((status, _)) = runner.status() {
        runner.advance();
        if status == "Round 2: timing byte-trie" && runner.report().environment.dropped_rounds == 0
        {
            runner.drop_last_round();
        }
    }
    let Report { results, split_results, environment, .. } = runner.report();
    let rows = results
        .iter()
        .chain(&split_results)
        .map(|row| (&*row.id, row.threads, row.verified, row.median_us.is_some(), row.rounds));
    let right = |threads| ("byte-trie", threads, true, true, 2);
    let wrong = |threads| ("merge", threads, false, false, 0);
    assert_eq!(Vec::from_iter(rows), [right(1), right(2), wrong(1), wrong(2), right(2)]);
    assert_eq!(environment.dropped_rounds, 1);
}

fn finished(mut runner: Runner) -> Report {
    while runner.status().is_some() {
        runner.advance();
    }
    runner.report()
}

fn run(settings: &Settings, text: &'static str) -> Report {
    let workload = Workload::load(settings, &mut [source("it's", text)], None, &|_| {}).unwrap();
    finished(Runner::new(workload, settings, Environment { threads: 1, ..Environment::default() }))
}

#[test]
fn a_log_keeps_its_short_lists_beside_long_ones() {
    let files = &mut [source("sets", "1-9000\n5\n3-20000\n7")];
    let log = &mut source("log", "0 1\n0 2");
    let workload = Workload::load(&Settings::default(), files, Some(log), &|_| {}).unwrap();
    assert_eq!((workload.queries.len(), workload.query_facts.skipped), (2, 0));
    assert_eq!((workload.coverage.dropped_lists, workload.coverage.unnamed_lists), (0, 1));
}

#[test]
fn each_operation_is_verified_and_says_who_did_not_run() {
    let only = ["byte-trie", "bitset", "pef"].map(String::from).to_vec();
    for (operation, mean_len) in [(Operation::Count, 5.0), (Operation::Union, 16.0)] {
        let settings = Settings { operation, only: only.clone(), rounds: 1, ..Settings::default() };
        let report = run(&settings, "1-9\n5-15 4000000000");
        assert_eq!(Vec::from_iter(report.results.iter().map(|row| row.verified)), [true]);
        assert_eq!(report.queries.mean_result_len, mean_len);
        let reasons = report.coverage.unwrap().left_out.into_iter().map(|left| left.reason);
        let lacks = format!("it has no {} operation here", operation.id());
        assert!(reasons.eq(["it would take 477 MiB, and the memory budget is 256 MiB", &lacks]));
    }
    let settings =
        Settings { operation: Operation::Contains, only, rounds: 1, ..Settings::default() };
    let report = run(&settings, "1-9 100000");
    assert!(report.results.len() == 2 && report.results.iter().all(|row| row.verified));
    assert!((45.0..55.0).contains(&report.queries.mean_result_len));
    assert_eq!(
        report.command.unwrap(),
        r"trieset bench 'it'\''s' --op contains --only byte-trie,bitset,pef --rounds 1"
    );
}

#[test]
fn the_study_and_the_shape_are_of_the_papers_example() {
    let only = ["merge", "trie-v"].map(String::from).to_vec();
    let settings = Settings { only, rounds: 1, queries: Some(3), ..Settings::default() };
    let report = run(&settings, "1,3,7-12\n2,5,7,12,15");
    let study = report.study.unwrap();
    let point = &study.points[0];
    assert_eq!(study.ids, ["trie-v", "merge"]);
    assert_eq!((point.certificate, point.delta, point.elements), (10, 8, 13));
    assert_eq!(report.shape.unwrap().mean_run, 13.0 / 8.0);
    assert_eq!(super::study::sample(6), [0, 4, 2, 1, 5, 3]);
    assert_eq!(super::study::sample(1), [0]);
}

#[test]
fn a_query_opens_whole_or_around_its_first_result() {
    let excerpt = |text| {
        let settings = Settings { min_len: Some(0), ..Settings::default() };
        let log = &mut source("log", "0 1");
        let workload = Workload::load(&settings, &mut [source("sets", text)], Some(log), &|_| {});
        workload.unwrap().excerpt(0, 8).unwrap()
    };
    let whole = excerpt("a: 1-9\nb: 5 7");
    assert_eq!(whole.texts, ["a: 1-9", "b: 5,7"]);
    assert_eq!(whole.note, "This is query 1 of the benchmark.");
    let part = excerpt("100-300000\n5 200000 299999");
    assert_eq!(part.texts, ["List 0: 196608-262143", "List 1: 200000"]);
    assert!(part.note.ends_with("only those from 196,608 to 262,143 are here."));
}

#[test]
fn a_label_names_only_instructions_that_ran() {
    let code = |id, simd| catalog::find(id).unwrap().code(Operation::Intersect, simd, false);
    assert_eq!(code("byte-trie", None), "our code, scalar");
    assert_eq!(code("rup", Some("NEON")), "our code, NEON");
    assert_eq!(code("simple16", Some("AVX2")), "our code, AVX2 only for prefix sums");
    assert_eq!(code("roaring", None), "roaring crate, SIMD only between two arrays");
}
