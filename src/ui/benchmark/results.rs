//! A report: the advice, the plot, the tables and the exports.

use super::table::{TimeTable, space_table, thread_table};
use super::theorem::{Theorem, claims};
use super::{advice, csv, plot};
use crate::bench::report::Report;
use crate::text::shortened;
use crate::ui::browser::export::save_text;
use crate::ui::glossary::view::question_mark;
use crate::ui::session::Action;
use crate::ui::widgets::drawing::{picture, use_room};
use crate::ui::widgets::{Same, Select, if_some};
use std::rc::Rc;
use yew::prelude::*;

/// How far the report has come.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stage {
    Running,
    StoppedEarly,
    Complete,
    /// It is complete, and a new run has not yet given anything.
    BeingReplaced,
    /// It is from a file.
    Loaded,
}

#[derive(Properties, PartialEq)]
pub(super) struct ResultsProps {
    pub report: Same<Report>,
    pub stage: Stage,
    /// Whether the form now asks for another run than this.
    pub is_outdated: bool,
    /// A report to show beside it.
    pub loaded: Option<Rc<Report>>,
    pub baseline: Rc<str>,
    pub on_open: Option<Callback<u64>>,
    pub send: Callback<Action>,
}

fn save_button(
    send: &Callback<Action>,
    (extension, media_type): (&'static str, &'static str),
    write: impl Fn() -> String + 'static,
) -> Html {
    let onclick = if_some(send, move |_| {
        let saved = save_text(&format!("trieset-report.{extension}"), media_type, &write());
        saved.err().map(|_| Action::Notify(vec!["The browser would not make that file.".into()]))
    });
    html! { <button {onclick}>{ format!("Save {}", extension.to_ascii_uppercase()) }</button> }
}

fn ids(shown: &[String]) -> Vec<&str> {
    shown.iter().map(String::as_str).collect()
}

fn exports(plotted: &PlotProps, send: &Callback<Action>) -> Html {
    let [for_json, for_csv] = [(); 2].map(|()| plotted.report.0.clone());
    let PlotProps { report, loaded, shown } = plotted.clone();
    let svg = move || plot::to_svg(&report.0, loaded.as_deref(), &ids(&shown));
    html! {
        <div class="row">
            { save_button(send, ("json", "application/json"), move || for_json.to_json()) }
            { save_button(send, ("csv", "text/csv"), move || csv::write(&for_csv)) }
            { save_button(send, ("svg", "image/svg+xml"), svg) }
        </div>
    }
}

#[derive(Clone, Properties, PartialEq)]
struct PlotProps {
    report: Same<Report>,
    loaded: Option<Rc<Report>>,
    shown: Vec<String>,
}

#[component]
fn Plot(PlotProps { report, loaded, shown }: &PlotProps) -> Html {
    const DESCRIPTION: &str = "Space against time for each contender; the table has the figures";
    let node = use_node_ref();
    let scene = use_room(&node)
        .map(|(width, _)| plot::draw(&report.0, loaded.as_deref(), &ids(shown), width));
    html! { <div ref={node}>{ scene.map(|scene| picture(&scene, DESCRIPTION)) }</div> }
}

fn outdated(report: &Report) -> Html {
    let text = format!(
        "These results are from an earlier run, on {}. The data or options have changed since, so \
         press Run to measure those.",
        shortened(&report.data.name, 60)
    );
    html! { <p class="warning" role="status" data-testid="bench-outdated">{ text }</p> }
}

fn not_comparable(other: &Report) -> Html {
    let text = format!(
        "The loaded report has other data or queries, so its times are not comparable, and are not \
         shown. {}",
        other.headline()
    );
    html! { <p class="error">{ text }</p> }
}

#[component]
pub(super) fn Results(props: &ResultsProps) -> Html {
    let ResultsProps { stage, is_outdated, loaded, baseline, on_open, send, .. } = props;
    let report = &props.report.0;
    let shows_all = use_state(|| false);
    let baseline = report.baseline(baseline).map(|row| row.id.clone()).unwrap_or_default();
    let all = Vec::from_iter(report.one_thread().map(|row| row.id.as_str()));
    let short_list = report.short_list(&baseline);
    let shown = if *shows_all { &all } else { &short_list };
    let stranger = loaded.as_ref().filter(|other| !report.is_comparable_with(other));
    let plotted = PlotProps {
        report: props.report.clone(),
        loaded: loaded.clone().filter(|_| stranger.is_none()),
        shown: shown.iter().copied().map(String::from).collect(),
    };
    let options = Vec::from_iter(
        report.one_thread().filter(|row| row.verified).map(|row| (row.id.clone(), row.id.clone())),
    );
    let on_change = send.reform(|text| Action::ChooseBenchField { key: "baseline", text });
    let (lead, is_whole) = match stage {
        Stage::Running => (Some("So far: "), false),
        Stage::StoppedEarly => (Some("Stopped early: "), false),
        Stage::Complete | Stage::BeingReplaced | Stage::Loaded => (None, true),
    };
    let toggle = match *shows_all {
        true => "Show fewer contenders".into(),
        false => format!("Show all {} contenders", all.len()),
    };
    let is_dim = *is_outdated || *stage == Stage::BeingReplaced;
    html! {
        <section class={classes!("results", is_dim.then_some("outdated"))} aria-label="Results">
            if *is_outdated && *stage != Stage::Running { { outdated(report) } }
            { advice::verdict(report, lead, *stage == Stage::Running) }
            if is_whole { { advice::picks(report) } }
            <p class="hint" data-testid="bench-conditions">{ report.conditions() }</p>
            { stranger.map(|other| not_comparable(other)) }
            <div class="row heading">
                <h3>{ "Space and time on one thread" }</h3>
                <span class="with-mark">
                    <Select label="Baseline" {options} value={baseline.clone()} {on_change} />
                    { question_mark("baseline") }
                </span>
            </div>
            <Plot ..plotted.clone() />
            <TimeTable
                report={report.clone()}
                loaded={plotted.loaded.clone()}
                baseline={baseline.clone()}
                shown={plotted.shown.clone()}
            />
            if short_list.len() < all.len() {
                <button class="link" onclick={move |_| shows_all.set(!*shows_all)}>
                    { toggle }
                </button>
            }
            { thread_table(report, shown) }
            { space_table(report) }
            if is_whole {
                { advice::reasons(report) }
                if report.study.is_some() {
                    <Theorem report={props.report.clone()} on_open={on_open.clone()} />
                }
                { claims(report) }
                { advice::next_step(report) }
                { exports(&plotted, send) }
            }
            if *stage == Stage::Complete {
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
