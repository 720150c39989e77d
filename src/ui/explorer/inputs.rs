//! The fields for the sets and their options, or for the tiny search engine.

use super::import::Import;
use crate::text::{grouped, shortened};
use crate::ui::glossary::view::question_mark;
use crate::ui::model::Model;
use crate::ui::session::{Action, Field};
use crate::ui::state::{MOST_SETS, Search, View};
use crate::ui::widgets::icons::CROSS;
use crate::ui::widgets::{
    App, Same, checkbox, error, file_button, icon_button, set_colour, value_of,
};
use yew::prelude::*;

/// A browser takes 20 ms to lay out 100 KB in a field. So until it has the focus, a field with more
/// bytes than this is covered by its start.
const LONG_TEXT: usize = 4000;
const SHOWN_OF_LONG_TEXT: usize = 200;

#[derive(Properties, PartialEq)]
struct SetFieldProps {
    set: usize,
    text: Same<str>,
    field: Field,
    removable: bool,
    send: Callback<Action>,
}

/// A component of its own, so that stepping does not touch a field that holds a megabyte.
#[component]
fn SetField(SetFieldProps { set, text, field, removable, send }: &SetFieldProps) -> Html {
    let set = *set;
    let id = format!("set-{set}");
    let oninput =
        send.reform(move |event: InputEvent| Action::TypeSet { set, text: value_of(&event) });
    let remove = send.reform(move |_| Action::RemoveSet(set));
    let start = (text.0.len() > LONG_TEXT).then(|| shortened(&text.0, SHOWN_OF_LONG_TEXT));
    html! {
        <div class="set-field" style={set_colour(set)} data-start={start}>
            <label class="set-name" for={id.clone()}>{ &field.name }</label>
            <input
                type="text"
                value={AttrValue::from(text.0.clone())}
                {oninput}
                placeholder="such as 1, 3, 7-12"
                spellcheck="false"
                autocomplete="off"
                autocapitalize="off"
                aria-invalid={field.reading.is_err().to_string()}
                aria-describedby={format!("{id}-reading")}
                id={id.clone()}
            />
            { icon_button(format!("Remove {}", field.name), CROSS, *removable, remove) }
            <div class="reading" id={format!("{id}-reading")}>
                { match &field.reading {
                    Ok(understood) => html! { <p class="hint">{ understood }</p> },
                    Err(problem) => error(problem),
                } }
            </div>
        </div>
    }
}

fn search_fields(app: &App, Search { documents, query }: &Search) -> Html {
    let numbers =
        Vec::from_iter((0..documents.split('\n').count()).map(|number| number.to_string()));
    html! {
        <>
            <p class="hint">
                { crate::ui::glossary::view::explained(
                        "Each word of the query gets a posting list.",
                    ) }
            </p>
            <label class="hint" for="documents">{ "Documents, one a line" }</label>
            <div class="documents">
                <pre aria-hidden="true">{ numbers.join("\n") }</pre>
                <textarea
                    id="documents"
                    wrap="off"
                    spellcheck="false"
                    rows={numbers.len().to_string()}
                    value={AttrValue::from(documents.clone())}
                    oninput={app.on_input(Action::TypeDocuments)}
                />
            </div>
            <label class="labelled wide">
                <span>{ "Query" }</span>
                <input
                    type="text"
                    value={AttrValue::from(query.clone())}
                    oninput={app.on_input(Action::TypeQuery)}
                />
            </label>
            { app.errors.query.as_deref().map(error).unwrap_or_default() }
            <button class="link" onclick={app.on_click(Action::LeaveSearch)}>
                { "Back to typed sets" }
            </button>
        </>
    }
}

fn as_power_if_long(universe: u64) -> String {
    match universe {
        10_000.. if universe.is_power_of_two() => format!("2^{}", universe.ilog2()),
        _ => universe.to_string(),
    }
}

fn padding_note(model: &Model) -> String {
    let last = grouped(model.root().last().into());
    let first_unused = grouped(model.universe);
    format!(
        "A trie halves its range, so it covers 0 to {last}. From {first_unused} up it is empty."
    )
}

#[derive(Properties, PartialEq)]
pub(crate) struct InputsProps {
    pub app: App,
    pub import: Import,
}

#[component]
pub(crate) fn Inputs(InputsProps { app, import }: &InputsProps) -> Html {
    let state = &app.state;
    let fields = state.sets.iter().zip(app.fields.iter());
    html! {
        <section class="inputs" aria-label="Sets">
            if let Some(search) = &state.search {
                { search_fields(app, search) }
            } else {
                <div class="set-fields" onpaste={&import.on_paste}>
                    for (set, (text, field)) in fields.enumerate() {
                        <SetField
                            {set}
                            text={Same(text.clone())}
                            field={field.clone()}
                            removable={state.sets.len() > 1}
                            send={&app.send}
                        />
                    }
                </div>
                <div class="row">
                    <button
                        disabled={state.sets.len() == MOST_SETS}
                        onclick={app.on_click(Action::AddSet)}
                    >
                        { "Add a set" }
                    </button>
                    { file_button("Open a file", "explorer-file", true, import.on_files.clone()) }
                </div>
                { import.status.clone() }
            }
            if let Some(problem) = &app.errors.size {
                { error(problem) }
                <button class="link" onclick={app.on_click(Action::Show(View::Bench))}>
                    { "Large sets belong in the benchmark" }
                </button>
            }
            <div class="row">
                if state.search.is_none() {
                    <span class="with-mark">
                        <label class="labelled">
                            <span>{ "Universe" }</span>
                            <input
                                type="text"
                                class="universe"
                                value={AttrValue::from(state.universe.clone())}
                                placeholder={
                                    format!("auto: {}", as_power_if_long(app.model.universe))
                                }
                                aria-invalid={app.errors.universe.is_some().to_string()}
                                oninput={app.on_input(Action::TypeUniverse)}
                            />
                        </label>
                        { question_mark("universe") }
                    </span>
                }
                <span
                    class="with-mark"
                >
                    { checkbox("Compress runs", state.runs, app.send.reform(Action::CompressRuns)) }
                    { question_mark("run") }
                </span>
            </div>
            { app.errors.universe.as_deref().map(error).unwrap_or_default() }
            if app.model.universe < app.model.root().end() && !app.is_stale() {
                <p class="hint" data-testid="padding">{ padding_note(&app.model) }</p>
            }
        </section>
    }
}
