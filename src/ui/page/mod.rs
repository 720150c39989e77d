//! The top of the page: holds the session, keeps it in step with the address, and picks the view.

mod header;
mod notices;

use super::browser::{self, history, hosting};
use super::explorer::Explorer;
use super::explorer::handout::Handout;
use super::glossary::view::Note;
use super::lesson::view::Lesson;
use super::practice::view::Practice;
use super::session::{Action, Session};
use super::state::entry::{self, Entry};
use super::state::{Theme, View};
use super::widgets::App;
use gloo_events::EventListener;
use header::Header;
use notices::Notices;
use std::rc::Rc;
use yew::prelude::*;

/// A page that starts sends this, and one that is running then ends.
const HAND_OVER: &str = "trieset-hand-over";

/// All that a page needs from the one before it is in the address.
pub(super) fn start(bench_view: Callback<App, Html>) {
    _ = Event::new(HAND_OVER).map(|event| browser::window().dispatch_event(&event));
    let Some(old_host) = browser::document().get_element_by_id("app") else { return };
    // A new element has none of the earlier page's listeners.
    let Ok(host) = browser::document().create_element("div") else { return };
    host.set_id("app");
    _ = old_host.replace_with_with_node_1(&host);
    let page = yew::Renderer::<Root>::with_root_and_props(host, RootProps { bench_view }).render();
    let end = move |_: &Event| {
        history::flush();
        page.destroy();
    };
    EventListener::once(&browser::window(), HAND_OVER, end).forget();
}

#[derive(Properties, PartialEq)]
struct RootProps {
    bench_view: Callback<App, Html>,
}

struct Root {
    app: App,
    /// The benchmark stays mounted once opened, so that a look at another view loses no file or
    /// result.
    bench_opened: bool,
    /// The theme that the link asked for when one was last shown.
    asked_theme: Option<Option<Theme>>,
    shown_view: View,
    _back_and_forward: EventListener,
}

impl Component for Root {
    type Message = Action;
    type Properties = RootProps;

    fn create(context: &Context<Self>) -> Self {
        hosting::install();
        let app = App {
            session: Rc::new(Session::open(&history::current().link())),
            send: context.link().callback(|action| action),
        };
        let send = app.send.clone();
        let listener = EventListener::new(&browser::window(), "popstate", move |_| {
            history::discard();
            send.emit(Action::FollowLink(history::current().link()));
        });
        Self {
            bench_opened: app.state.view == View::Bench,
            shown_view: app.state.view,
            app,
            asked_theme: None,
            _back_and_forward: listener,
        }
    }

    fn update(&mut self, _: &Context<Self>, action: Action) -> bool {
        let before = self.app.session.clone();
        let from_address = matches!(action, Action::FollowLink(_));
        Rc::make_mut(&mut self.app.session).apply(action);
        let state = self.app.state.clone();
        self.bench_opened |= state.view == View::Bench;
        // The step comes first, because the sets may take a megabyte to compare.
        let has_changed = || state.step != before.state.step || state != before.state;
        if self.app.history_entry != before.history_entry {
            history::push(&Entry::of(&state));
        } else if !from_address && has_changed() {
            let is_cheap = !entry::is_too_long(&state);
            history::replace(Box::new(move || Entry::of(&state)), is_cheap);
        }
        true
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        let state = &self.app.state;
        // A frame cannot see the colours of the page around it, and most pages are light.
        let asked = state.theme.or(state.embed.then_some(Theme::Light));
        if self.asked_theme.replace(asked) != Some(asked) {
            browser::show_theme(asked.or_else(browser::stored_theme));
        }
        let is_new_view = std::mem::replace(&mut self.shown_view, state.view) != state.view;
        // The lesson finds its own place.
        if is_new_view && state.view != View::Learn {
            browser::window().scroll_to_with_x_and_y(0.0, 0.0);
        }
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let app = &self.app;
        let state = &self.app.state;
        let is_elsewhere = state.view != View::Bench;
        let is_presenting = state.present && state.view == View::Explore;
        html! {
            <div
                class={classes!(
                        "page",
                        format!("view-{}", state.view.id()),
                        state.embed.then_some("embedded"),
                        is_presenting.then_some("presenting")
                    )}
            >
                <Header app={app.clone()} />
                <main>
                    <Notices app={app.clone()} />
                    { match state.view {
                        View::Explore => html! { <Explorer app={app.clone()} /> },
                        View::Learn => html! { <Lesson app={app.clone()} /> },
                        View::Practice => html! { <Practice app={app.clone()} /> },
                        View::Handout => html! { <Handout app={app.clone()} /> },
                        View::Bench => html! {},
                    } }
                    if self.bench_opened {
                        <div hidden={is_elsewhere}>
                            { context.props().bench_view.emit(app.clone()) }
                        </div>
                    }
                    <Note/>
                </main>
            </div>
        }
    }
}
