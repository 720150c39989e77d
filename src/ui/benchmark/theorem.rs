//! The paper's theorem and claims, beside this run.

use super::scatter::{self, Dot};
use super::table::plain_table;
use crate::bench::reading::summary::figure;
use crate::bench::reading::theorem::Measure;
use crate::bench::report::{Report, Study};
use crate::text::grouped;
use crate::ui::glossary::view::explained;
use crate::ui::widgets::drawing::{picture_under, use_room};
use crate::ui::widgets::{Same, Select, if_some};
use yew::prelude::*;

const THEOREM: &str = "The paper proves that a trie's time follows the size of the query's \
    certificate, which is at most a logarithm above δ, and not the size of the sets.";
const HOW_TO_READ: &str = "Each mark is one query, timed alone with its lists in the cache. A fit \
    is the share of the differences in time that a straight line on these scales explains.";

#[derive(Properties, PartialEq)]
pub(super) struct TheoremProps {
    pub report: Same<Report>,
    /// Takes a query's number. There is none if the report's lists are not at hand.
    pub on_open: Option<Callback<u64>>,
}

fn target(study: &Study, Dot { at: (x, y), contender, point }: Dot, open: &Callback<u64>) -> Html {
    let point = &study.points[point];
    let query = point.query;
    let title = format!(
        "Query {}: {} µs for {}. Certificate {}, δ {}, {} elements.",
        grouped(query + 1),
        figure(point.time(contender)),
        study.ids[contender],
        grouped(point.certificate),
        grouped(point.delta),
        grouped(point.elements)
    );
    html! {
        <circle cx={x.to_string()} cy={y.to_string()} r="7" onclick={open.reform(move |_| query)}>
            <title>{ title }</title>
        </circle>
    }
}

/// The way in for a keyboard or a finger.
fn shortcuts(study: &Study, open: &Callback<u64>) -> Html {
    let button = |(name, share): (&str, f64)| {
        let query = study.quantile(0, share).map(|point| point.query);
        html! { <button class="link" onclick={if_some(open, move |_| query)}>{ name }</button> }
    };
    html! {
        <p class="row hint">
            { "Click a mark to step through its query in the explorer, or open" }
            { for [("the quickest", 0.0), ("the median", 0.5), ("the slowest", 1.0)].map(button) }
        </p>
    }
}

#[component]
pub(super) fn Theorem(TheoremProps { report, on_open }: &TheoremProps) -> Html {
    let measure = use_state(|| 0);
    let node = use_node_ref();
    let room = use_room(&node);
    let blank = Study::default();
    let study = report.0.study.as_ref().unwrap_or(&blank);
    let plot = room.map(|(width, _)| {
        let (scene, dots) = scatter::draw(study, Measure::ALL[*measure], width);
        let targets = on_open
            .as_ref()
            .map(|open| Html::from_iter(dots.into_iter().map(|dot| target(study, dot, open))));
        let description = "Each query's time against how hard it is; the table below sums it up";
        picture_under(&scene, description, html! { <g class="dots">{ targets }</g> })
    });
    let option = |(index, measure): (usize, &Measure)| (index.to_string(), measure.title().into());
    let setter = measure.setter();
    html! {
        <div class="theorem" data-testid="bench-theorem">
            <div class="row heading">
                <h3>{ "Does the paper's theorem hold here?" }</h3>
                <Select
                    label="Time against"
                    options={Vec::from_iter(Measure::ALL.iter().enumerate().map(option))}
                    value={measure.to_string()}
                    on_change={move |index: String| setter.set(index.parse().unwrap_or(0))}
                />
            </div>
            <p>{ explained(THEOREM) }{ " " }{ study.finding() }</p>
            <div ref={node}>{ plot }</div>
            { on_open.as_ref().map(|open| shortcuts(study, open)) }
            { plain_table("Times of single queries", &study.table()) }
            <p class="hint">{ HOW_TO_READ }</p>
        </div>
    }
}

pub(super) fn claims(report: &Report) -> Html {
    let rows = report.claims();
    html! {
        if !rows.is_empty() {
            <div class="claims" data-testid="bench-claims">
                <h3>{ "The paper's claims for its tries, and this run" }</h3>
                { plain_table("The paper's claims", &rows) }
                <p class="hint">{ report.claims_note() }</p>
            </div>
        }
    }
}
