//! The paper's own figures, kept apart from what is measured here.

use crate::bench::catalog;
use crate::bench::published::{COLLECTIONS, INTERSECTION, NOTE, SPACE};
use crate::bench::report::SPACE_ROWS;
use crate::ui::widgets::scrolling_table;
use yew::prelude::*;

const HOW_TO_READ: &str = "Each column is a large collection of web pages, and each row is a \
    published way to store its posting lists. Lower is better everywhere.";

fn table(heading: &'static str, rows: impl Iterator<Item = (&'static str, [String; 3])>) -> Html {
    let row = |(name, cells): (&str, [String; 3])| {
        html! { <tr><th scope="row">{ name }</th>for cell in cells { <td>{ cell }</td> }</tr> }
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

pub(super) fn panel() -> Html {
    let name_of = |id| catalog::find(id).map_or(id, |entry| entry.name);
    let times = INTERSECTION
        .into_iter()
        .map(|(id, cells)| (name_of(id), cells.map(|(_, ms)| format!("{ms:.2}"))));
    let sizes = INTERSECTION
        .into_iter()
        .map(|(id, cells)| (name_of(id), cells.map(|(bits, _)| format!("{bits:.2}"))));
    let space =
        SPACE_ROWS.into_iter().zip(SPACE.map(|cells| cells.map(|bits| format!("{bits:.2}"))));
    html! {
        <details class="published" data-testid="bench-published">
            <summary>{ "What the paper published (not measured here)" }</summary>
            <p class="hint">
                <cite>{ "Trie-Compressed Intersectable Sets" }</cite>
                { ". " }
                { NOTE }
            </p>
            <p class="hint">{ HOW_TO_READ }</p>
            <div class="tables paired">
                { table("Milliseconds a query", times) }
                { table("Bits a number", sizes) }
                { table("Bits a number, by other measures", space) }
            </div>
        </details>
    }
}
