//! A report's tables.

use super::plot::tone;
use crate::bench::catalog;
use crate::bench::report::{Report, Row};
use crate::bench::summary::{figure, speed_up};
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
}

fn contender(row: &Row) -> Html {
    let colour =
        catalog::find(&row.id).map(|entry| format!("--tone:var(--{})", tone(entry.family).name()));
    html! { <span class="contender" style={colour}>{ &row.id }</span> }
}

#[component]
pub(super) fn TimeTable(TimeTableProps { report, loaded, baseline }: &TimeTableProps) -> Html {
    let order = use_state(|| (Column::Time, true));
    let mut rows = Vec::from_iter(report.one_thread());
    let baseline = report.baseline(baseline);
    rows.sort_by(|a, b| match order.0 {
        Column::Name => a.id.cmp(&b.id),
        Column::Space => a.bits_per_int.total_cmp(&b.bits_per_int),
        Column::Time => a.median_us.unwrap_or(f64::MAX).total_cmp(&b.median_us.unwrap_or(f64::MAX)),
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
        let about =
            catalog::find(&row.id).map(|entry| format!("{} ({})", entry.name, entry.origin()));
        html! {
            <tr>
                <th scope="row">{ contender(row) }</th>
                <td>{ figure(row.bits_per_int) }</td>
                if let Some(time) = row.median_us {
                    <td>{ figure(time) }<small class="noise">{ row.spread() }</small></td>
                    <td>{ baseline.map(|baseline| row.against(baseline)).unwrap_or_default() }</td>
                } else {
                    <td colspan="2" class="error">
                        { format!("Failed: {}", row.failure.as_deref().unwrap_or("no time")) }
                    </td>
                }
                if let Some(other) = other { <td>{ other.map(figure).unwrap_or_default() }</td> }
                <td class="about">
                    { crate::ui::glossary::view::explained(&about.unwrap_or_default()) }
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
                        { "What it is" }
                    </th>
                </tr>
            </thead>
            <tbody data-testid="bench-table">{ for rows.into_iter().map(row) }</tbody>
        </>
    };
    scrolling_table("Times on one thread", content)
}

pub(super) fn thread_table(report: &Report) -> Html {
    let threads = report.environment.threads;
    let content = html! {
        <>
            <thead>
                <tr>
                    <th>{ "Contender" }</th>
                    <th>{ "1 thread" }</th>
                    <th>{ format!("{threads} threads, many queries at once") }</th>
                    <th>{ format!("{threads} threads, one query split") }</th>
                </tr>
            </thead>
            <tbody data-testid="bench-speed-up">
                for row in report.one_thread() {
                    <tr>
                        <th scope="row">{ contender(row) }</th>
                        <td>{ row.median_us.map(figure).unwrap_or_default() }</td>
                        for threaded in report.threaded(&row.id) {
                            <td>{ speed_up(row, threaded) }</td>
                        }
                    </tr>
                }
            </tbody>
        </>
    };
    html! {
        if threads > 1 {
            <h3>{ "Speed-up from threads" }</h3>
            <p class="hint">
                { "In µs a query. Only the tries can split a query, and they leave a short one \
                     on one thread." }
            </p>
            { scrolling_table("Speed-up from threads", content) }
        }
    }
}

pub(super) fn space_table(report: &Report) -> Html {
    html! {
        if !report.space.is_empty() {
            <h3>{ "Measures and plain codes" }</h3>
            <p class="hint">
                { "In bits an integer. These are counted, not timed. 128 means blocks of 128 \
                     with a skip table." }
            </p>
            <dl class="figures" data-testid="bench-space">
                for row in &report.space {
                    <div><dt>{ &row.name }</dt><dd>{ figure(row.bits_per_int) }</dd></div>
                }
            </dl>
        }
    }
}
