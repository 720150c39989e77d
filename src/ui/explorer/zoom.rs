//! Pan and zoom, shown only when the figure cannot hold the whole trie.

use crate::Span;
use crate::ui::figure::{Figure, window};
use crate::ui::session::Action;
use crate::ui::story::Frame;
use crate::ui::widgets::icons::{LEFT, MINUS, PLUS, RIGHT};
use crate::ui::widgets::{App, checkbox, icon_button};
use yew::prelude::*;

pub(super) fn zoom_bar(app: &App, frame: &Frame, &Figure { window, depth, .. }: &Figure) -> Html {
    let model = &app.model;
    let root = app.model.root();
    if root.height <= depth && window == root {
        return html! {};
    }
    let go = |label: &'static str, path, to: Option<Span>| {
        icon_button(label, path, to.is_some(), app.on_click(Action::Zoom(to)))
    };
    let percent = |part: u64| 100.0 * part as f64 / root.size() as f64;
    let place = format!(
        "left:min({:.2}%,100% - 4px);width:max({:.2}%,4px)",
        percent(window.start.into()),
        percent(window.size())
    );
    html! {
        <div class="zoom" role="group" aria-label="Pan and zoom">
            { go("Pan left", LEFT, window::panned(model, window, 0)) }
            { go("Pan right", RIGHT, window::panned(model, window, 1)) }
            { go("Zoom out", MINUS, window::zoomed_out(model, window)) }
            { go("Zoom in", PLUS, window::zoomed_in(model, frame, window, depth)) }
            {
                checkbox(
                    "Follow the cursor",
                    app.state.window.is_none(),
                    app.send.reform(move |follow: bool| Action::Zoom((!follow).then_some(window))),
                )
            }
            <div class="minimap" aria-hidden="true"><i style={place} /></div>
            <span data-testid="window">{ window.to_string() }</span>
        </div>
    }
}
