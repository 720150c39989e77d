//! What every component is given: the session, and the way to change it.

use crate::ui::session::{Action, Session};
use std::rc::Rc;
use yew::prelude::*;

#[derive(Clone)]
pub(crate) struct App {
    pub session: Rc<Session>,
    pub send: Callback<Action>,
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
pub(crate) struct Props {
    pub app: App,
}

impl App {
    pub fn on_click(&self, action: Action) -> Callback<MouseEvent> {
        self.send.reform(move |_| action.clone())
    }

    /// Makes an action of a control's text, as it is typed or dragged.
    pub fn on_input(&self, action: impl Fn(String) -> Action + 'static) -> Callback<InputEvent> {
        self.send.reform(move |event: InputEvent| action(super::value_of(&event)))
    }
}

/// Compares by identity, for what is large and is replaced whenever it changes.
pub(crate) struct Same<T: ?Sized>(pub Rc<T>);

impl<T: ?Sized> Clone for Same<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T: ?Sized> PartialEq for Same<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}
