//! The tour's text and buttons, above the view that it shows.

use super::tour::STOPS;
use crate::ui::session::Action;
use crate::ui::widgets::icons::CROSS;
use crate::ui::widgets::{Props, icon_button};
use yew::prelude::*;

#[component]
pub(crate) fn TourCard(Props { app }: &Props) -> Html {
    let Some(number) = app.state.tour else { return html! {} };
    let stop = &STOPS[number];
    let next = Some(number + 1).filter(|&next| next < STOPS.len());
    html! {
        <section class="tour" aria-label="Guided tour" data-testid="tour">
            <div aria-live="polite">
                <h2>
                    <small>{ format!("{} of {}", number + 1, STOPS.len()) }</small>
                    { stop.title }
                </h2>
                <p>{ stop.text }</p>
            </div>
            <div class="row">
                <button
                    disabled={number == 0}
                    onclick={app.on_click(Action::Tour(number.checked_sub(1)))}
                >
                    { "Back" }
                </button>
                <button class="primary" onclick={app.on_click(Action::Tour(next))}>
                    { if next.is_some() { "Next" } else { "Finish" } }
                </button>
                { icon_button("Leave the tour", CROSS, true, app.on_click(Action::Tour(None))) }
            </div>
        </section>
    }
}
