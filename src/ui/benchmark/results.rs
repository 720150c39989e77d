//! A report: the verdict, the plot, the tables and the exports.

use super::table::{TimeTable, space_table, thread_table};
use super::{csv, plot};
use crate::bench::report::{Environment, Report};
use crate::bench::summary::figure;
use crate::text::counted;
use crate::ui::browser::export::save_text;
use crate::ui::glossary::view::{explained, question_mark};
use crate::ui::scene::{Font, Tone};
use crate::ui::session::Action;
use crate::ui::widgets::drawing::{picture, use_room};
use crate::ui::widgets::{Select, if_some};
use std::rc::Rc;
use yew::prelude::*;

const EXPORT_WIDTH: f32 = 860.0;

#[derive(Properties, PartialEq)]
pub(super) struct ResultsProps {
    pub report: Option<Rc<Report>>,
    pub loaded: Option<Rc<Report>>,
    pub complete: bool,
    pub running: bool,
    pub baseline: Rc<str>,
    pub send: Callback<Action>,
}

fn conditions(report: &Report) -> String {
    let Environment { runtime, cores, timer_tick_us, thread_note, dropped_rounds, .. } =
        &report.environment;
    let mut notes = vec![report.headline()];
    notes.extend(report.data.notes.iter().chain(thread_note).cloned());
    notes.push(format!(
        "Run as {runtime} code on {}, with a clock that ticks every {} µs.",
        counted(*cores, "core"),
        figure(*timer_tick_us)
    ));
    notes.extend((*dropped_rounds > 0).then(|| {
        format!("Repeated {} during which the tab was hidden.", counted(*dropped_rounds, "round"))
    }));
    notes.join(" ")
}

fn exports(report: &Rc<Report>, loaded: Option<&Rc<Report>>, send: &Callback<Action>) -> Html {
    let save = |extension: &'static str,
                media_type: &'static str,
                write: fn(&Report, Option<&Report>) -> String| {
        let report = report.clone();
        let loaded = loaded.cloned();
        let onclick = if_some(send, move |_| {
            let saved = save_text(
                &format!("trieset-report.{extension}"),
                media_type,
                &write(&report, loaded.as_deref()),
            );
            saved
                .err()
                .map(|_| Action::Notify(vec!["The browser would not make that file.".into()]))
        });
        html! { <button {onclick}>{ format!("Save {}", extension.to_ascii_uppercase()) }</button> }
    };
    let plot = |report: &Report, loaded: Option<&Report>| {
        let mut scene = plot::draw(report, loaded, EXPORT_WIDTH);
        scene.add_caption(&report.headline(), Font::new(14.0, Tone::Ink));
        scene.to_svg(&report.verdict())
    };
    html! {
        <div class="row">
            { save("json", "application/json", |report, _| report.to_json()) }
            { save("csv", "text/csv", |report, _| csv::write(report)) }
            { save("svg", "image/svg+xml", plot) }
        </div>
    }
}

#[component]
fn Plot(ResultsProps { report, loaded, .. }: &ResultsProps) -> Html {
    let node = use_node_ref();
    let scene = use_room(&node)
        .zip(report.as_ref())
        .map(|((width, _), report)| plot::draw(report, loaded.as_deref(), width));
    html! {
        <figure>
            <div ref={node}>
                if let Some(scene) = scene {
                    { picture(
                                &scene,
                                "Space against time for each contender; the table below has the \
                                 figures",
                            ) }
                }
            </div>
            <figcaption class="hint">
                { explained(
                        "Lower left is better. The dashed line is the Pareto front, and bars span \
                         the middle half of the rounds. The diamond is our byte trie, the \
                         triangles are the paper's tries, and the dots are the others.",
                    ) }
                if loaded.is_some() { { " Hollow: the loaded report." } }
            </figcaption>
        </figure>
    }
}

#[component]
pub(super) fn Results(
    ResultsProps { report: own, loaded, complete, running, baseline, send }: &ResultsProps,
) -> Html {
    // Yew can panic beside a component that renders no node.
    let Some(report) = own.as_ref().or(loaded.as_ref()) else { return html! { <div /> } };
    let loaded = loaded.clone().filter(|_| own.is_some());
    let chosen = report.baseline(baseline).map(|row| row.id.clone()).unwrap_or_default();
    let options = Vec::from_iter(
        report.one_thread().filter(|row| row.verified).map(|row| (row.id.clone(), row.id.clone())),
    );
    let on_change = send.reform(|text| Action::ChooseBenchField { key: "baseline", text });
    let is_comparable = |other: &Report| {
        (other.data.integers, other.seed, other.queries.count, other.queries.mean_terms)
            == (report.data.integers, report.seed, report.queries.count, report.queries.mean_terms)
    };
    let stage = match (own.is_some() && !complete, running) {
        (true, true) => "So far: ",
        (true, false) => "Stopped early: ",
        _ => "",
    };
    html! {
        <section class="results" aria-label="Results">
            <p
                class="finding"
                data-testid="bench-verdict"
                aria-live={if *running { "off" } else { "polite" }}
            >
                { stage }
                { report.verdict() }
            </p>
            { crate::ui::preview::warnings(&report.data.warnings) }
            <p class="hint" data-testid="bench-conditions">{ conditions(report) }</p>
            if let Some(other) = loaded.as_ref().filter(|other| !is_comparable(other)) {
                <p class="error">
                    { format!(
                                "The loaded report has other data or queries, so its times are not \
                                 comparable. {}",
                                other.headline()
                            ) }
                </p>
            }
            <Plot
                report={report.clone()}
                loaded={loaded.clone()}
                complete={*complete}
                running={*running}
                baseline={baseline.clone()}
                {send}
            />
            <div class="row heading">
                <h3>{ "One thread" }</h3>
                <span class="with-mark">
                    <Select label="Baseline" {options} value={chosen.clone()} {on_change} />
                    { question_mark("baseline") }
                </span>
            </div>
            <TimeTable report={report.clone()} loaded={loaded.clone()} baseline={chosen} />
            { thread_table(report) }
            { space_table(report) }
            if *complete || own.is_none() { { exports(report, loaded.as_ref(), send) } }
            if *complete {
                <details open=false>
                    <summary>{ "The report as JSON" }</summary>
                    <pre class="json" tabindex="0" data-testid="bench-report">
                        { report.to_json() }
                    </pre>
                </details>
            }
        </section>
    }
}
