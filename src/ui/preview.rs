//! What the reader found in a file, with the other ways to read it.

use crate::bench::protocol::Preview;
use crate::input::{Format, ReadAs};
use crate::text::{counted, grouped};
use crate::ui::state::bench_fields::FORMATS;
use crate::ui::widgets::{Select, error};
use yew::prelude::*;

/// The reader names the command's options. Here those are buttons and menus.
pub(crate) fn in_page_words(message: &str) -> String {
    let mut message = message.replace("--key and --element", "the key and element columns");
    // The longer of two ids that start alike comes later in the list.
    for (format, label) in FORMATS.iter().rev() {
        message = message.replace(&format!("--format {}", format.id()), &format!("“{label}”"));
    }
    let message = message.replace("--min-len 0", "0 for “Shortest list kept” in the options");
    message.replace("--memory", "the memory in the options")
}

pub(crate) fn warnings(all: &[String]) -> Html {
    let warning = |text: &String| html! { <p class="warning">{ in_page_words(text) }{ " " }</p> };
    all.iter().map(warning).collect()
}

/// The formats that may suit a file of which the reader `said` this.
fn other_readings(said: &str, asked: &ReadAs, on_change: &Callback<ReadAs>) -> Html {
    let is_docs = said.contains(".docs ") || said.contains("docs-headerless");
    let signs = ["CIFF", "Roaring", "NumPy", "byte trie", ".npy", "full reader", ": this is "];
    let is_text = !is_docs && !signs.iter().any(|sign| said.contains(sign));
    let suits = |format: Format| match format {
        Format::Auto => *asked != ReadAs::default(),
        _ if format == asked.format => false,
        Format::Docs | Format::DocsHeaderless => is_docs,
        _ => is_text,
    };
    let button = |(format, label): (Format, &'static str)| {
        let onclick = on_change.reform(move |_| ReadAs { format, ..ReadAs::default() });
        html! { <button class="link" {onclick}>{ label }</button> }
    };
    let offered = FORMATS.into_iter().filter(|(format, _)| suits(*format));
    html! { <p class="readings">{ for offered.map(button) }</p> }
}

fn column_menus(preview: &Preview, asked: &ReadAs, on_change: &Callback<ReadAs>) -> Html {
    let option = |(name, number): (&String, u32)| match name.as_str() {
        "" => (number.to_string(), format!("Column {number}")),
        _ => (number.to_string(), name.clone()),
    };
    let picked = preview.picked_columns.map(|both| both.map(|index| (index + 1).to_string()));
    let chosen = picked.map_or([asked.key.clone(), asked.element.clone()], |both| both.map(Some));
    let menu = |side: usize, label: &'static str, none: &str| {
        let columns = preview.columns.iter().zip(1..).map(option);
        let options = Vec::from_iter([(String::new(), none.to_owned())].into_iter().chain(columns));
        let value = chosen[side].clone().unwrap_or_default();
        let chosen = chosen.clone();
        let on_change = on_change.reform(move |column: String| {
            let mut both = chosen.clone();
            let column = Some(column).filter(|column| !column.is_empty());
            // Choosing the other menu's column swaps the two.
            if column.is_some() && both[1 - side] == column {
                both.swap(0, 1);
            }
            both[side] = column;
            let [key, element] = both;
            let format = if key.is_none() && side == 0 { Format::Columns } else { Format::Auto };
            ReadAs { format, key, element }
        });
        html! { <Select {label} {options} {value} {on_change} /> }
    };
    html! {
        <div class="row">{ menu(0, "Key column", "None") }{ menu(1, "Element column", "Any") }</div>
    }
}

pub(crate) fn failure(cause: &str, asked: &ReadAs, on_change: &Callback<ReadAs>) -> Html {
    html! { <>{ error(&in_page_words(cause)) }{ other_readings(cause, asked, on_change) }</> }
}

pub(crate) fn view(preview: &Preview, asked: &ReadAs, on_change: &Callback<ReadAs>) -> Html {
    let notes = preview.notes.join(" ");
    let unshown = preview.total.saturating_sub(preview.first.len() as u64);
    html! {
        <div class="preview" data-testid="preview">
            <p><b>{ format!("Found {}. ", counted(preview.total, "set")) }</b>{ &notes }</p>
            if !preview.first.is_empty() {
                <ul>
                    for set in &preview.first {
                        <li>
                            <bdi>{ &set.name }</bdi>
                            <span>{ counted(set.len, "element") }</span>
                            <code>{ &set.start }</code>
                        </li>
                    }
                </ul>
                if unshown > 0 { <p class="hint">{ format!("And {} more.", grouped(unshown)) }</p> }
            }
            { warnings(&preview.warnings) }
            if preview.columns.len() > 1 {
                { column_menus(preview, asked, on_change) }
            }
            { other_readings(&notes, asked, on_change) }
        </div>
    }
}
