//! The player's keys, which work wherever the focus has no other use for them.

use crate::ui::browser;
use crate::ui::session::Action;
use crate::ui::state::END;
use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

const FIELDS: &str = "input[type=text], textarea, select";

fn focus_is(event: &KeyboardEvent, selector: &str) -> bool {
    event.target_dyn_into::<Element>().is_some_and(|target| target.matches(selector) == Ok(true))
}

fn action_for(event: &KeyboardEvent, is_presenting: bool) -> Option<Action> {
    match event.key().as_str() {
        _ if focus_is(event, "textarea") => None,
        // A presenter's clicker sends these, wherever the focus was left.
        "PageDown" => Some(Action::StepBy(1)),
        "PageUp" => Some(Action::StepBy(-1)),
        _ if focus_is(event, FIELDS) => None,
        " " if !focus_is(event, "button, summary, input:not([type=range])") => {
            Some(Action::TogglePlay)
        }
        "ArrowRight" => Some(Action::StepBy(1)),
        "ArrowLeft" => Some(Action::StepBy(-1)),
        "Home" => Some(Action::Seek(0)),
        "End" => Some(Action::Seek(END)),
        "p" | "P" => Some(Action::Present(!is_presenting)),
        "Escape" if is_presenting && !focus_is(event, ".menu[open] *") => {
            Some(Action::Present(false))
        }
        _ => None,
    }
}

fn handle(event: &KeyboardEvent, send: &Callback<Action>, is_presenting: bool) {
    let has_modifier = event.alt_key() || event.ctrl_key() || event.meta_key();
    if event.default_prevented() || has_modifier || focus_is(event, "dialog, dialog *") {
        return;
    }
    if event.key() == "Escape" && focus_is(event, FIELDS) {
        _ = event.target_unchecked_into::<HtmlElement>().blur();
    } else if let Some(action) = action_for(event, is_presenting) {
        event.prevent_default();
        send.emit(action);
    }
}

#[hook]
pub(super) fn use_player_keys(send: &Callback<Action>, is_presenting: bool) {
    use_effect_with((send.clone(), is_presenting), |(send, is_presenting)| {
        let send = send.clone();
        let is_presenting = *is_presenting;
        let on_key = move |event: &Event| {
            if let Some(event) = event.dyn_ref() {
                handle(event, &send, is_presenting);
            }
        };
        let options = EventListenerOptions::enable_prevent_default();
        let listener =
            EventListener::new_with_options(&browser::document(), "keydown", options, on_key);
        move || drop(listener)
    });
}
