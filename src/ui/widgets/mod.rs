//! Small controls and helpers that several views use.

mod app;
mod dialog;
pub(super) mod drawing;
pub(super) mod icons;
mod menu;
mod painter;
mod targets;

use crate::ui::browser;
use crate::ui::glossary::view::explained_once;
use crate::ui::model::Model;
use crate::ui::story::{Phrase, Sentence};
pub(super) use app::{App, Props, Same};
pub(super) use dialog::Dialog;
pub(super) use menu::Menu;
use web_sys::{File, HtmlInputElement};
use yew::prelude::*;

/// The text of the input, text area or select that an event came from.
pub(crate) fn value_of(event: &Event) -> String {
    let value =
        event.target().and_then(|target| js_sys::Reflect::get(&target, &"value".into()).ok());
    value.and_then(|value| value.as_string()).unwrap_or_default()
}

/// Passes on only the events that `pick` makes something of.
pub(crate) fn if_some<E, T: 'static>(
    callback: &Callback<T>,
    pick: impl Fn(E) -> Option<T> + 'static,
) -> Callback<E> {
    let callback = callback.clone();
    Callback::from(move |event| pick(event).into_iter().for_each(|picked| callback.emit(picked)))
}

/// Gives an element and what is in it the colour of a set.
pub(crate) fn set_colour(set: usize) -> String {
    format!("--tone:var(--set{set})")
}

fn phrases(sentence: &Sentence, model: &Model, mut plain: impl FnMut(&str) -> Html) -> Html {
    let phrase = |phrase| match phrase {
        Phrase::Text(text) => plain(text),
        Phrase::Bits(text) => html! { <code>{ text }</code> },
        Phrase::Bold(text) => html! { <dfn>{ text }</dfn> },
        Phrase::Set(set, word) => html! {
            <bdi class="set-name" style={set_colour(set)}>
                { word.unwrap_or_else(|| &model.names[set]) }
            </bdi>
        },
    };
    sentence.phrases().into_iter().map(phrase).collect()
}

pub(crate) fn sentence(sentence: &Sentence, model: &Model) -> Html {
    phrases(sentence, model, |text| html! { { text } })
}

/// A sentence whose terms open their meanings.
pub(crate) fn explained_sentence(sentence: &Sentence, model: &Model) -> Html {
    let mut met = Vec::new();
    phrases(sentence, model, |text| explained_once(text, &mut met))
}

/// A message as a sentence: with a capital, unless it starts with a file's name, and a full stop.
pub(crate) fn error(message: &str) -> Html {
    let starts_with_word =
        message.split(' ').next().is_some_and(|word| word.chars().all(char::is_alphabetic));
    let (first, rest) = message
        .split_at(message.chars().next().filter(|_| starts_with_word).map_or(0, char::len_utf8));
    html! {
        <p class="error" role="alert">
            { first.to_ascii_uppercase() }
            { rest.trim_end_matches([' ', '.']) }
            { "." }
        </p>
    }
}

pub(crate) fn icon(path: &'static str) -> Html {
    html! { <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d={path} /></svg> }
}

pub(crate) fn icon_button(
    label: impl Into<AttrValue>,
    path: &'static str,
    enabled: bool,
    onclick: Callback<MouseEvent>,
) -> Html {
    let label = label.into();
    // A disabled button would drop the keyboard focus as the last step is reached.
    let onclick = Some(onclick).filter(|_| enabled);
    html! {
        <button
            class="quiet square"
            aria-label={&label}
            title={label}
            aria-disabled={(!enabled).to_string()}
            {onclick}
        >
            { icon(path) }
        </button>
    }
}

pub(crate) fn checkbox(
    label: impl Into<AttrValue>,
    checked: bool,
    on_change: Callback<bool>,
) -> Html {
    let onchange = on_change.reform(move |_: Event| !checked);
    html! {
        <label class="check"><input type="checkbox" {checked} {onchange} />{ label.into() }</label>
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct SelectProps {
    pub label: AttrValue,
    #[prop_or_default]
    pub hide_label: bool,
    /// Each option's value and text.
    pub options: Vec<(String, String)>,
    pub value: AttrValue,
    pub on_change: Callback<String>,
}

#[component]
pub(crate) fn Select(
    SelectProps { label, hide_label, options, value, on_change }: &SelectProps,
) -> Html {
    let node = use_node_ref();
    // Once a user has chosen, a browser ignores the `selected` attribute.
    use_effect_with((node.clone(), value.clone(), options.clone()), |(node, value, _)| {
        node.cast::<web_sys::HtmlSelectElement>().iter().for_each(|select| select.set_value(value));
    });
    html! {
        <label class="labelled">
            if !hide_label { <span>{ label }</span> }
            <select
                ref={node}
                aria-label={label}
                onchange={on_change.reform(|event: Event| value_of(&event))}
            >
                for (id, text) in options { <option value={id.clone()}>{ text }</option> }
            </select>
        </label>
    }
}

/// A button that opens the file chooser.
pub(crate) fn file_button(
    label: &'static str,
    test_id: &'static str,
    multiple: bool,
    on_files: Callback<Vec<File>>,
) -> Html {
    let onchange = if_some(&on_files, |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let files = browser::files_of(input.files());
        // So that choosing the same file again is a change.
        input.set_value("");
        Some(files).filter(|files| !files.is_empty())
    });
    html! {
        <label class="button file">
            { label }
            <input type="file" class="unseen" data-testid={test_id} {multiple} {onchange} />
        </label>
    }
}

/// Handlers for `dragover` and `drop`.
pub(crate) fn drop_handlers(
    on_files: Callback<Vec<File>>,
) -> (Callback<DragEvent>, Callback<DragEvent>) {
    let ondrop = if_some(&on_files, |event: DragEvent| {
        let files = browser::files_of(event.data_transfer().and_then(|transfer| transfer.files()));
        Some(files).filter(|files| !files.is_empty()).inspect(|_| event.prevent_default())
    });
    (Callback::from(|event: DragEvent| event.prevent_default()), ondrop)
}

/// A table that scrolls sideways on a phone.
pub(crate) fn scrolling_table(label: &'static str, content: Html) -> Html {
    html! {
        <div class="scrolls" role="region" aria-label={label} tabindex="0">
            <table>{ content }</table>
        </div>
    }
}

pub(crate) fn credit() -> Html {
    html! { <><cite>{ crate::ui::PAPER_TITLE }</cite>{ ", by " }{ crate::ui::PAPER_AUTHORS }</> }
}
