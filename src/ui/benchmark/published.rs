//! The paper's own figures, kept apart from what is measured here.

use crate::bench::published::{COLLECTIONS, INTERSECTION, NOTE, SPACE};
use crate::bench::report::SPACE_ROWS;
use crate::ui::widgets::scrolling_table;
use yew::prelude::*;

fn table(heading: &'static str, rows: impl Iterator<Item = (&'static str, [String; 3])>) -> Html {
    let row = |(name, cells): (&str, [String; 3])| {
        html! {
            <tr><th scope="row">{ name }</th>for cell in cells { <td>{ cell }</td> }</tr>
        }
    };
    let content = html! {
        <>
            <thead>
                <tr><th>{ heading }</th>for name in COLLECTIONS { <th>{ name }</th> }</tr>
            </thead>
            <tbody>{ for rows.map(row) }</tbody>
        </>
    };
    scrolling_table(heading, content)
}

/// It stands open while there is nothing measured to look at.
pub(super) fn panel(open: bool) -> Html {
    let times = INTERSECTION
        .into_iter()
        .map(|(id, cells)| (id, cells.map(|(bits, ms)| format!("{bits:.2} / {ms:.2}"))));
    let space =
        SPACE_ROWS.into_iter().zip(SPACE.map(|cells| cells.map(|bits| format!("{bits:.2}"))));
    html! {
        <details class="published" {open} data-testid="bench-published">
            <summary>{ "What the paper published (not measured here)" }</summary>
            <p class="hint">
                <cite>{ "Trie-Compressed Intersectable Sets" }</cite>
                { ". " }
                { NOTE }
            </p>
            <div class="tables paired">
                { table("Bits / ms", times) }
                { table("Bits/int", space) }
            </div>
        </details>
    }
}
