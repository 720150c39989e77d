//! Links, the embed snippet, exports of a step, and the handout.

use super::figure_options;
use crate::text::grouped;
use crate::ui::browser::{self, export, history};
use crate::ui::figure::{self, Options};
use crate::ui::scene::Scene;
use crate::ui::session::Action;
use crate::ui::state::{State, View, link};
use crate::ui::story::Frame;
use crate::ui::widgets::drawing::picture;
use crate::ui::widgets::{self, App, Menu, Props};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

const EXPORT_ROOM: (f32, f32) = (980.0, 520.0);
const HANDOUT_ROOM: (f32, f32) = (980.0, 380.0);
const MOST_HANDOUT_STEPS: usize = 200;

#[derive(Clone, Copy)]
enum Export {
    Svg,
    Png,
    Tikz,
}

fn scene_of(app: &App, frame: &Frame, step: usize, room: (f32, f32)) -> Scene {
    figure::draw(
        &app.model,
        &app.story,
        frame,
        step,
        Options { preview: false, ..figure_options(&app.state, room) },
    )
    .scene
}

async fn export_step(app: App, format: Export) {
    let frame = app.story.frame(&app.model, app.step());
    let mut scene = scene_of(&app, &frame, app.step(), EXPORT_ROOM);
    let caption = frame.sentence.plain(&app.model);
    scene.add_caption(&caption);
    let name = |extension| format!("trieset-step-{}.{extension}", app.step());
    let saved = match format {
        Export::Svg => export::save_text(&name("svg"), "image/svg+xml", &scene.to_svg(&caption)),
        Export::Png => export::save_png(&name("png"), &scene.to_svg(&caption)).await,
        Export::Tikz => export::save_text(&name("tex"), "application/x-tex", &scene.to_tikz()),
    };
    if saved.is_err() {
        app.send.emit(Action::Notify(vec!["The browser would not make that file.".into()]));
    }
}

#[component]
pub(crate) fn Share(Props { app }: &Props) -> Html {
    // What was last copied, and whether the clipboard took it. It shows either way, to be copied by
    // hand.
    let copied = use_state(|| None::<(String, bool)>);
    let copy = |embed: bool| {
        let app = app.clone();
        let copied = copied.setter();
        move |_| {
            let address = history::address(&link::write(&State { embed, ..app.state.clone() }));
            let copied = copied.clone();
            let source = address.replace('&', "&amp;").replace('"', "%22");
            let snippet = format!(
                "<iframe src=\"{source}\" title=\"Intersecting sets as binary tries\" \
                 width=\"100%\" height=\"680\" style=\"border:0\"></iframe>"
            );
            let text = if embed { snippet } else { address };
            spawn_local(async move { copied.set(Some((text.clone(), export::copy(&text).await))) });
        }
    };
    let save = |label: &'static str, format| {
        let app = app.clone();
        html! {
            <button
                class="item"
                data-closes=""
                onclick={move |_| spawn_local(export_step(app.clone(), format))}
            >
                { label }
            </button>
        }
    };
    html! {
        <Menu label="Share">
            <button class="item" onclick={copy(false)}>{ "Copy link" }</button>
            <button class="item" onclick={copy(true)}>{ "Copy embed code" }</button>
            if let Some((text, reached_clipboard)) = (*copied).clone() {
                <p class="hint" role="status">
                    {
                        if reached_clipboard {
                            "Copied:"
                        } else {
                            "The clipboard is closed; copy this:"
                        }
                    }
                </p>
                <textarea readonly=true rows="3" aria-label="Copied text" value={text} />
            }
            if app.state.view == View::Explore {
                <p class="eyebrow">{ "This step" }</p>
                { save("Save as SVG", Export::Svg) }
                { save("Save as PNG", Export::Png) }
                { save("Save as TikZ", Export::Tikz) }
                <p class="eyebrow">{ "All steps" }</p>
                <button
                    class="item"
                    data-closes=""
                    onclick={app.on_click(Action::Show(View::Handout))}
                >
                    { "Printable handout" }
                </button>
            }
        </Menu>
    }
}

#[component]
pub(crate) fn Handout(Props { app }: &Props) -> Html {
    let total = app.story.len();
    let first =
        if total > MOST_HANDOUT_STEPS { app.step().min(total - MOST_HANDOUT_STEPS) } else { 0 };
    let step = |step: usize| {
        let frame = app.story.frame(&app.model, step);
        html! {
            <figure>
                { picture(&scene_of(app, &frame, step, HANDOUT_ROOM), format!("Step {step}")) }
                <figcaption>
                    <b>{ format!("{step}. ") }</b>
                    { widgets::sentence(&frame.sentence, &app.model) }
                </figcaption>
            </figure>
        }
    };
    html! {
        <article class="handout">
            <h2>{ format!("{}, step by step", app.state.algorithm.title()) }</h2>
            <div class="row unprinted">
                <button class="primary" onclick={|_| _ = browser::window().print()}>
                    { "Print" }
                </button>
                <button onclick={app.on_click(Action::Show(View::Explore))}>
                    { "Back to the player" }
                </button>
            </div>
            if total > MOST_HANDOUT_STEPS {
                <p>
                    {
                        format!(
                            "These are {MOST_HANDOUT_STEPS} of {} steps, from where the player \
                             stands.",
                            grouped(total as u64)
                        )
                    }
                </p>
            }
            { for (first..total.min(first + MOST_HANDOUT_STEPS)).map(step) }
        </article>
    }
}
