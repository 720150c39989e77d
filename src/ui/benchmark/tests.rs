//! A report as the page shows it: its table, its plots and its exports.

use super::{csv, plot, scatter};
use crate::bench::reading::theorem::Measure;
use crate::bench::report::{Point, Report, Row, Study};
use crate::testing::{RngExt, rng, test};
use crate::ui::figure;

fn saved_report() -> Report {
    Report::from_json(include_str!("../../../tests/fixtures/report-format-1.json")).unwrap()
}

#[test]
fn a_saved_report_opens_whole() {
    let as_value = |json: &str| serde_json::from_str::<serde_json::Value>(json).unwrap();
    assert_eq!(
        as_value(&saved_report().to_json()),
        as_value(include_str!("../../../tests/fixtures/report-format-1.json"))
    );
    assert_eq!(
        Report::from_json("{\"format\": 2}"),
        Err("this report has format 2, and this page reads format 1".into())
    );
}

#[test]
fn a_report_reads_as_ratios_ties_and_a_front() {
    let mut report = saved_report();
    let rows = Vec::from_iter(report.one_thread());
    assert_eq!(
        Vec::from_iter(rows.iter().map(|row| row.against(rows[1]))),
        ["4.00× faster", "baseline", "tie", "5.00× slower", ""]
    );
    assert_eq!(
        Vec::from_iter(
            plot::pareto_front(&report, &report.short_list("")).iter().map(|(row, _)| &row.id)
        ),
        ["ipc", "byte-trie"]
    );
    assert_eq!(
        report.verdict(),
        "On one thread the byte trie is fastest, 4.00 times as fast as Roaring; binary \
         interpolative coding is smallest."
    );
    report.data.name = "=1+1,\"x\"".into();
    assert!(csv::write(&report).contains(
        "\r\n\"'=1+1,\"\"x\"\"\",\"native\",\"byte-trie\",1,whole queries,4.5000,25.0000,"
    ));
}

#[test]
fn no_label_of_a_plot_is_clipped_or_covers_another() {
    let mut rng = rng(9);
    for round in 0..60 {
        let width = [340.0, 600.0, 900.0][round % 3];
        let orders = rng.random_range(0.3..6.0);
        let mut draw = |least: f64| least * 10f64.powf(rng.random_range(0.0..orders));
        let row = |entry: &crate::bench::catalog::Entry| {
            let time = draw(0.5);
            let figures = (draw(0.2), Some(time), Some([time; 2]));
            let (bits_per_int, median_us, spread_us) = figures;
            Row {
                id: entry.id.into(),
                threads: 1,
                bits_per_int,
                median_us,
                spread_us,
                ..Row::default()
            }
        };
        let results = crate::bench::catalog::CATALOG.iter().map(row).collect();
        let report = Report { results, ..Report::default() };
        let all = Vec::from_iter(report.results.iter().map(|row| row.id.as_str()));
        let point = |query| {
            let certificate = draw(30.0) as u64;
            Point { query, certificate, delta: 1, elements: 1, us: vec![draw(0.01)] }
        };
        let study = Study { ids: vec!["trie-v".into()], points: (0..20).map(point).collect() };
        figure::tests::assert_tidy(&plot::draw(&report, None, &all, width), "space");
        figure::tests::assert_tidy(
            &scatter::draw(&study, Measure::Certificate, width).0,
            "theorem",
        );
    }
}
