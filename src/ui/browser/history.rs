//! Keeps the address in step with the state.
//!
//! An input that is too long for the address goes into the state of the history entry. The latest
//! also goes into session storage, which is smaller, because Chromium drops an entry's state in the
//! reload that first isolates the page.

use super::window;
use crate::ui::state::entry::Entry;
use gloo_timers::callback::Timeout;
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    type TextEncoder;

    #[wasm_bindgen(constructor)]
    fn new() -> TextEncoder;
    #[wasm_bindgen(method)]
    fn encode(this: &TextEncoder, text: &JsValue) -> js_sys::Uint8Array;
}

/// Safari refuses more than 100 changes of address in 10 seconds, so a burst is thinned out.
const QUIET_MS: u32 = 120;

const INPUT_KEY: &str = "trieset-long-input";

type Link = Box<dyn FnOnce() -> Entry>;

thread_local! {
    static PENDING: RefCell<Option<Link>> = const { RefCell::new(None) };
    static TIMER: RefCell<Option<Timeout>> = const { RefCell::new(None) };
}

pub(crate) fn current() -> Entry {
    let hash = js_sys::Reflect::get(&window().location(), &"hash".into()).ok();
    let fragment = hash.and_then(long_string).unwrap_or_default();
    let in_history = window().history().and_then(|history| history.state()).ok();
    let in_storage = || storage()?.get_item(INPUT_KEY).ok()?;
    let kept = in_history.and_then(long_string);
    Entry::found(fragment, kept.into_iter().chain(std::iter::once_with(in_storage).flatten()))
}

/// wasm-bindgen copies a string a character at a time, which for a megabyte takes 60 ms.
fn long_string(value: JsValue) -> Option<String> {
    let bytes = value.is_string().then(|| TextEncoder::new().encode(&value))?;
    String::from_utf8(bytes.to_vec()).ok()
}

fn storage() -> Option<web_sys::Storage> {
    window().session_storage().ok()?
}

/// Keeps an entry's input, and returns the state for the history.
fn keep_input(entry: &Entry) -> JsValue {
    let Some(input) = &entry.input else { return JsValue::NULL };
    _ = storage().map(|storage| storage.set_item(INPUT_KEY, input));
    input.into()
}

/// The page's address with this fragment.
pub(crate) fn address(fragment: &str) -> String {
    let current = window().location().href().unwrap_or_default();
    format!("{}{fragment}", current.split('#').next().unwrap_or_default())
}

/// Writes the waiting link now.
pub(crate) fn flush() {
    if let Some((link, history)) = PENDING.take().zip(window().history().ok()) {
        let entry = link();
        _ = history.replace_state_with_url(
            &keep_input(&entry),
            "",
            Some(&address(&entry.fragment)),
        );
    }
}

/// Forgets the waiting link, because Back or Forward has moved to another entry.
pub(crate) fn discard() {
    PENDING.take();
}

pub(crate) fn push(entry: &Entry) {
    flush();
    if let (true, Ok(history)) = (*entry != current(), window().history()) {
        _ = history.push_state_with_url(&keep_input(entry), "", Some(&address(&entry.fragment)));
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
