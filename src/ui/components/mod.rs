//! Yew components. Each takes the session and turns events into actions.

mod adaptive;
mod bench;
mod dock;
mod drawing;
mod explorer;
mod header;
mod import;
mod inputs;
mod keyboard;
mod lead;
mod panels;
mod root;
mod share;
mod sizes;
mod widgets;
mod zoom;

use super::session::{Action, Session};
use super::state::State;
pub(super) use root::Root;
use std::rc::Rc;
use yew::prelude::*;

/// The session, and the way to change it.
#[derive(Clone)]
struct App {
    session: Rc<Session>,
    send: Callback<Action>,
}

impl PartialEq for App {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.session, &other.session)
    }
}

impl std::ops::Deref for App {
    type Target = Session;

    fn deref(&self) -> &Session {
        &self.session
    }
}

#[derive(Properties, PartialEq)]
struct Props {
    app: App,
}

impl App {
    /// Sends an action on each click.
    fn on_click(&self, action: impl Fn() -> Action + 'static) -> Callback<MouseEvent> {
        self.send.reform(move |_| action())
    }

    /// Makes a change that Back undoes, on any event.
    fn change<E: 'static>(&self, edit: impl Fn(&mut State, E) + Clone + 'static) -> Callback<E> {
        self.send.reform(move |event| {
            let edit = edit.clone();
            Action::Change(Box::new(move |state| edit(state, event)))
        })
    }

    /// Passes on a control's text as it is typed or dragged.
    fn adjust(
        &self,
        control: &'static str,
        edit: impl Fn(&mut State, String) + Clone + 'static,
    ) -> Callback<String> {
        self.send.reform(move |text| {
            let edit = edit.clone();
            Action::Adjust(control, Box::new(move |state| edit(state, text)))
        })
    }
}
