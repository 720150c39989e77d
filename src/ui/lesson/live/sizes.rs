//! What a set takes in each form.

use super::SizedWithApp;
use super::measures::Measures;
use crate::explain::shifted_runs;
use crate::input::{Runs, count_elements};
use crate::text::{counted, grouped};
use crate::ui::lesson::histogram;
use crate::ui::lesson::kept::use_kept;
use crate::ui::lesson::sizes::{self, BARS, Sizes as Counted};
use crate::ui::model::Model;
use crate::ui::session::Action;
use crate::ui::widgets::drawing::picture;
use crate::ui::widgets::{App, Same, set_colour};
use yew::prelude::*;

pub(super) struct Shown {
    pub name: String,
    runs: Runs,
    pub sizes: Counted,
}

/// The buttons that choose one of [`sizes::examples`].
const EXAMPLES: [&str; 2] = ["Clustered", "Scattered"];

/// The examples or the reader's own sets, with `shift` added to every number.
pub(super) struct Measured {
    pub sets: Vec<Shown>,
    pub universe: u64,
    pub shift: u64,
}

impl Measured {
    fn of(own_sets: Option<&Model>, shift: u64) -> Self {
        let named_sets = |model: &Model| {
            Vec::from_iter(model.names.iter().cloned().zip(model.sets.iter().cloned()))
        };
        let sets = own_sets.map_or_else(sizes::examples, named_sets);
        let universe = own_sets.map_or(sizes::UNIVERSE, |model| model.universe);
        let shift = shift % universe;
        let measure = |(name, runs): (String, Runs)| {
            let runs = shifted_runs(runs, shift, universe);
            Shown { name, sizes: Counted::of(&runs, universe), runs }
        };
        Self { sets: Vec::from_iter(sets.into_iter().map(measure)), universe, shift }
    }
}

fn bars(set: usize, shown: &Shown, longest: u64) -> Html {
    let bar = |(name, row): (&'static str, usize)| {
        let bits = shown.sizes.stored[row];
        let style = format!("--share:{}%", 100 * bits / longest);
        html! { <><dt>{ name }</dt><dd {style}>{ counted(bits, "bit") }</dd></> }
    };
    html! { <dl class="bars" style={set_colour(set)}>{ for BARS.map(bar) }</dl> }
}

/// The sets can be large, so they are measured again only when they change.
#[hook]
fn use_measured(app: &App) -> Same<Measured> {
    let model = app.state.own_sizes.then(|| Same(app.model.clone()));
    let measured = use_memo((model, app.state.shift), |(model, shift)| {
        let own_sets = model.as_ref().map(|model| &*model.0);
        Measured::of(own_sets, *shift)
    });
    Same(measured)
}

#[component]
pub(super) fn Sizes(SizedWithApp { width, app }: &SizedWithApp) -> Html {
    let measured = use_measured(app);
    let is_own = app.state.own_sizes;
    let shown = &measured.0.sets;
    let universe = measured.0.universe;
    let lengths = shown.iter().flat_map(|shown| BARS.map(|(_, row)| shown.sizes.stored[row]));
    let longest = lengths.fold(1, u64::max);
    let (example, keep_example) = use_kept("sizes");
    let example = example.unwrap_or(0);
    let example_button = |(index, label): (usize, &'static str)| {
        let keep_example = keep_example.clone();
        let onclick = app.send.reform(move |_| {
            keep_example.emit(index);
            Action::MeasureOwnSets(false)
        });
        let is_pressed = !is_own && index == example;
        html! { <button aria-pressed={is_pressed.to_string()} {onclick}>{ label }</button> }
    };
    let in_view = shown.iter().enumerate().filter(|&(set, _)| is_own || set == example);
    let figure = html! {
        <figure class="live" data-testid="live-sizes">
            for (set, one) in in_view {
                <p class="hint">
                    <bdi class="set-name" style={set_colour(set)}>{ &one.name }</bdi>
                    { format!(
                            " has {} in a universe of {}. Its trie has {}.",
                            counted(count_elements(&one.runs), "number"),
                            grouped(universe),
                            counted(one.sizes.trie_nodes, "node")
                        ) }
                </p>
                { picture(
                        &histogram::draw(&one.runs, set, universe, *width),
                        "Where its numbers lie in the universe",
                    ) }
                { bars(set, one, longest) }
            }
            if is_own {
                <p class="hint">
                    { "Even a tiny trie takes a few hundred bits, so tries only save memory on \
                       larger sets." }
                </p>
            }
            <div class="row">
                { for EXAMPLES.into_iter().enumerate().map(example_button) }
                <button
                    aria-pressed={is_own.to_string()}
                    onclick={app.on_click(Action::MeasureOwnSets(true))}
                >
                    { "Sets from the Explore tab" }
                </button>
            </div>
        </figure>
    };
    html! { <>{ figure }<Measures app={app.clone()} measured={measured.clone()} /></> }
}
