//! Every size in bits, and the paper's measures. The lesson does not need them, so they appear only
//! with the reader's own sets, or when a link shifts the examples.

use super::sizes::{Measured, Shown};
use crate::text::grouped;
use crate::ui::glossary::view::explained;
use crate::ui::lesson::sizes::{MEASURES, STORED, Sizes as Counted};
use crate::ui::session::Action;
use crate::ui::widgets::{App, Same, scrolling_table, set_colour};
use yew::prelude::*;

/// The slider has at most this many stops.
const SHIFT_STOPS: u64 = 4096;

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

#[derive(Properties, PartialEq)]
pub(super) struct MeasuresProps {
    pub app: App,
    pub measured: Same<Measured>,
}

#[component]
pub(super) fn Measures(MeasuresProps { app, measured: Same(measured) }: &MeasuresProps) -> Html {
    // Only a link opens it. After that it is the reader's.
    let starts_open = use_state(|| app.state.own_sizes || app.state.shift != 0);
    // It must not vanish while its own slider passes 0.
    let was_shifted = use_mut_ref(|| false);
    *was_shifted.borrow_mut() |= measured.shift != 0;
    if !app.state.own_sizes && !*was_shifted.borrow() {
        return Html::default();
    }
    let shown = &measured.sets;
    let slide = app.on_input(|text| Action::SlideShift(text.parse().unwrap_or(0)));
    html! {
        <details class="live" open={*starts_open}>
            <summary>{ "For readers of the paper: more ways to measure these sets" }</summary>
            <p>
                { "Adding the same amount to every number of a set can change the size of its \
                     trie. For example, the paths of 6 and 7 (0110 and 0111) share three edges. \
                     Add 1 to both, and the paths of 7 and 8 (0111 and 1000) share none. In this \
                     figure, a number that passes the end of the universe starts again at 0." }
            </p>
            <label class="slider">
                <span>{ format!("Add {} to every number", grouped(measured.shift)) }</span>
                <input
                    type="range"
                    min="0"
                    max={(measured.universe.min(SHIFT_STOPS) - 1).to_string()}
                    value={measured.shift.to_string()}
                    oninput={slide}
                />
            </label>
            <p>
                { "The first table shows the memory that each set takes. The second has the counts \
                     that the paper uses in its proofs. There S stands for the set, and n for how \
                     many numbers it has." }
            </p>
            <div class="tables" data-testid="sizes">
                { table("Size, in bits", &STORED, shown, |sizes| &sizes.stored) }
                { table("The paper's measures", &MEASURES, shown, |sizes| &sizes.measures) }
            </div>
        </details>
    }
}
