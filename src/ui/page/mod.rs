//! The top of the page: holds the session, keeps it in step with the address, and picks the view.

mod header;
mod notices;

use super::benchmark::view::BenchView;
use super::browser::{self, history, hosting};
use super::explorer::Explorer;
use super::explorer::share::Handout;
use super::lesson::adaptive_view::AdaptiveView;
use super::lesson::sizes_view::SizeView;
use super::lesson::tour_card::TourCard;
use super::session::{Action, Session};
use super::state::{View, link};
use super::widgets::App;
use gloo_events::EventListener;
use header::Header;
use notices::Notices;
use std::rc::Rc;
use yew::prelude::*;

/// With more typed text than this, writing the address would show in a step's time.
const CHEAP_LINK_BYTES: usize = 20_000;

pub(crate) struct Root {
    app: App,
    /// The benchmark stays mounted once opened, so that a look at another view loses no file or
    /// result.
    bench_opened: bool,
    _back_and_forward: EventListener,
}

impl Component for Root {
    type Message = Action;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        browser::set_theme(browser::theme().as_deref());
        hosting::install();
        let app = App {
            session: Rc::new(Session::open(&history::fragment())),
            send: context.link().callback(|action| action),
        };
        let send = app.send.clone();
        let listener = EventListener::new(&browser::window(), "popstate", move |_| {
            history::discard();
            send.emit(Action::FollowLink(history::fragment()));
        });
        Self { bench_opened: app.state.view == View::Bench, app, _back_and_forward: listener }
    }

    fn update(&mut self, _: &Context<Self>, action: Action) -> bool {
        let before = self.app.session.clone();
        let from_address = matches!(action, Action::FollowLink(_));
        Rc::make_mut(&mut self.app.session).apply(action);
        let state = self.app.state.clone();
        self.bench_opened |= state.view == View::Bench;
        if self.app.history_entry != before.history_entry {
            history::push(&link::write(&state));
        } else if !from_address && state != before.state {
            let is_cheap =
                state.sets.iter().map(|text| text.len()).sum::<usize>() < CHEAP_LINK_BYTES;
            history::replace(Box::new(move || link::write(&state)), is_cheap);
        }
        true
    }

    fn view(&self, _: &Context<Self>) -> Html {
        let app = &self.app;
        let state = &self.app.state;
        html! {
            <div
                class={
                    classes!(
                        "page",
                        format!("view-{}", state.view.id()),
                        state.embed.then_some("embedded")
                    )
                }
            >
                <Header app={app.clone()} />
                <main>
                    <Notices app={app.clone()} />
                    <TourCard app={app.clone()} />
                    { match state.view {
                        View::Explore => html! { <Explorer app={app.clone()} /> },
                        View::Adaptive => html! { <AdaptiveView app={app.clone()} /> },
                        View::Size => html! { <SizeView app={app.clone()} /> },
                        View::Handout => html! { <Handout app={app.clone()} /> },
                        View::Bench => html! {},
                    } }
                    if self.bench_opened {
                        <div hidden={state.view != View::Bench}>
                            <BenchView app={app.clone()} />
                        </div>
                    }
                </main>
            </div>
        }
    }
}
