//! The view that shows why the tries are small.

use super::sizes::{MEASURES, STORED, Sizes};
use crate::explain::shifted_runs;
use crate::input::{Runs, TypedSet};
use crate::text::grouped;
use crate::ui::explorer::import::use_import;
use crate::ui::explorer::inputs::Inputs;
use crate::ui::figure::{Layout, Options, Panels};
use crate::ui::model::Model;
use crate::ui::session::Action;
use crate::ui::state::examples;
use crate::ui::story::{Frame, Story};
use crate::ui::widgets::drawing::{picture, use_room};
use crate::ui::widgets::{App, Props, scrolling_table, set_colour};
use yew::prelude::*;

/// The slider has at most this many stops.
const SHIFT_STOPS: u64 = 4096;
const FEW_ELEMENTS: u64 = 100;

fn bars(app: &App, caption: &'static str, rows: &[(&str, &str)], columns: Vec<&[u64]>) -> Html {
    let longest =
        columns.iter().flat_map(|column| column.iter()).max().map_or(1, |&bits| bits.max(1));
    let content = html! {
        <>
            <thead>
                <tr>
                    <th>{ caption }</th>
                    for (set, name) in app.model.names.iter().enumerate() {
                        <th class="set-name bar" style={set_colour(set)}>{ name }</th>
                    }
                </tr>
            </thead>
            <tbody>
                for (row, (name, detail)) in rows.iter().enumerate() {
                    <tr>
                        <th scope="row">{ *name }<small>{ *detail }</small></th>
                        for (set, column) in columns.iter().enumerate() {
                            <td
                                class="bar"
                                style={format!(
                                        "{};--share:{:.1}%",
                                        set_colour(set),
                                        100.0 * column[row] as f64 / longest as f64
                                    )}
                            >
                                { grouped(column[row]) }
                            </td>
                        }
                    </tr>
                }
            </tbody>
        </>
    };
    scrolling_table(caption, content)
}

fn byte_tries(app: &App, sizes: &[Sizes]) -> Html {
    html! {
        <details data-testid="byte-trie">
            <summary>{ "The byte trie's bytes" }</summary>
            <p>
                { "The byte trie is our extension, not the paper's. A node has eight children and \
                   one byte, so a step covers three levels. \
                  Each subtree of 65,536 values takes the form that suits it: a few scattered \
                   values are just their 16-bit tails, and clustered ones are packed levels of \
                   bytes." }
            </p>
            for (set, Sizes { blocks, block_count, .. }) in sizes.iter().enumerate() {
                <h3 class="set-name" style={set_colour(set)}>{ &app.model.names[set] }</h3>
                for block in blocks {
                    <p class="hint">{ &block.heading }</p>
                    <dl class="bytes">
                        for (name, text) in &block.levels { <dt>{ *name }</dt><dd>{ text }</dd> }
                    </dl>
                }
                if blocks.len() < *block_count || blocks.is_empty() {
                    <p class="hint">
                        { format!(
                                "{} of its {} subtrees.",
                                blocks.len(),
                                grouped(*block_count as u64)
                            ) }
                    </p>
                }
            }
        </details>
    }
}

#[component]
pub(crate) fn SizeView(Props { app }: &Props) -> Html {
    let node = use_node_ref();
    let import = use_import(app);
    let universe = app.model.universe;
    let room = use_room(&node);
    let shift = app.state.shift % universe;
    let shifted = |(runs, name): (&Runs, &String)| TypedSet {
        name: Some(name.clone()),
        runs: shifted_runs(runs.iter().cloned(), shift, universe),
    };
    let model = Model::new(
        app.model.sets.iter().zip(&app.model.names).map(shifted).collect(),
        universe,
        app.model.runs,
    );
    let sizes = Vec::from_iter(model.sets.iter().map(|runs| Sizes::of(runs, universe)));
    let scene = room.map(|(width, _)| {
        let options = Options { panels: Panels::Bits, ..Options::sized(width, 330.0) };
        let layout = Layout::new(&model, &Story::Still, options);
        layout.draw(&model, &Story::Still, &Frame::default(), None).scene
    });
    let slide = app.on_input(|text| Action::SlideShift(text.parse().unwrap_or(0)));
    html! {
        <div class="essay">
            <div class="prose">
                <h2>{ "Close elements share their paths" }</h2>
                <p>
                    { "A trie stores a common prefix once, so clustered sets cost little. How \
                         much is shared depends on where the halving lines fall: shift every \
                         element by a, and the gaps stay while the trie changes." }
                </p>
                <label class="slider">
                    <span>{ format!("Shift: S + {}", grouped(shift)) }</span>
                    <input
                        type="range"
                        min="0"
                        max={(universe.min(SHIFT_STOPS) - 1).to_string()}
                        value={shift.to_string()}
                        oninput={slide}
                    />
                </label>
                if app.model.tries().all(|trie| trie.len() < FEW_ELEMENTS) {
                    <div class="aside">
                        <p class="hint">{ "On sets this small a header outweighs the nodes." }</p>
                        <button onclick={app.send.reform(|_| Action::Load(examples::clustered()))}>
                            { "Try large, clustered sets" }
                        </button>
                    </div>
                }
                <Inputs
                    app={app.clone()}
                    {import}
                />
            </div>
            <div>
                <div ref={node}>
                    if let Some(scene) = scene {
                        { picture(&scene, "The tries of the shifted sets") }
                    }
                </div>
                <div
                    class={classes!("tables", (sizes.len() <= 2).then_some("paired"))}
                    data-testid="sizes"
                >
                    { bars(
                            app,
                            "Size, in bits",
                            &STORED,
                            sizes.iter().map(|sizes| &sizes.stored[..]).collect(),
                        ) }
                    { bars(
                            app,
                            "The paper's measures",
                            &MEASURES,
                            sizes.iter().map(|sizes| &sizes.measures[..]).collect(),
                        ) }
                </div>
                { byte_tries(app, &sizes) }
            </div>
        </div>
    }
}
