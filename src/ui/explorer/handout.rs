//! A printable handout: the sets, the pseudocode, the finished figure, and every step.

use crate::text::grouped;
use crate::ui::browser;
use crate::ui::figure::{self, Layout, Options, Panels};
use crate::ui::session::Action;
use crate::ui::state::View;
use crate::ui::story::Frame;
use crate::ui::widgets::drawing::picture;
use crate::ui::widgets::{self, App, Props, set_colour};
use yew::prelude::*;

/// The width of a page's text, and the gap between its columns.
const PAGE_WIDTH: f32 = 700.0;
const COLUMN_GAP: f32 = 18.0;
const MOST_COLUMNS: usize = 3;
const MOST_STEPS: usize = 200;
const MOST_LISTED_RUNS: usize = 200;

fn sets(app: &App) -> Html {
    let line = |(set, runs): (usize, &crate::input::Runs)| {
        let shown = crate::input::write_runs(runs.iter().take(MOST_LISTED_RUNS).cloned(), ", ");
        let more = if runs.len() > MOST_LISTED_RUNS { ", …" } else { "" };
        html! {
            <li>
                <bdi class="set-name" style={set_colour(set)}>{ &app.model.names[set] }</bdi>
                { format!(" = {{{}{more}}}", shown.replace('-', "..")) }
            </li>
        }
    };
    html! { <ul class="listed-sets">{ for app.model.sets.iter().enumerate().map(line) }</ul> }
}

/// The small figure of a step, and how many of them fit across a page.
fn small_layout(app: &App) -> (Layout, usize) {
    let panels = if app.story.is_walk() { Panels::Certificate } else { Panels::All };
    let paper = Options::on_paper(&app.model, &app.story, &app.state, PAGE_WIDTH);
    let options = Options { panels, most_pitch: 21.0, smallest: false, ..paper };
    let needed = figure::whole_width(&app.model, &app.story, options, PAGE_WIDTH);
    let width_in = |columns: usize| (PAGE_WIDTH + COLUMN_GAP) / columns as f32 - COLUMN_GAP;
    let fits = |&columns: &usize| needed.is_some_and(|needed| needed + 40.0 <= width_in(columns));
    let columns = (2..=MOST_COLUMNS).rev().find(fits).unwrap_or(1);
    let width = if columns == 1 { paper.width } else { width_in(columns).floor() };
    (Layout::new(&app.model, &app.story, Options { width, ..options }), columns)
}

/// Steps that decide nothing get no figure of their own.
fn steps(app: &App, numbers: std::ops::Range<usize>) -> Html {
    let (layout, columns) = small_layout(app);
    let frames = Vec::from_iter(numbers.map(|number| app.story.frame(&app.model, number)));
    let card = |frames: &[Frame]| {
        let last = &frames[frames.len() - 1];
        let scene = layout.draw(&app.model, &app.story, last, None).scene;
        html! {
            <figure>
                { picture(&scene, format!("After step {}", last.number)) }
                <figcaption>
                    for frame in frames {
                        <p class={frame.in_passing.is_some().then_some("routine")}>
                            <b>{ format!("{}. ", frame.number) }</b>
                            { widgets::sentence(&frame.sentence, &app.model) }
                        </p>
                    }
                </figcaption>
            </figure>
        }
    };
    html! {
        <div class="steps" style={format!("--columns:{columns}")}>
            { for frames.split_inclusive(|frame| frame.in_passing.is_none()).map(card) }
        </div>
    }
}

#[component]
pub(crate) fn Handout(Props { app }: &Props) -> Html {
    let total = app.story.len();
    let first = app.step().min(total.saturating_sub(MOST_STEPS));
    let paper = Options::on_paper(&app.model, &app.story, &app.state, PAGE_WIDTH);
    let options = Options { most_pitch: paper.most_pitch.min(22.0), ..paper };
    let end = app.story.frame(&app.model, app.last_step());
    let figure =
        Layout::new(&app.model, &app.story, options).draw(&app.model, &app.story, &end, None);
    html! {
        <article class="handout">
            <h2>{ format!("{}, step by step", app.state.algorithm.title()) }</h2>
            <p class="hint printed">{ widgets::credit() }</p>
            <div class="row unprinted">
                <button class="primary" onclick={|_| _ = browser::window().print()}>
                    { "Print" }
                </button>
                <button onclick={app.on_click(Action::Show(View::Explore))}>
                    { "Back to the player" }
                </button>
            </div>
            <div class="given">{ sets(app) }{ super::panels::pseudocode_list(app, 0..0) }</div>
            { picture(&figure.scene, "The figure after the last step") }
            { picture(&figure.marks.draw(PAGE_WIDTH), figure.marks.description()) }
            if total > MOST_STEPS {
                <p>
                    { format!(
                            "These are {MOST_STEPS} of {} steps, from where the player stands.",
                            grouped(total as u64)
                        ) }
                </p>
            }
            { steps(app, first..total.min(first + MOST_STEPS)) }
        </article>
    }
}
