//! What a set takes in each form, with the paper's measures folded below.

use super::SizedWithApp;
use crate::explain::shifted_runs;
use crate::input::{Runs, count_elements};
use crate::text::{counted, grouped};
use crate::ui::glossary::view::explained;
use crate::ui::lesson::sizes::{self, MEASURES, STORED, Sizes as Counted};
use crate::ui::session::Action;
use crate::ui::widgets::drawing::picture;
use crate::ui::widgets::{App, scrolling_table, set_colour};
use yew::prelude::*;

/// The slider has at most this many stops.
const SHIFT_STOPS: u64 = 4096;
/// The rows of [`STORED`] that get bars.
const BARS: usize = 5;

struct Shown {
    name: String,
    runs: Runs,
    sizes: Counted,
}

/// A bar that would dwarf the others is cut, and says so.
fn bars(set: usize, shown: &Shown, scale: u64) -> Html {
    let bar = |(&(name, _), &bits): (&(&'static str, &str), &u64)| {
        let style = format!("--share:{}%", (100 * bits / scale).min(100));
        let note = if bits > scale { ", off the scale" } else { "" };
        html! {
            <>
                <dt>{ name }</dt>
                <dd {style} class={(bits > scale).then_some("cut-short")}>
                    { counted(bits, "bit") }
                    { note }
                </dd>
            </>
        }
    };
    html! {
        <dl class="bars" style={set_colour(set)}>
            { for STORED.iter().zip(&shown.sizes.stored).take(BARS).map(bar) }
        </dl>
    }
}

fn table(
    caption: &'static str,
    rows: &[(&str, &str)],
    shown: &[Shown],
    of: fn(&Counted) -> &[u64],
) -> Html {
    let content = html! {
        <>
            <thead>
                <tr>
                    <th>{ caption }</th>
                    for (set, Shown { name, .. }) in shown.iter().enumerate() {
                        <th class="set-name" style={set_colour(set)}>{ name }</th>
                    }
                </tr>
            </thead>
            <tbody>
                for (row, (name, detail)) in rows.iter().enumerate() {
                    <tr>
                        <th scope="row">{ *name }<small>{ explained(detail) }</small></th>
                        for Shown { sizes, .. } in shown { <td>{ grouped(of(sizes)[row]) }</td> }
                    </tr>
                }
            </tbody>
        </>
    };
    scrolling_table(caption, content)
}

fn stored_bytes(shown: &[Shown]) -> Html {
    html! {
        <details data-testid="byte-trie">
            <summary>{ "The bytes of the next chapter's byte trie" }</summary>
            <p>{ "Each stretch of 65,536 values is stored in the form that suits it." }</p>
            for (set, Shown { name, sizes, .. }) in shown.iter().enumerate() {
                <p class="set-name" style={set_colour(set)}>{ name }</p>
                for block in &sizes.blocks {
                    <p class="hint">{ &block.heading }</p>
                    <dl class="bytes">
                        for (name, text) in &block.levels { <dt>{ *name }</dt><dd>{ text }</dd> }
                    </dl>
                }
                if sizes.blocks.len() < sizes.block_count {
                    <p class="hint">
                        { format!(
                                "That is {} of its {} stretches.",
                                sizes.blocks.len(),
                                grouped(sizes.block_count as u64)
                            ) }
                    </p>
                }
            }
        </details>
    }
}

fn in_depth(app: &App, shown: &[Shown], universe: u64, shift: u64, is_open: bool) -> Html {
    let slide = app.on_input(|text| Action::SlideShift(text.parse().unwrap_or(0)));
    html! {
        <details open={is_open}>
            <summary>
                { "More detail, for after this chapter" }
            </summary>
            <p>
                { "A trie's size also depends on where its numbers lie. The paths of 6 and 7 \
                     (0110 and 0111) share three edges. The paths of 7 and 8 (0111 and 1000) share \
                     none. Use the slider to move every number up by the same amount. A number \
                     that passes the end of the universe starts again at 0." }
            </p>
            <label class="slider">
                <span>{ format!("Add {} to every number", grouped(shift)) }</span>
                <input
                    type="range"
                    min="0"
                    max={(universe.min(SHIFT_STOPS) - 1).to_string()}
                    value={shift.to_string()}
                    oninput={slide}
                />
            </label>
            <p>
                { "In memory, a trie also needs its rank directory and a header. The header \
                     holds the size of the set and the start of each level. An rTrie needs a \
                     second directory, which counts its full nodes. These extras matter most for \
                     small sets." }
            </p>
            <p>
                { "The second table has the counts that the paper uses. They measure how \
                     regular a set is, and are not the sizes of files." }
            </p>
            <div class="tables" data-testid="sizes">
                { table("Size, in bits", &STORED, shown, |sizes| &sizes.stored) }
                { table("The paper's measures of a set S", &MEASURES, shown, |sizes| {
                        &sizes.measures
                    }) }
            </div>
            { stored_bytes(shown) }
        </details>
    }
}

#[component]
pub(super) fn Sizes(SizedWithApp { width, app }: &SizedWithApp) -> Html {
    let is_own = app.state.own_sizes;
    // Only a link opens it. After that it is the reader's.
    let starts_open = use_state(|| is_own || app.state.shift != 0);
    let universe = if is_own { app.model.universe } else { sizes::UNIVERSE };
    let shift = app.state.shift % universe;
    let model = is_own.then(|| crate::ui::widgets::Same(app.model.clone()));
    let shown = use_memo((model, shift), |(model, _)| {
        let own = |model: &crate::ui::model::Model| {
            Vec::from_iter(model.names.iter().cloned().zip(model.sets.iter().cloned()))
        };
        let sets = model.as_ref().map_or_else(sizes::examples, |model| own(&model.0));
        let measure = |(name, runs): (String, Runs)| {
            let runs = shifted_runs(runs.into_iter(), shift, universe);
            Shown { name, sizes: Counted::of(&runs, universe), runs }
        };
        Vec::from_iter(sets.into_iter().map(measure))
    });
    let scale =
        sizes::scale(shown.iter().flat_map(|shown| shown.sizes.stored[..BARS].iter().copied()));
    let choose = |label: &'static str, own: bool| {
        html! {
            <button
                aria-pressed={(own == is_own).to_string()}
                onclick={app.on_click(Action::MeasureOwnSets(own))}
            >
                { label }
            </button>
        }
    };
    html! {
        <figure class="live" data-testid="live-sizes">
            for (set, one) in shown.iter().enumerate() {
                <p class="hint">
                    <bdi class="set-name" style={set_colour(set)}>{ &one.name }</bdi>
                    { format!(
                            " has {} in a universe of {}.",
                            counted(count_elements(&one.runs), "number"),
                            grouped(universe)
                        ) }
                </p>
                { picture(
                        &sizes::draw_set(&one.runs, set, universe, *width),
                        "Where its numbers lie in the universe",
                    ) }
                { bars(set, one, scale) }
            }
            <div class="row">
                { choose("These examples", false) }
                { choose("My sets from the explorer", true) }
            </div>
            { in_depth(app, &shown, universe, shift, *starts_open) }
        </figure>
    }
}
