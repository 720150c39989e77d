//! What stands above a view: notices and the tour.

use super::Props;
use super::widgets::icon_button;
use crate::ui::session::Action;
use crate::ui::tour::STOPS;
use yew::prelude::*;

pub(super) const CROSS: &str = "m4 3-1 1 4 4-4 4 1 1 4-4 4 4 1-1-4-4 4-4-1-1-4 4Z";

#[component]
pub(super) fn Notices(Props { app }: &Props) -> Html {
    html! {
        if !app.notices.is_empty() {
            <div class="notice" role="alert" data-testid="notice">
                <div>for notice in &app.notices { <p>{ notice }</p> }</div>
                { icon_button("Dismiss", CROSS, true, app.on_click(|| Action::Notify(Vec::new()))) }
            </div>
        }
    }
}

#[component]
pub(super) fn TourCard(Props { app }: &Props) -> Html {
    let Some(number) = app.state.tour else { return html! {} };
    let stop = &STOPS[number];
    let next = Some(number + 1).filter(|&next| next < STOPS.len());
    html! {
        <section class="tour" aria-label="Guided tour" data-testid="tour">
            <div aria-live="polite">
                <h2><small>{ format!("{} of {}", number + 1, STOPS.len()) }</small>{ stop.title }</h2>
                <p>{ stop.text }</p>
            </div>
            <div class="row">
                <button disabled={number == 0} onclick={app.on_click(move || Action::Tour(number.checked_sub(1)))}>{ "Back" }</button>
                <button class="primary" onclick={app.on_click(move || Action::Tour(next))}>{ if next.is_some() { "Next" } else { "Finish" } }</button>
                { icon_button("Leave the tour", CROSS, true, app.on_click(|| Action::Tour(None))) }
            </div>
        </section>
    }
}
