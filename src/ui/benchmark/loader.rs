//! Stands in for the benchmark in the first download, and fetches the page that has it.

use crate::ui::browser::worker::{NOT_BUILT, NOT_LOADED, folder};
use crate::ui::widgets::{App, error};
use yew::prelude::*;

pub(crate) fn view(_: App) -> Html {
    html! { <Loader /> }
}

#[component]
fn Loader() -> Html {
    let has_failed = use_state(|| false);
    let setter = has_failed.setter();
    let content = match folder() {
        None => error(NOT_BUILT),
        Some(_) if *has_failed => error(&format!("the benchmark cannot start: {NOT_LOADED}")),
        Some(folder) => html! {
            <>
                <p class="awaiting" role="status">{ "The benchmark is loading." }</p>
                <script
                    id="whole-page"
                    type="module"
                    src={format!("{folder}/whole-page.js")}
                    onerror={move |_| setter.set(true)}
                />
            </>
        },
    };
    html! { <div class="loader" data-testid="bench-loader">{ content }</div> }
}
