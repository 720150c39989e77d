//! The lesson's live figures. Each has a sentence on what it shows, and at most one control.

mod boards;
mod measures;
mod race;
mod sizes;
mod steps;

use super::view::link_out;
use crate::ui::model::Model;
use crate::ui::state::{CHAPTERS, State, View, link};
use crate::ui::story::Sentence;
use crate::ui::widgets::{self, App};
use yew::prelude::*;

const PREPRINT: &str = "https://arxiv.org/abs/2212.00946";

#[derive(Properties, PartialEq)]
struct Sized {
    width: f32,
}

#[derive(Properties, PartialEq)]
struct SizedWithApp {
    width: f32,
    app: App,
}

/// The frame that all figures share.
fn framed(
    name: &'static str,
    picture: Html,
    said: &Sentence,
    model: &Model,
    controls: Html,
) -> Html {
    html! {
        <figure class="live" data-testid={format!("live-{name}")}>
            { picture }
            { controls }
            <figcaption aria-live="polite">{ widgets::sentence(said, model) }</figcaption>
        </figure>
    }
}

fn onward(app: &App) -> Html {
    let to = |view, label| {
        let href = link::write(&State { view, chapter: None, ..app.state.clone() });
        link_out(app, CHAPTERS - 1, href, label)
    };
    html! {
        <>
            { to(View::Practice, "Test yourself with eight questions") }
            { to(View::Bench, "Race the tries against Roaring on this machine") }
            <p class="citation">
                { "Three things here are our own: the byte trie, the level-by-level walk and the \
                     measurements. The rest comes from one paper: " }
                { widgets::credit() }
                { ", 2022, " }
                <a href={PREPRINT} rel="noopener">{ "arXiv:2212.00946" }</a>
                { ". The idea of cutting the universe in halves is older, and is due to Luis Trabb \
                     Pardo. Jérémy Barbay and Claire Kenyon introduced δ." }
            </p>
        </>
    }
}

pub(super) fn figure(app: &App, name: &'static str, width: f32) -> Html {
    match name {
        "paths" => html! { <boards::Paths {width} /> },
        "rebuild" => html! { <steps::Rebuild {width} /> },
        "rank" => html! { <boards::Rank {width} /> },
        "directory" => html! { <boards::Directory {width} /> },
        "cuts" => html! { <boards::OwnProof {width} /> },
        "limit" => html! { <boards::Limit {width} /> },
        "turns" => html! { <boards::Turns {width} /> },
        "race" => html! { <race::Race {width} app={app.clone()} /> },
        "sizes" => html! { <sizes::Sizes {width} app={app.clone()} /> },
        "runs" => html! { <steps::Runs {width} /> },
        "shared-runs" => html! { <boards::SharedRuns {width} /> },
        "orders" => html! { <boards::Orders {width} /> },
        "bytes" => html! { <steps::Bytes {width} /> },
        "pieces" => html! { <boards::Pieces {width} /> },
        "duel" => html! { <boards::Duel {width} /> },
        "onward" => onward(app),
        _ => html! { <steps::Player {name} {width} /> },
    }
}
