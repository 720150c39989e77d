//! What the reader has done in the lesson, which outlasts a visit to another view.

use std::cell::RefCell;
use yew::prelude::*;

thread_local! {
    static KEPT: RefCell<Vec<(&'static str, usize)>> = const { RefCell::new(Vec::new()) };
}

fn recall(name: &str) -> Option<usize> {
    KEPT.with_borrow(|kept| kept.iter().find(|(own, _)| *own == name).map(|&(_, value)| value))
}

fn keep(name: &'static str, value: usize) {
    KEPT.with_borrow_mut(|kept| {
        kept.retain(|(own, _)| *own != name);
        kept.push((name, value));
    });
}

/// The number with this `name`, if the reader has set it, and a way to set it.
#[hook]
pub(super) fn use_kept(name: &'static str) -> (Option<usize>, Callback<usize>) {
    let redraw = use_force_update();
    let set = Callback::from(move |value| {
        keep(name, value);
        redraw.force_update();
    });
    (recall(name), set)
}

/// The same for a switch, which starts off.
#[hook]
pub(super) fn use_kept_switch(name: &'static str) -> (bool, Callback<bool>) {
    let (kept, keep) = use_kept(name);
    (kept == Some(1), keep.reform(usize::from))
}
