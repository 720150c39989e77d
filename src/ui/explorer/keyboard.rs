//! The player's keys, which work wherever the focus has no other use for them.

use crate::ui::browser;
use crate::ui::session::Action;
use crate::ui::state::END;
use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

fn action_for(event: &KeyboardEvent) -> Option<Action> {
    let focus_is = |selector: &str| {
        event
            .target_dyn_into::<Element>()
            .is_some_and(|target| target.matches(selector) == Ok(true))
    };
    if event.default_prevented()
        || event.alt_key()
        || event.ctrl_key()
        || event.meta_key()
        || focus_is("textarea")
    {
        return None;
    }
    match event.key().as_str() {
        // A presenter's clicker sends these, wherever the focus was left.
        "PageDown" => Some(Action::StepBy(1)),
        "PageUp" => Some(Action::StepBy(-1)),
        _ if focus_is("input[type=text], select") => None,
        " " if !focus_is("button, summary, input:not([type=range])") => Some(Action::TogglePlay),
        "ArrowRight" => Some(Action::StepBy(1)),
        "ArrowLeft" => Some(Action::StepBy(-1)),
        "Home" => Some(Action::Seek(0)),
        "End" => Some(Action::Seek(END)),
        _ => None,
    }
}

#[hook]
pub(super) fn use_player_keys(send: &Callback<Action>) {
    use_effect_with(send.clone(), |send| {
        let send = send.clone();
        let options = EventListenerOptions::enable_prevent_default();
        let listener = EventListener::new_with_options(
            &browser::document(),
            "keydown",
            options,
            move |event| {
                if let Some(action) = event.dyn_ref().and_then(action_for) {
                    event.prevent_default();
                    send.emit(action);
                }
            },
        );
        move || drop(listener)
    });
}
