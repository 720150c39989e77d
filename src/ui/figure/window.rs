//! Which subtree is in view. A figure shows a few levels of it and collapses the rest, so its cost
//! does not depend on the size of the sets.

use crate::Span;
use crate::ui::model::Model;
use crate::ui::story::Frame;

/// The window that shows the cursor with its children. Windows overlap by one level, so they change
/// seldom.
pub(super) fn following(frame: &Frame, root: Span, depth: u32) -> Span {
    let focus = match (frame.cursors.first(), frame.bands.first()) {
        (Some(cursor), _) if cursor.from.is_some_and(|from| from.contains(cursor.span)) => {
            cursor.span.parent()
        }
        (Some(cursor), _) => cursor.span,
        (None, Some(&value)) if frame.fingers.is_some() => value,
        _ => root,
    };
    let height = depth + focus.height.saturating_sub(depth).next_multiple_of(depth - 1);
    Span::around(focus.start, height.min(root.height))
}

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

/// The half with the cursor, or else the first with an element, for as long as something is
/// collapsed.
pub(crate) fn zoomed_in(model: &Model, frame: &Frame, window: Span, depth: u32) -> Option<Span> {
    let cursor = frame
        .cursors
        .first()
        .map(|cursor| cursor.span)
        .filter(|&span| span != window && window.contains(span));
    let element = || {
        model
            .tries()
            .filter_map(|trie| trie.elements_from(window.start).next())
            .min()
            .filter(|&value| value <= window.last())
    };
    (window.height > depth).then(|| {
        Span::around(
            cursor.map(|span| span.start).or_else(element).unwrap_or(window.start),
            window.height - 1,
        )
    })
}
