//! A report for the terminal, in the order of the page.

use crate::bench::published;
use crate::bench::reading::percent;
use crate::bench::reading::summary::{figure, speed_up};
use crate::bench::report::{Report, SPACE_ROWS};
use crate::cli::table;
use std::io::{self, Write};

pub(super) fn write_report(
    report: &Report,
    baseline: &str,
    out: &mut impl Write,
) -> io::Result<()> {
    write_advice(report, out)?;
    writeln!(out, "\n{}", report.headline())?;
    report.data.notes.iter().try_for_each(|note| writeln!(out, "{note}"))?;
    writeln!(out)?;
    write_times(report, baseline, out)?;
    write_reasons(report, out)?;
    if let Some(study) = &report.study {
        writeln!(out, "\nThe paper's theorem says that a trie's time follows the certificate.")?;
        writeln!(out, "{}", study.finding())?;
        table::write(out, &study.table(), &[0])?;
    }
    let claims = report.claims();
    if !claims.is_empty() {
        writeln!(out, "\nThe paper's claims. {}", report.claims_note())?;
        table::write(out, &claims, &[0])?;
    }
    writeln!(out)?;
    let mut space = vec![vec!["space".into(), "bits/int".into()]];
    space.extend(report.space.iter().map(|row| vec![row.name.clone(), figure(row.bits_per_int)]));
    table::write(out, &space, &[0])?;
    write_next_step(report, out)
}

fn write_advice(report: &Report, out: &mut impl Write) -> io::Result<()> {
    report.advice().iter().flatten().try_for_each(|advice| writeln!(out, "{advice}"))?;
    writeln!(out, "{}", report.verdict())?;
    report.caveats().iter().try_for_each(|caveat| writeln!(out, "  ! {caveat}"))?;
    for pick in report.picks() {
        writeln!(out, "\n{}: {}\n  {}\n  {}", pick.role, pick.name, pick.cost, pick.gives_up)?;
    }
    Ok(())
}

fn write_times(report: &Report, baseline: &str, out: &mut impl Write) -> io::Result<()> {
    let baseline = report.baseline(baseline);
    let threads = report.environment.threads;
    let against = baseline.map_or(String::new(), |row| format!("against {}", row.id));
    let columns = ["contender", "code", "MB", "bits/int", "µs, 1 thread", "spread", &against];
    let mut header = Vec::from(columns.map(String::from));
    if threads > 1 {
        let modes = ["many queries", "split query"];
        let shown = &modes[..1 + usize::from(!report.split_results.is_empty())];
        header.extend(shown.iter().map(|mode| format!("µs, {threads} threads, {mode}")));
    }
    let mut results = Vec::from_iter(report.one_thread());
    results.sort_by(|a, b| a.time().total_cmp(&b.time()));
    let mut rows = vec![header];
    for row in results {
        let mut cells = vec![
            row.id.clone(),
            report.code_of(row),
            figure(report.megabytes(row)),
            figure(row.bits_per_int),
            row.median_us.map_or("FAILED".into(), figure),
            row.spread(),
            baseline.map(|baseline| row.against(baseline)).unwrap_or_default(),
        ];
        cells.extend(report.threaded(&row.id).map(|threaded| speed_up(row, threaded)));
        rows.push(cells);
    }
    table::write(out, &rows, &[0, 1])
}

fn write_reasons(report: &Report, out: &mut impl Write) -> io::Result<()> {
    writeln!(out)?;
    for (heading, text) in report.reasons() {
        writeln!(out, "{heading}. {text}")?;
    }
    let heading = ["byte trie's form", "stores", "used by", "share of the elements"];
    let mut rows = vec![heading.map(String::from).into()];
    for form in report.forms() {
        rows.push(vec![form.form, form.meaning.into(), form.blocks, percent(form.share)]);
    }
    writeln!(out)?;
    table::write(out, &rows, &[0, 1])
}

fn write_next_step(report: &Report, out: &mut impl Write) -> io::Result<()> {
    if let Some(command) = &report.command {
        writeln!(out, "\nTo repeat this run:\n\n    {command}")?;
    }
    for snippet in report.snippets().into_iter().flatten() {
        writeln!(out, "\n{}\n", snippet.caption)?;
        for line in snippet.code.lines() {
            writeln!(out, "{}", format!("    {line}").trim_end())?;
        }
    }
    Ok(())
}

pub(super) fn write_published(out: &mut impl Write) -> io::Result<()> {
    let row = |first: &str, cells: [String; 3]| {
        Vec::from_iter([first.to_owned()].into_iter().chain(cells))
    };
    let header = |first| [row(first, published::COLLECTIONS.map(String::from))].into_iter();
    writeln!(out, "\n{}\n", published::NOTE)?;
    let times = published::INTERSECTION
        .map(|(id, cells)| row(id, cells.map(|(bits, ms)| format!("{bits:.2} / {ms:>5.2}"))));
    table::write(out, &Vec::from_iter(header("published bits/int / ms").chain(times)), &[0])?;
    writeln!(out)?;
    let space = SPACE_ROWS
        .iter()
        .zip(published::SPACE)
        .map(|(name, cells)| row(name, cells.map(|bits| format!("{bits:.2}"))));
    table::write(out, &Vec::from_iter(header("published bits/int").chain(space)), &[0])
}
