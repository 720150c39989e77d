//! The question under the narration.

use super::quiz::{Score, question};
use crate::ui::session::Action;
use crate::ui::widgets::{self, App};
use yew::prelude::*;

pub(crate) fn practice(app: &App) -> Html {
    let Score { right, asked, .. } = app.score;
    html! {
        <div class="practice" data-testid="practice">
            if let Some(question) = question(&app.model, &app.story, app.step()) {
                <p aria-live="polite">{ widgets::sentence(&question.prompt, &app.model) }</p>
                <div class="row">
                    for (index, choice) in question.choices.into_iter().enumerate() {
                        <button onclick={app.on_click(Action::Answer(index))}>{ choice }</button>
                    }
                </div>
            } else {
                <p>{ "That was the last step." }</p>
            }
            <span class="score" data-testid="score">{ format!("{right} of {asked} right") }</span>
        </div>
    }
}
