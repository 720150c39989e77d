//! Keeps the address in step with the state.

use super::window;
use gloo_timers::callback::Timeout;
use std::cell::RefCell;
use wasm_bindgen::JsValue;

/// Safari refuses more than 100 changes of address in 10 seconds, so a burst is thinned out.
const QUIET_MS: u32 = 120;

type Link = Box<dyn FnOnce() -> String>;

thread_local! {
    static PENDING: RefCell<Option<Link>> = const { RefCell::new(None) };
    static TIMER: RefCell<Option<Timeout>> = const { RefCell::new(None) };
}

pub(crate) fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// The page's address with this fragment.
pub(crate) fn address(fragment: &str) -> String {
    let current = window().location().href().unwrap_or_default();
    format!("{}{fragment}", current.split('#').next().unwrap_or_default())
}

/// Writes the waiting link now.
pub(crate) fn flush() {
    if let Some((link, history)) = PENDING.take().zip(window().history().ok()) {
        _ = history.replace_state_with_url(&JsValue::NULL, "", Some(&address(&link())));
    }
}

/// Forgets the waiting link, because Back or Forward has moved to another entry.
pub(crate) fn discard() {
    PENDING.take();
}

pub(crate) fn push(link: &str) {
    flush();
    if let (true, Ok(history)) = (link != fragment(), window().history()) {
        _ = history.push_state_with_url(&JsValue::NULL, "", Some(&address(link)));
    }
}

/// Replaces the address at once if it is cheap and the last change was a while ago, or else after a
/// pause.
pub(crate) fn replace(link: Link, is_cheap: bool) {
    PENDING.set(Some(link));
    if is_cheap && TIMER.with_borrow(Option::is_none) {
        flush();
    }
    TIMER.set(Some(Timeout::new(if is_cheap { QUIET_MS } else { 4 * QUIET_MS }, || {
        flush();
        TIMER.take();
    })));
}
