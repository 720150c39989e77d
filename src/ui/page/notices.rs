//! Messages that stand above a view until they are dismissed.

use crate::ui::session::Action;
use crate::ui::widgets::icons::CROSS;
use crate::ui::widgets::{Props, icon_button};
use yew::prelude::*;

#[component]
pub(super) fn Notices(Props { app }: &Props) -> Html {
    html! {
        if !app.notices.is_empty() {
            <div class="notice" role="alert" data-testid="notice">
                <div>for notice in &app.notices { <p>{ notice }</p> }</div>
                { icon_button("Dismiss", CROSS, true, app.on_click(Action::Notify(Vec::new()))) }
            </div>
        } else {
            <div hidden=true />
        }
    }
}
