//! Links, the embed snippet, and exports of a step.

use crate::ui::browser::{export, history};
use crate::ui::figure;
use crate::ui::session::Action;
use crate::ui::state::{State, Theme, View, entry, link};
use crate::ui::widgets::{App, Menu, Props};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

const TOO_LONG: &str = "These sets are too long for a link, so the address does not hold them. \
                        They stay in this tab, even if it is reloaded. To share them, send the \
                        file.";

#[derive(Clone, Copy)]
enum Export {
    Svg,
    Png,
    Tikz,
    Sets,
}

fn sets_as_text(app: &App) -> String {
    let line = |(runs, name): (&crate::input::Runs, &String)| {
        let elements = crate::input::write_runs(runs.iter().cloned(), ", ");
        format!("{}{{{elements}}}\n", crate::input::write_name(name))
    };
    app.model.sets.iter().zip(&app.model.names).map(line).collect()
}

async fn save(app: App, format: Export) {
    let frame = app.story.frame(&app.model, app.step());
    let caption = frame.sentence.plain(&app.model);
    let scene = || figure::for_export(&app.model, &app.story, &frame, &app.state);
    let name = |extension| format!("trieset-step-{}.{extension}", app.step());
    let saved = match format {
        Export::Svg => export::save_text(&name("svg"), "image/svg+xml", &scene().to_svg(&caption)),
        Export::Png => export::save_png(&name("png"), &scene().to_svg(&caption)).await,
        Export::Tikz => export::save_text(&name("tex"), "application/x-tex", &scene().to_tikz()),
        Export::Sets => export::save_text("trieset-sets.txt", "text/plain", &sets_as_text(&app)),
    };
    if saved.is_err() {
        app.send.emit(Action::Notify(vec!["The browser would not make that file.".into()]));
    }
}

fn embed_code(state: &State) -> String {
    let theme = state.theme.or(Some(Theme::Light));
    let embedded = State { embed: true, present: false, theme, ..state.clone() };
    let address = history::address(&link::write(&embedded));
    let source = address.replace('&', "&amp;").replace('"', "%22");
    format!(
        "<iframe src=\"{source}\" title=\"Intersecting sets as binary tries\" width=\"100%\" \
         height=\"680\" style=\"border:0\"></iframe>"
    )
}

#[component]
pub(crate) fn Share(Props { app }: &Props) -> Html {
    // What was last copied, and whether the clipboard took it. It shows either way, to be copied by
    // hand.
    let copied = use_state(|| None::<(String, bool)>);
    let copy = |label: &'static str, write: fn(&State) -> String| {
        let app = app.clone();
        let copied = copied.setter();
        let onclick = move |_| {
            let text = write(&app.state);
            let copied = copied.clone();
            spawn_local(async move { copied.set(Some((text.clone(), export::copy(&text).await))) });
        };
        html! { <button class="item" {onclick}>{ label }</button> }
    };
    let save = |label: &'static str, format| {
        let app = app.clone();
        let onclick = move |_| spawn_local(save(app.clone(), format));
        html! { <button class="item" data-closes="" {onclick}>{ label }</button> }
    };
    html! {
        <Menu label="Share">
            if entry::is_too_long(&app.state) {
                <p class="hint" data-testid="too-long">{ TOO_LONG }</p>
                { save("Save the sets as a file", Export::Sets) }
            } else {
                { copy("Copy link", |state| history::address(&link::write(state))) }
                { copy("Copy embed code", embed_code) }
                if let Some((text, reached_clipboard)) = (*copied).clone() {
                    <p class="hint" role="status">
                        { if reached_clipboard {
                                "Copied:"
                            } else {
                                "The clipboard is closed, so copy this:"
                            } }
                    </p>
                    <textarea readonly=true rows="3" aria-label="Copied text" value={text} />
                }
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
