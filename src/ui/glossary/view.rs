//! Terms that open their meaning in place.

use super::{Term, find, terms};
use crate::ui::browser;
use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

const NOTE_WIDTH: f64 = 320.0;
const EDGE: f64 = 8.0;

fn button(text: &str, term: Term) -> Html {
    // A click must not take the focus, or Space would stop playing.
    let onmousedown = |event: MouseEvent| event.prevent_default();
    html! { <button class="term" data-term={term.name()} {onmousedown}>{ text }</button> }
}

/// The start of the text after a term, if no line may begin with it. A browser breaks lines after
/// any button.
fn clinging(after: &str) -> &str {
    let is_mark = |c: char| ",.:;?)”".contains(c);
    let rest = after.strip_prefix(" = ").unwrap_or_else(|| after.trim_start_matches(is_mark));
    &after[..after.len() - rest.len()]
}

/// Text in which each term that is not yet `met` can be opened.
pub(crate) fn explained_once(text: &str, met: &mut Vec<Term>) -> Html {
    let mut parts = Vec::new();
    let mut done = 0;
    for (range, term) in find(text) {
        if !met.contains(&term) {
            met.push(term);
            parts.push(html! { { &text[done..range.start] } });
            done = range.end + clinging(&text[range.end..]).len();
            parts.push(html! {
                <span class="unbroken">
                    { button(&text[range.clone()], term) }
                    { &text[range.end..done] }
                </span>
            });
        }
    }
    let rest = html! { { &text[done..] } };
    // Yew keeps a text node that stays text, but rebuilds one that turns into a list.
    if parts.is_empty() { rest } else { parts.into_iter().chain([rest]).collect() }
}

pub(crate) fn explained(text: &str) -> Html {
    explained_once(text, &mut Vec::new())
}

/// For a term in a control's label, where a click has another job.
pub(crate) fn question_mark(name: &'static str) -> Html {
    html! {
        <button class="term mark" data-term={name} aria-label={format!("The meaning of {name}")}>
            { "?" }
        </button>
    }
}

/// The meaning of the term that an event is on, and the style that puts it beside the term.
fn note_for(event: &Event) -> Option<(&'static str, String)> {
    let element = event.target_dyn_into::<Element>()?;
    let name = element.get_attribute("data-term")?;
    let term = terms().find(|term| term.name() == name)?;
    let place = element.get_bounding_client_rect();
    let page = browser::document().document_element()?;
    let screen_width = f64::from(page.client_width());
    let screen_height = f64::from(page.client_height());
    let left = place.left().min(screen_width - NOTE_WIDTH - EDGE).max(EDGE) as i32;
    let side = if place.top() > screen_height / 2.0 {
        format!("bottom:{}px", (screen_height - place.top() + 4.0) as i32)
    } else {
        format!("top:{}px", (place.bottom() + 4.0) as i32)
    };
    Some((term.meaning, format!("left:{left}px;{side}")))
}

/// The one note of the page. Any other click, key or scroll puts it away.
#[component]
pub(crate) fn Note() -> Html {
    let note = use_state_eq(|| None);
    use_effect_with(note.setter(), |note| {
        let listeners = ["click", "keydown", "scroll"].map(|kind| {
            let note = note.clone();
            EventListener::new(&browser::document(), kind, move |event| {
                note.set(event.dyn_ref::<MouseEvent>().and_then(|click| note_for(click)));
            })
        });
        move || drop(listeners)
    });
    html! {
        <div aria-live="polite">
            if let Some((meaning, style)) = (*note).clone() {
                <p class="meaning" {style} data-testid="meaning">{ meaning }</p>
            }
        </div>
    }
}
