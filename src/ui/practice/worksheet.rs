//! A round on paper: the worksheet, or its answer key.

use super::question::Question;
use crate::ui::board::view::board;
use crate::ui::browser;
use crate::ui::session::Action;
use crate::ui::state::{RoundName, Sheet};
use crate::ui::widgets::{self, App};
use yew::prelude::*;

const BOARD_WIDTH: f32 = 336.0;

/// Without a sheet in the link, it shows only in print.
pub(super) fn worksheet(app: &App, name: RoundName, questions: &[Question]) -> Html {
    let is_key = app.state.sheet == Some(Sheet::Key);
    let entry = |(asked, number): (&Question, u32)| {
        html! {
            <section>
                <h3>{ format!("{number}. {}", asked.kind.title()) }</h3>
                <p>{ asked.kind.task() }</p>
                { board(&asked.board(BOARD_WIDTH), if is_key { asked.answer } else { 0 }, None) }
                if is_key { <p>{ asked.solution(asked.answer).plain(asked.model()) }</p> }
            </section>
        }
    };
    let (title, other, other_label) = match is_key {
        true => ("Answer key", Sheet::Questions, "Show the worksheet"),
        false => ("Worksheet", Sheet::Key, "Show the answer key"),
    };
    html! {
        <article class={classes!("worksheet", app.state.sheet.is_none().then_some("printed"))}>
            <h2>{ format!("{title} for round {name}") }</h2>
            <p class="hint printed">{ "After " }{ widgets::credit() }</p>
            if app.state.sheet.is_some() {
                <div class="row unprinted">
                    <button class="primary" onclick={|_| _ = browser::window().print()}>
                        { "Print" }
                    </button>
                    <button onclick={app.on_click(Action::ShowSheet(Some(other)))}>
                        { other_label }
                    </button>
                    <button onclick={app.on_click(Action::ShowSheet(None))}>
                        { "Back to the round" }
                    </button>
                </div>
            }
            if !is_key {
                <p class="name-line">{ "Name:" }</p>
            }
            <div class="sheet-questions">{ for questions.iter().zip(1..).map(entry) }</div>
        </article>
    }
}
