//! The main view: inputs on the left, the figure and its player on the right.

mod bit_reader;
mod byte_reader;
mod dock;
pub(super) mod handout;
pub(super) mod import;
pub(super) mod inputs;
mod keyboard;
mod panels;
mod picker;
pub(super) mod share;
mod stage;
mod stretches;

use super::figure::{self, Click, Layout, Options};
use super::session::Action;
use super::state::View;
use super::widgets::drawing::use_room;
use super::widgets::icons::CROSS;
use super::widgets::{App, Props, Same, drop_handlers, icon_button};
use crate::Span;
use bit_reader::BitReader;
use dock::Dock;
use import::use_import;
use inputs::Inputs;
use keyboard::use_player_keys;
use panels::{Key, code_panel, result_panel};
use yew::prelude::*;

/// The widest figure for which the side column makes room, and the units of a figure in a rem.
const WIDEST_FIGURE: f32 = 1120.0;
const UNITS_PER_REM: f32 = 15.0;

fn invitation(app: &App) -> Html {
    html! {
        <section class="invitation" aria-label="New here?" data-testid="invitation">
            <p>
                <b>{ "New here? " }</b>
                { "This page intersects sets of numbers by storing them as trees. A short lesson \
                     explains it from the start." }
            </p>
            <button class="primary" onclick={app.on_click(Action::Show(View::Learn))}>
                { "Start the lesson" }
            </button>
            { icon_button("Dismiss", CROSS, true, app.on_click(Action::DismissInvitation)) }
        </section>
    }
}

#[component]
pub(crate) fn Explorer(Props { app }: &Props) -> Html {
    use_player_keys(&app.send, app.state.present);
    let import = use_import(app);
    let room_node = use_node_ref();
    let room = use_room(&room_node);
    let layout = stage::use_layout(app, room);
    let is_hurried = stage::use_hurry(app.step());
    let pointed = use_state_eq(|| None);
    // The set whose bits are open in full; the inner `None` is the result.
    let reading = use_state_eq(|| None::<Option<usize>>);
    let wish = use_memo((Same(app.model.clone()), Same(app.story.clone())), |(model, story)| {
        figure::whole_width(&model.0, &story.0, Options::sized(0.0, 0.0), WIDEST_FIGURE)
    });
    let on_point = use_callback(pointed.setter(), |span, setter| setter.set(span));
    let on_click = use_callback(
        (app.send.clone(), reading.setter(), Same(layout.clone()), Same(app.model.clone())),
        |(click, span): (Click, Option<Span>), (send, reading, layout, model)| match (click, span) {
            (Click::Toggle(set), Some(span)) => {
                send.emit(Action::ToggleElement { set, value: span.start });
            }
            (Click::Zoom, Some(_)) => send.emit(Action::Zoom(span)),
            (Click::Visit, Some(span)) => {
                let layout = layout.0.as_ref().as_ref();
                send.emit(Action::Zoom(layout.map(|it| it.window_around(&model.0, span.start))));
            }
            (Click::Fold(folded), _) => send.emit(Action::FoldTries(folded)),
            (Click::Unfold(levels), _) => send.emit(Action::OpenLevels(levels)),
            (Click::ReadBits(set), _) => reading.set(Some(set)),
            // The glossary hears of its clicks itself.
            (Click::Explain(_), _) => {}
            (Click::Nothing | Click::Toggle(_) | Click::Zoom | Click::Visit, _) => {}
        },
    );

    let frame = app.story.frame(&app.model, app.step());
    let layout = layout.as_ref().as_ref();
    let figure = layout.map(|layout| {
        let mut figure = layout.draw(&app.model, &app.story, &frame, *pointed);
        figure.scene.is_hurried = is_hurried;
        figure
    });
    let key = figure.as_ref().map(|figure| html! { <Key marks={figure.marks.clone()} /> });
    let is_bare = app.state.embed || app.state.present;
    let (ondragover, ondrop) = drop_handlers(import.on_files.clone());
    let style = format!("--figure-wish:{:.1}rem", wish.unwrap_or(0.0) / UNITS_PER_REM + 0.1);
    let read_bits = {
        let reading = reading.setter();
        Callback::from(move |set| reading.set(set))
    };
    let is_whole = layout.is_some_and(Layout::is_whole);
    let result = result_panel(app, &frame);
    html! {
        <div
            class={classes!("explorer", app.is_stale().then_some("stale"))}
            {style}
            {ondragover}
            {ondrop}
        >
            <div class="screen">
                if app.is_invited { { invitation(app) } }
                if !is_bare { <div class="intro"><Inputs app={app.clone()} {import} /></div> }
                <div class={classes!("stage", is_whole.then_some("whole"))} ref={room_node}>
                    if let Some((layout, figure)) = layout.zip(figure) {
                        { stage::content(app, &frame, layout, figure, on_point, on_click) }
                    }
                </div>
                <Dock app={app.clone()} told={dock::Told::of(app, &frame)}>
                    if is_bare {
                        { result.clone() }
                        <super::widgets::Menu label="Key">{ key.clone() }</super::widgets::Menu>
                    }
                </Dock>
            </div>
            if !is_bare {
                <div class="side" tabindex="0" role="group" aria-label="Beside the figure">
                    { result }
                    { code_panel(app, &frame) }
                    <section class="key-panel" aria-label="Key">
                        <button class="link" onclick={read_bits.reform(|_| Some(Some(0)))}>
                            { "Read the bit vectors in full" }
                        </button>
                        { key }
                        <panels::WordsOfTheFigure {is_whole} />
                    </section>
                </div>
            }
            if let Some(set) = *reading {
                <BitReader model={Same(app.model.clone())} {set} on_choose={read_bits} />
            }
        </div>
    }
}
