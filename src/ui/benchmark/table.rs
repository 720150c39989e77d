//! A report's tables.

use super::plot::tone;
use crate::bench::catalog;
use crate::bench::reading::summary::{figure, speed_up};
use crate::bench::report::{Report, Row};
use crate::ui::glossary::view::explained;
use crate::ui::widgets::scrolling_table;
use std::rc::Rc;
use yew::prelude::*;

#[derive(Clone, Copy, PartialEq)]
enum Column {
    Name,
    Space,
    Time,
}

#[derive(Properties, PartialEq)]
pub(super) struct TimeTableProps {
    pub report: Rc<Report>,
    pub loaded: Option<Rc<Report>>,
    pub baseline: String,
    pub shown: Vec<String>,
}

fn contender(row: &Row) -> Html {
    let colour =
        catalog::find(&row.id).map(|entry| format!("--tone:var(--{})", tone(entry.family).name()));
    html! { <span class="contender" style={colour}>{ &row.id }</span> }
}

/// Only the instructions are explained, since “code” here is not a node's.
fn code(label: &str) -> Html {
    let (source, instructions) = label.split_at(label.find(',').unwrap_or(0));
    html! { <>{ source }{ explained(instructions) }</> }
}

#[component]
pub(super) fn TimeTable(
    TimeTableProps { report, loaded, baseline, shown }: &TimeTableProps,
) -> Html {
    let order = use_state(|| (Column::Time, true));
    let mut rows = Vec::from_iter(report.one_thread().filter(|row| shown.contains(&row.id)));
    let baseline = report.baseline(baseline);
    rows.sort_by(|a, b| match order.0 {
        Column::Name => a.id.cmp(&b.id),
        Column::Space => a.bits_per_int.total_cmp(&b.bits_per_int),
        Column::Time => a.time().total_cmp(&b.time()),
    });
    if !order.1 {
        rows.reverse();
    }
    let heading = |column: Column, label: &'static str| {
        let direction = if order.1 { "ascending" } else { "descending" };
        let sort = (order.0 == column).then_some(direction);
        let order = order.clone();
        html! {
            <th aria-sort={sort}>
                <button
                    class="sort"
                    onclick={move |_| order.set((column, *order != (column, true)))}
                >
                    { label }
                </button>
            </th>
        }
    };
    let row = |row: &Row| {
        let other = loaded.as_ref().map(|loaded| {
            loaded.one_thread().find(|other| other.id == row.id).and_then(|other| other.median_us)
        });
        let name = catalog::find(&row.id).map(|entry| entry.name);
        html! {
            <tr>
                <th scope="row">{ contender(row) }<small>{ name }</small></th>
                <td>
                    { figure(row.bits_per_int) }
                    <small>{ figure(report.megabytes(row)) }{ " MB" }</small>
                </td>
                if let Some(time) = row.median_us {
                    <td>
                        { figure(time) }
                        <small class={row.is_noisy().then_some("error")}>{ row.spread() }</small>
                    </td>
                    <td>{ baseline.map(|baseline| row.against(baseline)).unwrap_or_default() }</td>
                } else {
                    <td colspan="2" class="error">
                        { format!("Failed: {}", row.failure.as_deref().unwrap_or("no time")) }
                    </td>
                }
                if let Some(other) = other { <td>{ other.map(figure).unwrap_or_default() }</td> }
                <td class="about">
                    { code(&report.code_of(row)) }
                </td>
            </tr>
        }
    };
    let content = html! {
        <>
            <thead>
                <tr>
                    { heading(Column::Name, "Contender") }
                    { heading(Column::Space, "Bits/int") }
                    { heading(Column::Time, "µs a query") }
                    <th>{ "Against baseline" }</th>
                    if let Some(loaded) = loaded {
                        <th>{ format!("µs, loaded ({})", loaded.environment.runtime) }</th>
                    }
                    <th
                        class="about"
                    >
                        { "Code" }
                    </th>
                </tr>
            </thead>
            <tbody data-testid="bench-table">{ for rows.into_iter().map(row) }</tbody>
        </>
    };
    scrolling_table("Times on one thread", content)
}

/// The first row is the heading.
pub(super) fn plain_table(label: &'static str, rows: &[Vec<String>]) -> Html {
    let line = |cells: &Vec<String>| {
        html! {
            <tr>
                <th scope="row">{ &cells[0] }</th>
                for cell in &cells[1..] { <td>{ cell }</td> }
            </tr>
        }
    };
    let content = html! {
        <>
            <thead><tr>for cell in &rows[0] { <th>{ cell }</th> }</tr></thead>
            <tbody>{ for rows[1..].iter().map(line) }</tbody>
        </>
    };
    scrolling_table(label, content)
}

pub(super) fn thread_table(report: &Report, shown: &[&str]) -> Html {
    let modes = 1 + usize::from(!report.split_results.is_empty());
    let threads = report.environment.threads;
    let content = html! {
        <>
            <thead>
                <tr>
                    <th>{ "Contender" }</th>
                    <th>{ "1 thread" }</th>
                    <th>{ format!("{threads} threads, many queries at once") }</th>
                    if modes > 1 { <th>{ format!("{threads} threads, one query split") }</th> }
                </tr>
            </thead>
            <tbody data-testid="bench-speed-up">
                for row in report.one_thread().filter(|row| shown.contains(&row.id.as_str())) {
                    <tr>
                        <th scope="row">{ contender(row) }</th>
                        <td>{ row.median_us.map(figure).unwrap_or_default() }</td>
                        for threaded in report.threaded(&row.id).into_iter().take(modes) {
                            <td>{ speed_up(row, threaded) }</td>
                        }
                    </tr>
                }
            </tbody>
        </>
    };
    html! {
        if threads > 1 {
            <details>
                <summary>{ "Speed-up from threads" }</summary>
                <p class="hint">
                    { "In µs a query. Only the tries can split a query, and they leave a short one \
                         on one thread." }
                </p>
                { scrolling_table("Speed-up from threads", content) }
            </details>
        }
    }
}

pub(super) fn space_table(report: &Report) -> Html {
    html! {
        if !report.space.is_empty() {
            <details>
                <summary>{ "Measures and plain codes" }</summary>
                <p class="hint">
                    { "In bits an integer. These are counted, not timed. 128 means blocks of 128 \
                         with a skip table." }
                </p>
                <dl class="figures" data-testid="bench-space">
                    for row in &report.space {
                        <div><dt>{ &row.name }</dt><dd>{ figure(row.bits_per_int) }</dd></div>
                    }
                </dl>
            </details>
        }
    }
}
