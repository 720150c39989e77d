//! The main view: inputs on the left, the figure and its player on the right.

mod dock;
pub(super) mod import;
pub(super) mod inputs;
mod keyboard;
mod panels;
pub(super) mod share;
mod zoom;

use super::figure::{self, Click, Layers, Options};
use super::lesson::tour::STOPS;
use super::session::Action;
use super::state::State;
use super::story::Frame;
use super::widgets::drawing::{interactive, use_room};
use super::widgets::{App, Props, drop_handlers};
use crate::Span;
use dock::Dock;
use import::use_import;
use inputs::Inputs;
use keyboard::use_player_keys;
use panels::{code_panel, result_panel};
use std::rc::Rc;
use yew::prelude::*;
use zoom::zoom_bar;

fn layers(state: &State) -> Layers {
    state.tour.map_or(Layers::All, |stop| STOPS[stop].layers)
}

/// The options that come from the state, for a figure of this size.
pub(crate) fn figure_options(state: &State, (width, height): (f32, f32)) -> Options {
    let layers = layers(state);
    Options {
        width,
        height,
        window: state.window,
        folded: state.folded,
        pointed: None,
        layers,
        smallest: state.smallest,
        preview: !state.practice,
    }
}

#[derive(Properties)]
struct StageProps {
    app: App,
    frame: Rc<Frame>,
}

impl PartialEq for StageProps {
    fn eq(&self, other: &Self) -> bool {
        self.app == other.app
    }
}

#[component]
fn Stage(StageProps { app, frame }: &StageProps) -> Html {
    let node = use_node_ref();
    let pointed = use_state_eq(|| None);
    let room = use_room(&node);
    let on_point = use_callback(pointed.setter(), |span, setter| setter.set(span));
    let on_click = use_callback(app.send.clone(), |(click, span): (Click, Option<Span>), send| {
        match (click, span) {
            (Click::Toggle(set), Some(span)) => {
                send.emit(Action::ToggleElement { set, value: span.start })
            }
            (Click::Zoom, Some(_)) => send.emit(Action::Zoom(span)),
            (Click::Fold(set), _) => send.emit(Action::ToggleFold(set)),
            _ => {}
        }
    });
    let options =
        room.map(|room| Options { pointed: *pointed, ..figure_options(&app.state, room) });
    let figure =
        options.map(|options| figure::draw(&app.model, &app.story, frame, app.step(), options));
    html! {
        <div class={classes!("stage", app.is_stale().then_some("stale"))}>
            { figure.as_ref().map(|figure| zoom_bar(app, frame, figure)).unwrap_or_default() }
            <div class="room" ref={node}>
                if let Some(figure) = figure {
                    { interactive(&figure.scene, figure.targets, on_point, on_click) }
                }
            </div>
        </div>
    }
}

#[component]
pub(crate) fn Explorer(Props { app }: &Props) -> Html {
    use_player_keys(&app.send);
    let import = use_import(app);
    let (ondragover, ondrop) = drop_handlers(import.on_files.clone());
    // The tour's first stops show the tries before there is anything to play.
    let is_playable = layers(&app.state) == Layers::All;
    let frame = Rc::new(app.story.frame(&app.model, app.step()));
    html! {
        <>
            if app.state.tour.is_none() && !app.state.embed {
                <p class="lead">
                    {
                        "Store each set as a binary trie, two bits a node, and intersect the sets \
                         by walking their tries together."
                    }
                </p>
            }
            <div
                class="explorer"
                {ondragover}
                {ondrop}
            >
                <div class="side">
                    if !app.state.embed {
                        <Inputs app={app.clone()} {import} />
                        if is_playable { { code_panel(app, &frame) } }
                    }
                    if is_playable {
                        { result_panel(app, &frame) }
                    }
                </div>
                <Stage app={app.clone()} frame={frame.clone()} />
                if is_playable { <Dock app={app.clone()} sentence={frame.sentence.clone()} /> }
            </div>
        </>
    }
}
