//! The name, the views, and the menus.

use crate::ui::browser::{self, history};
use crate::ui::explorer::share::Share;
use crate::ui::session::Action;
use crate::ui::state::examples::{self, Example};
use crate::ui::state::{State, Theme, View, link};
use crate::ui::widgets::icons::HALF_DISC;
use crate::ui::widgets::{Menu, Props, credit, icon_button};
use yew::prelude::*;

#[component]
fn ThemeButton(Props { app }: &Props) -> Html {
    let chosen = use_state(browser::stored_theme);
    let theme = app.state.theme.or(*chosen);
    let next = match theme {
        None => Some(Theme::Dark),
        Some(Theme::Dark) => Some(Theme::Light),
        Some(Theme::Light) => None,
    };
    let name = |theme: Option<Theme>| theme.map_or("system", Theme::id);
    let label = format!("Theme: {}. Switch to {}", name(theme), name(next));
    let switch = app.send.reform(move |_| {
        browser::store_theme(next);
        browser::show_theme(next);
        chosen.set(next);
        Action::DropLinkTheme
    });
    icon_button(label, HALF_DISC, true, switch)
}

#[derive(Properties, PartialEq)]
struct ExamplesProps {
    send: Callback<Action>,
}

#[component]
fn Examples(ExamplesProps { send }: &ExamplesProps) -> Html {
    let example = |example: &'static Example| {
        let onclick = send.reform(|_| Action::Load(example.link(browser::random_seed())));
        html! {
            <button class="item" data-closes=".play" {onclick}>
                { example.title }
                <small>{ example.detail }</small>
            </button>
        }
    };
    html! {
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
    }
}

#[component]
pub(super) fn Header(Props { app }: &Props) -> Html {
    let credit = html! { <p class="credit">{ "After " }{ credit() }</p> };
    if app.state.embed {
        let href = history::address(&link::write(&State {
            embed: false,
            theme: None,
            ..app.state.clone()
        }));
        return html! {
            <header class="bare">
                <h1>{ "trieset" }</h1>
                { credit }
                <a {href} target="_blank" rel="noopener">{ "Open in a new tab" }</a>
            </header>
        };
    }
    let is_exploring = app.state.view == View::Explore;
    if app.state.present && is_exploring {
        return html! {
            <header class="bare">
                <h1>{ "trieset" }</h1>
                { credit }
                <button class="link" onclick={app.on_click(Action::Present(false))}>
                    { "Stop presenting" }
                </button>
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
    html! {
        <header>
            <h1>{ "trieset" }</h1>
            <nav aria-label="Views">
                { for View::ALL.iter().filter(|&&view| view != View::Handout).map(tab) }
            </nav>
            { credit }
            <div class="actions">
                if is_exploring {
                    <button
                        class="quiet present"
                        title="The key P does the same"
                        onclick={app.on_click(Action::Present(true))}
                    >
                        { "Present" }
                    </button>
                }
                <Examples send={&app.send} />
                <Share app={app.clone()} />
                <ThemeButton app={app.clone()} />
            </div>
        </header>
    }
}
