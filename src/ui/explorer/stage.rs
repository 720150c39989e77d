//! The figure in its room, with the buttons that pan and zoom it where it cannot be whole.

use crate::Span;
use crate::ui::figure::{Click, Figure, Layout, Options, window};
use crate::ui::model::Model;
use crate::ui::session::Action;
use crate::ui::story::{Frame, Story};
use crate::ui::widgets::drawing::interactive;
use crate::ui::widgets::icons::{LEFT, MINUS, PLUS, RIGHT};
use crate::ui::widgets::{App, Same, checkbox, icon_button};
use std::rc::Rc;
use yew::prelude::*;

/// A presentation takes the largest of these at which the figure loses nothing.
const MAGNIFICATIONS: [f32; 5] = [2.0, 1.7, 1.5, 1.3, 1.15];

fn magnified(model: &Model, story: &Story, options: Options) -> Layout {
    let plain = Layout::new(model, story, options);
    let at = |factor: f32| {
        let width = (options.width / factor).floor();
        let height = options.height * width / options.width;
        Layout::new(model, story, Options { width, height, ..options })
    };
    let factors = MAGNIFICATIONS.into_iter().filter(|_| plain.is_whole());
    factors.map(at).find(|larger| larger.detail(model) == plain.detail(model)).unwrap_or(plain)
}

/// The layout for a room of this size. It lasts from step to step.
#[hook]
pub(super) fn use_layout(app: &App, room: Option<(f32, f32)>) -> Rc<Option<Layout>> {
    let options = room.map(|(width, height)| {
        Options { has_controls: true, ..Options::sized(width, height) }.chosen_in(&app.state)
    });
    let inputs = (Same(app.model.clone()), Same(app.story.clone()), options, app.state.present);
    use_memo(inputs, |(model, story, options, is_presenting)| {
        let lay_out = if *is_presenting { magnified } else { Layout::new };
        options.map(|options| lay_out(&model.0, &story.0, options))
    })
}

/// Whether this step came so soon after the last that its motion could not be followed.
#[hook]
pub(super) fn use_hurry(step: usize) -> bool {
    const SHORTEST_WATCHED_MS: f64 = 100.0;
    let last_came = use_mut_ref(|| 0.0);
    *use_memo(step, |_| {
        let now = js_sys::Date::now();
        now - last_came.replace(now) < SHORTEST_WATCHED_MS
    })
}

fn zoom_bar(app: &App, frame: &Frame, &Figure { window, is_cut, .. }: &Figure) -> Html {
    let model = &app.model;
    let go = |label: &'static str, path, to: Option<Span>| {
        icon_button(label, path, to.is_some(), app.on_click(Action::Zoom(to)))
    };
    let follow = app.send.reform(move |follows: bool| Action::Zoom((!follows).then_some(window)));
    html! {
        <div class="zoom" role="group" aria-label="Pan and zoom">
            { go("Pan left", LEFT, window::panned(model, window, 0)) }
            { go("Pan right", RIGHT, window::panned(model, window, 1)) }
            { go("Zoom out", MINUS, window::zoomed_out(model, window)) }
            { go("Zoom in", PLUS, window::zoomed_in(model, frame, window).filter(|_| is_cut)) }
            { checkbox("Follow the steps", app.state.window.is_none(), follow) }
            <p>{ "The rows are not to scale. A box marked ×9 holds 9 numbers." }</p>
            <span data-testid="window" title="The interval in view">{ window.to_string() }</span>
        </div>
    }
}

pub(super) fn content(
    app: &App,
    frame: &Frame,
    layout: &Layout,
    figure: Figure,
    on_point: Callback<Option<Span>>,
    on_click: Callback<(Click, Option<Span>)>,
) -> Html {
    let refold = app.on_click(Action::FoldLevels);
    let bar = (!layout.is_whole()).then(|| zoom_bar(app, frame, &figure));
    // A step can move the window, and with it hundreds of targets.
    let lag_after = (!layout.is_whole()).then(|| app.step());
    html! {
        <>
            { bar }
            { interactive(&figure.scene, figure.targets, lag_after, on_point, on_click) }
            if app.state.unfolded != 0 {
                <button class="refold" onclick={refold}>{ "Fold the quiet levels" }</button>
            }
        </>
    }
}
