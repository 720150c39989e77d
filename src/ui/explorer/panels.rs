//! The side panels that follow the step: pseudocode and the result.

use crate::text::{counted, grouped};
use crate::ui::figure::key::Marks;
use crate::ui::glossary::view::{explained, explained_once, question_mark};
use crate::ui::model::search::Hit;
use crate::ui::session::Action;
use crate::ui::state::{Algorithm, LANES, Search};
use crate::ui::story::{AND_COST, Frame, Unit, Work, pseudocode};
use crate::ui::widgets::drawing::{picture, use_room_down_to};
use crate::ui::widgets::{App, Select, checkbox, error, if_some, set_colour};
use yew::prelude::*;

const MOST_LISTED: usize = 200;
const MOST_RANKED: usize = 20;
const NARROWEST_KEY: f64 = 150.0;

fn parameters(app: &App) -> Html {
    let state = &app.state;
    if state.algorithm == Algorithm::Parallel {
        let options = Vec::from_iter(LANES.map(|lanes| (lanes.to_string(), lanes.to_string())));
        let on_change =
            if_some(&app.send, |lanes: String| lanes.parse().ok().map(Action::ChooseLanes));
        return html! {
            <Select label="Threads" {options} value={state.lanes.to_string()} {on_change} />
        };
    }
    let options = Vec::from_iter(
        app.model.names.iter().enumerate().map(|(set, name)| (set.to_string(), name.clone())),
    );
    let on_change = if_some(&app.send, |set: String| set.parse().ok().map(Action::ChooseTarget));
    html! {
        if state.algorithm.is_point_query() {
            <div class="row">
                <Select
                    label="Set"
                    value={state.target.min(options.len() - 1).to_string()}
                    {options}
                    {on_change}
                />
                <label class="labelled">
                    <span>
                        { if state.algorithm == Algorithm::Select {
                                "Place j"
                            } else {
                                "Number x"
                            } }
                    </span>
                    <input
                        type="text"
                        class="short"
                        inputmode="numeric"
                        value={AttrValue::from(state.argument.clone())}
                        aria-invalid={app.errors.argument.is_some().to_string()}
                        oninput={app.on_input(Action::TypeArgument)}
                    />
                </label>
            </div>
            { app.errors.argument.as_deref().map(error).unwrap_or_default() }
        }
    }
}

#[derive(Properties, PartialEq)]
struct PseudocodeProps {
    algorithm: Algorithm,
    runs: bool,
    lit: std::ops::Range<usize>,
}

pub(super) fn pseudocode_list(app: &App, lit: std::ops::Range<usize>) -> Html {
    html! { <Pseudocode algorithm={app.state.algorithm} runs={app.model.runs} {lit} /> }
}

#[component]
fn Pseudocode(PseudocodeProps { algorithm, runs, lit }: &PseudocodeProps) -> Html {
    // Finding the terms takes longer than all else here, and a step does not change them.
    let lines = use_memo((*algorithm, *runs), |&(algorithm, runs)| {
        let mut met = Vec::new();
        let with_depth = |(index, line): (usize, &'static str)| {
            let text = line.trim_start();
            (index, (line.len() - text.len()) / 2, explained_once(text, &mut met))
        };
        Vec::from_iter(pseudocode(algorithm, runs).map(with_depth))
    });
    let line = |(index, depth, text): &(usize, usize, Html)| {
        html! {
            <li
                aria-current={lit.contains(index).then_some("step")}
                style={format!("--depth:{depth}")}
            >
                { text.clone() }
            </li>
        }
    };
    html! {
        <ol class="code" data-testid="pseudocode">
            { for lines.iter().map(line) }
        </ol>
    }
}

#[derive(Properties, PartialEq)]
pub(super) struct KeyProps {
    pub marks: Marks,
}

#[component]
pub(super) fn Key(KeyProps { marks }: &KeyProps) -> Html {
    let node = use_node_ref();
    let scene = use_room_down_to(&node, NARROWEST_KEY).map(|(width, _)| marks.draw(width));
    html! {
        <div class="key" ref={node} data-testid="key">
            { scene.map(|scene| picture(&scene, marks.description())) }
        </div>
    }
}

/// The work done, beside what a merge would have done.
fn work_bars(app: &App, work: Work) -> Html {
    let merge = app.model.merge_work();
    let own = work.in_comparisons();
    let longest = own.max(merge).max(1) as f64;
    let bar = |name: &'static str, count: u64, text: String| {
        let style = format!("--share:{:.1}%", 100.0 * count as f64 / longest);
        html! { <><dt>{ explained(name) }</dt><dd {style}>{ text }</dd></> }
    };
    let price = match work.unit {
        Unit::And if work.copied > 0 => {
            Some(format!("One AND costs about {AND_COST} comparisons, and a copied node costs 1."))
        }
        Unit::And => Some(format!("One AND costs about {AND_COST} comparisons.")),
        Unit::Split => Some("Each split is a binary search in every list.".into()),
        Unit::Comparison => None,
    };
    let own_words = match work.unit {
        Unit::And => format!("{}, worth {}", work.in_words(), work.worth()),
        Unit::Split | Unit::Comparison => work.in_words(),
    };
    html! {
        <>
            <dl class="work" data-testid="work">
                { bar("This took", own, own_words) }
                { bar("A merge takes", merge, counted(merge, "comparison")) }
            </dl>
            { price.map(|price| html! { <p class="hint">{ price }</p> }) }
            if app.model.sets.len() > 2 {
                <p class="hint">{ "One comparison of the merge checks all the lists." }</p>
            }
        </>
    }
}

