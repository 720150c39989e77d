//! The windows that the pan and zoom buttons lead to.

use crate::Span;
use crate::ui::model::Model;
use crate::ui::story::Frame;

/// The nearest element of any set on `side` of `span`, outside it.
fn element_beyond(model: &Model, span: Span, side: u32) -> Option<u32> {
    if side == 1 {
        let after = u32::try_from(span.end()).ok()?;
        return model.tries().filter_map(|trie| trie.elements_from(after).next()).min();
    }
    let last_before = |runs: &crate::input::Runs| {
        let run = runs[..runs.partition_point(|run| *run.start() < span.start)].last()?;
        Some((span.start - 1).min(*run.end()))
    };
    model.sets.iter().filter_map(last_before).max()
}

/// The next window on `side` that has anything in it.
pub(crate) fn panned(model: &Model, window: Span, side: u32) -> Option<Span> {
    element_beyond(model, window, side).map(|value| Span::around(value, window.height))
}

pub(crate) fn zoomed_out(model: &Model, window: Span) -> Option<Span> {
    (window != model.root()).then(|| window.parent())
}

/// The half with the cursor, or else the first with an element.
pub(crate) fn zoomed_in(model: &Model, frame: &Frame, window: Span) -> Option<Span> {
    let mut cursors = frame.cursors.iter().map(|cursor| cursor.span);
    let cursor = cursors.find(|&span| span != window && window.contains(span));
    let element = || {
        let firsts = model.tries().filter_map(|trie| trie.elements_from(window.start).next());
        firsts.min().filter(|&value| value <= window.last())
    };
    let inside = cursor.map(|span| span.start).or_else(element).unwrap_or(window.start);
    (window.height > 1).then(|| Span::around(inside, window.height - 1))
}
