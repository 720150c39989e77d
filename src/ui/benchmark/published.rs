//! The paper's own figures, kept apart from what is measured here.

use super::table::plain_table;
use crate::bench::catalog;
use crate::bench::published::{COLLECTIONS, INTERSECTION, NOTE, SPACE};
use crate::bench::report::SPACE_ROWS;
use yew::prelude::*;

const HOW_TO_READ: &str = "Each column is a large collection of web pages, and each row is a \
    published way to store its posting lists. Lower is better everywhere.";

fn table(heading: &'static str, rows: impl Iterator<Item = (&'static str, [String; 3])>) -> Html {
    let all = [(heading, COLLECTIONS.map(String::from))].into_iter().chain(rows);
    let cells = all.map(|(name, cells)| [&[name.to_owned()], &cells[..]].concat());
    plain_table(heading, &Vec::from_iter(cells))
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