fn term_for(algorithm: Algorithm) -> &'static str {
    match algorithm {
        Algorithm::Intersection => "walk",
        Algorithm::Parallel => "thread",
        Algorithm::BarbayKenyon => "Barbay-Kenyon",
        Algorithm::TrabbPardo => "Trabb Pardo",
        _ => algorithm.id(),
    }
}

#[derive(Properties, PartialEq)]
pub(super) struct WordsProps {
    pub is_whole: bool,
}

/// The terms that the figure uses, whose labels cannot be opened.
#[component]
pub(super) fn WordsOfTheFigure(&WordsProps { is_whole }: &WordsProps) -> Html {
    let of_overview = if is_whole { "" } else { ", subtree, checksum" };
    let text = format!(
        "Look up trie, node, leaf, code, bit vector, rank, certificate, answer's trie, \
         δ, ξ{of_overview} or run."
    );
    html! { <p class="hint">{ explained(&text) }</p> }
}

#[derive(Properties, PartialEq)]
struct AlgorithmMenuProps {
    chosen: Algorithm,
    send: Callback<Action>,
}

/// A component of its own, so that a step passes over it.
#[component]
fn AlgorithmMenu(AlgorithmMenuProps { chosen, send }: &AlgorithmMenuProps) -> Html {
    let option = |algorithm: &Algorithm| (algorithm.id().to_owned(), algorithm.title().to_owned());
    let options = Vec::from_iter(Algorithm::ALL.iter().map(option));
    let choose = |id: String| Algorithm::from_id(&id).map(Action::ChooseAlgorithm);
    let on_change = if_some(send, choose);
    html! {
        <div class="menu-with-term">
            <Select label="Step through" {options} value={chosen.id()} {on_change} />
            { question_mark(term_for(*chosen)) }
        </div>
    }
}

pub(super) fn code_panel(app: &App, frame: &Frame) -> Html {
    html! {
        <section class="code-panel" aria-label="Algorithm">
            <AlgorithmMenu chosen={app.state.algorithm} send={&app.send} />
            { parameters(app) }
            { pseudocode_list(app, frame.lines.clone()) }
        </section>
    }
}

fn ranks(app: &App, found: &[u32]) -> Html {
    html! {
        <details>
            <summary>{ "Where the results are in each set" }</summary>
            <p class="hint">{ "This is the place of each result in each set, counting from 1." }</p>
            <table data-testid="ranks">
                <thead>
                    <tr>
                        <th>{ "Result" }</th>
                        for (set, name) in app.model.names.iter().enumerate() {
                            <th class="set-name" style={set_colour(set)}>{ name }</th>
                        }
                    </tr>
                </thead>
                <tbody>
                    for &value in found.iter().take(MOST_RANKED) {
                        <tr>
                            <th scope="row">{ value }</th>
                            for trie in app.model.tries() { <td>{ trie.rank(value) }</td> }
                        </tr>
                    }
                </tbody>
            </table>
            if found.len() > MOST_RANKED {
                <p class="hint">
                    { format!("The first {MOST_RANKED}. “trieset explain” lists all.") }
                </p>
            }
        </details>
    }
}

fn hit(app: &App, Hit { document, text, fetched }: Hit) -> Html {
    html! {
        <li>
            <b>{ document }</b>
            { " " }
            { text }
            for (set, (rank, frequency)) in fetched.into_iter().enumerate() {
                <small>
                    <bdi class="set-name" style={set_colour(set)}>{ &app.model.names[set] }</bdi>
                    { format!(": rank {rank} fetches frequency {frequency}") }
                </small>
            }
        </li>
    }
}

pub(super) fn result_panel(app: &App, frame: &Frame) -> Html {
    let (found, count) = frame.found(&app.model, MOST_LISTED);
    let is_over = app.step() == app.last_step();
    if app.state.algorithm.is_point_query() {
        return html! {
            <section class="result-panel" aria-label="Result">
                <p class="result">
                    <span>{ "Answer" }</span>
                    <b data-testid="result">{ frame.answer.as_deref().unwrap_or("…") }</b>
                </p>
            </section>
        };
    }
    let hits = |search| Search::hits(search, &app.model, &found[..found.len().min(MOST_RANKED)]);
    let elements = Vec::from_iter(found.iter().map(u32::to_string)).join(", ");
    html! {
        <section class="result-panel" aria-label="Result">
            <p class="result">
                <span>{ explained(if is_over { "Intersection" } else { "Found so far" }) }</span>
                <b data-testid="result" tabindex={(found.len() > 8).then_some("0")}>
                    { format!(
                            "{{{elements}{}}}",
                            if count > found.len() as u64 { ", …" } else { "" }
                        ) }
                </b>
            </p>
            if found.len() > 8 {
                <p class="hint">
                    { counted(count, "element") }
                    { if count > found.len() as u64 {
                            format!("; the first {} are listed", grouped(MOST_LISTED as u64))
                        } else {
                            String::new()
                        } }
                </p>
            }
            if !app.state.embed && !app.state.present {
                { frame.work.map(|work| work_bars(app, work)) }
                if let Some(search) = app.state.search.as_ref().filter(|_| !app.is_stale()) {
                    <ul class="hits" data-testid="hits">
                        { for hits(search).into_iter().map(|found| hit(app, found)) }
                    </ul>
                } else if !found.is_empty() {
                    { ranks(app, &found) }
                }
                { checkbox(
                        "Show the shortest certificate",
                        app.state.smallest,
                        app.send.reform(Action::ShowSmallest),
                    ) }
            }
        </section>
    }
}
