//! The name, the views, and the menus.

use crate::ui::browser::{self, history};
use crate::ui::explorer::share::Share;
use crate::ui::session::Action;
use crate::ui::state::examples::{self, Example};
use crate::ui::state::{State, View, link};
use crate::ui::widgets::icons::HALF_DISC;
use crate::ui::widgets::{Menu, Props, icon_button};
use yew::prelude::*;

#[component]
fn ThemeButton() -> Html {
    let theme = use_state(browser::theme);
    let next = match theme.as_deref() {
        None => Some("dark"),
        Some("dark") => Some("light"),
        Some(_) => None,
    };
    let label = format!(
        "Theme: {}. Switch to {}",
        theme.as_deref().unwrap_or("system"),
        next.unwrap_or("system")
    );
    let switch = move |_| {
        browser::set_theme(next);
        theme.set(next.map(String::from));
    };
    icon_button(label, HALF_DISC, true, Callback::from(switch))
}

#[component]
pub(super) fn Header(Props { app }: &Props) -> Html {
    if app.state.embed {
        let href = history::address(&link::write(&State { embed: false, ..app.state.clone() }));
        return html! {
            <header>
                <h1>{ "trieset" }</h1>
                <a {href} target="_blank" rel="noopener">{ "Open in a new tab" }</a>
            </header>
        };
    }
    let tab = |&view: &View| {
        let onclick = app.on_click(Action::Show(view));
        html! {
            <button
                class="tab"
                aria-current={(view == app.state.view).then_some("page")}
                {onclick}
            >
                { view.title() }
            </button>
        }
    };
    let example = |example: &'static Example| {
        let onclick = app.send.reform(|_| Action::Load(example.link(browser::random_seed())));
        html! {
            <button class="item" data-closes="" {onclick}>
                { example.title }
                <small>{ example.detail }</small>
            </button>
        }
    };
    html! {
        <header>
            <h1>{ "trieset" }</h1>
            <nav aria-label="Views">
                { for View::ALL.iter().filter(|&&view| view != View::Handout).map(tab) }
            </nav>
            <div class="actions">
                <button class="quiet" onclick={app.on_click(Action::Tour(Some(0)))}>
                    { "Tour" }
                </button>
                <Menu label="Examples">
                    <div class="two-columns">
                        <div>
                            <p class="eyebrow">{ "The paper's figures" }</p>
                            { for examples::FROM_THE_PAPER.iter().map(example) }
                        </div>
                        <div>
                            <p class="eyebrow">{ "More to try" }</p>
                            { for examples::MORE.iter().map(example) }
                        </div>
                    </div>
                </Menu>
                <Share app={app.clone()} />
                <ThemeButton />
            </div>
        </header>
    }
}
