//! The words for reports whose figures are made up to call for them.

use super::theorem::Measure;
use crate::bench::report::{Coverage, LeftOut, Point, Report, Row, Study};
use crate::testing::test;

/// Each row is an id, bits an integer, a time, and the noise as a share of it.
fn report(rows: &[(&str, f64, f64, f64)]) -> Report {
    let row = |&(id, bits_per_int, time, noise): &(&str, f64, f64, f64)| Row {
        id: id.into(),
        threads: 1,
        bits_per_int,
        median_us: Some(time),
        spread_us: Some([time * (1.0 - noise), time * (1.0 + noise)]),
        rounds: 5,
        verified: true,
        build_ints_per_us: 100.0,
        ..Row::default()
    };
    let mut report = Report { results: rows.iter().map(row).collect(), ..Report::default() };
    report.data.integers = 8_000_000;
    report.data.lists = 10;
    report.queries.count = 100;
    report
}

#[test]
fn the_advice_follows_the_figures_whoever_wins() {
    let advice = |roaring: (f64, f64), bitset: (f64, f64)| {
        let ours = ("byte-trie", 5.0, 10.0, 0.0);
        let rows =
            [ours, ("roaring", roaring.0, roaring.1, 0.0), ("bitset", bitset.0, bitset.1, 0.0)];
        report(&rows).advice().unwrap().join(" ")
    };
    assert_eq!(
        advice((10.0, 30.0), (500.0, 2.0)),
        "Choose the byte trie, if your sets seldom change. It is about 3.0 times as fast as \
         Roaring, and takes 0.50 times the space. A plain bitset is faster, but takes 100 times \
         its space. If your sets change often, choose Roaring, which edits a set in place."
    );
    assert!(advice((5.5, 11.0), (9.0, 20.0)).starts_with("Roaring is the right choice here."));
    assert!(advice((50.0, 5.0), (9.0, 20.0)).starts_with("Roaring is the right choice here."));
    assert_eq!(
        advice((10.0, 30.0), (7.5, 5.0)),
        "A plain bitset is the right choice here. It is about 2.0 times as fast as the byte trie, \
         and takes 1.50 times the space."
    );
}

#[test]
fn each_pick_has_its_cost_and_what_it_gives_up() {
    let picks = report(&[("byte-trie", 6.0, 20.0, 0.0), ("ipc", 3.0, 500.0, 0.0)]).picks();
    let roles = Vec::from_iter(picks.iter().map(|pick| (&*pick.role, &*pick.name)));
    assert_eq!(
        roles,
        [
            ("Fastest and best to install today", "The byte trie"),
            ("Smallest", "Binary interpolative coding")
        ]
    );
    assert_eq!(
        picks[0].cost,
        "It holds the 10 lists in 6.00 MB, built in 80.0 ms. It takes 20.0 µs a query, or 2.00 ms \
         for all the queries."
    );
    assert!(picks[0].gives_up.starts_with("It takes 2.00 times the space of the smallest. Its"));
    assert!(picks[1].gives_up.starts_with("It takes 25.0 times the time of the fastest. Ours"));
}

#[test]
fn noise_is_never_a_tie_or_a_speed_up() {
    let noisy = report(&[("byte-trie", 5.0, 25.0, 0.01), ("roaring", 9.0, 82.0, 0.9)]);
    let [ours, theirs] = &noisy.results[..] else { unreachable!() };
    assert_eq!(theirs.against(ours), "too noisy to tell");
    assert!(noisy.verdict().contains("too noisy to tell which of the byte trie and Roaring"));
    assert!(noisy.caveats()[0].starts_with("The times of Roaring (±90%) were noisy."));
    let threaded =
        |time| Row { threads: 2, median_us: Some(time), spread_us: None, ..ours.clone() };
    let cells = [12.5, 5.0].map(|time| super::summary::speed_up(ours, Some(&threaded(time))));
    assert_eq!(cells, ["12.5 (2.00×)", "5.00 (noisy)"]);
    let unsure = report(&[("byte-trie", 8.0, 12.0, 0.2), ("roaring", 9.0, 18.0, 0.3)]);
    assert_eq!(unsure.advice().unwrap()[0], "Roaring is the right choice here.");
    let quiet = report(&[("byte-trie", 5.0, 25.0, 0.02), ("roaring", 9.0, 25.5, 0.02)]);
    assert!(quiet.verdict().contains("the byte trie and Roaring tie for fastest"));
    assert_eq!(quiet.caveats(), [""; 0]);
}

#[test]
fn whatever_weakens_a_verdict_is_a_caveat() {
    let mut weak = report(&[("byte-trie", 5.0, 25.0, 0.0), ("merge", 32.0, 90.0, 0.0)]);
    weak.data.warnings = vec!["Line 1 was skipped.".into()];
    weak.data.min_len = 4096;
    weak.queries.count = 2;
    weak.queries.skipped = 298;
    let left_out = vec![LeftOut { id: "bitset".into(), reason: "it is too large".into() }];
    weak.coverage =
        Some(Coverage { dropped_lists: 190, empty_answers: 2, left_out, ..Coverage::default() });
    let starts = [
        "Line 1 was skipped.",
        "This leaves out 190 of the 200 lists. Those have under 4,096 elements",
        "This leaves out 298 queries of the log",
        "This rests on only 2 queries.",
        "The answer is empty for 100% of the queries",
        "A plain bitset did not run, because it is too large.",
    ];
    let caveats = weak.caveats();
    assert_eq!(weak.advice(), None);
    assert_eq!(caveats.len(), starts.len());
    assert!(caveats.iter().zip(starts).all(|(own, start)| own.starts_with(start)), "{caveats:?}");
}

#[test]
fn six_contenders_show_first_and_the_winners_are_among_them() {
    let ids = crate::bench::catalog::CATALOG.iter().map(|entry| entry.id);
    let figures = |id| match id {
        "pef" => (id, 1.0, 9.0, 0.0),
        "rup" => (id, 9.0, 1.0, 0.0),
        _ => (id, 5.0, 5.0, 0.0),
    };
    let all = report(&Vec::from_iter(ids.filter(|id| *id != "croaring").map(figures)));
    assert_eq!(all.short_list("merge"), ["rup", "pef", "roaring", "merge", "byte-trie", "bitset"]);
    assert_eq!(all.claims()[2][1..], ["1.55 to 3.32", "1.80", "not run", "1.15 to 1.72", "5.00"]);
}

#[test]
fn the_study_finds_the_measure_that_a_time_follows() {
    let point = |query: u64| {
        let certificate = 10 + query * query;
        let elements = 1000 + query * 37 % 100 * 500;
        let us = vec![certificate as f64 / 10.0, elements as f64 / 100.0];
        Point { query, certificate, delta: 5, elements, us }
    };
    let ids = vec!["trie-v".into(), "merge".into()];
    let study = Study { ids, points: (0..100).map(point).collect() };
    assert!(study.fit(0, Measure::Certificate).is_some_and(|fit| fit > 0.999));
    assert_eq!(study.fit(0, Measure::Delta), None);
    assert_eq!(study.table()[1][..3], ["trie-v", "241", "961"]);
    assert_eq!(
        study.finding(),
        "The certificate's size best predicts the time of the paper's trie with rank v. The \
         sets' total size best predicts the time of a merge of sorted arrays."
    );
}
