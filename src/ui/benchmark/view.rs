//! The benchmark view: its form on the left, and its results as they arrive.

use super::results::{Results, Stage};
use super::run::{Bench, Message, Outcome};
use super::{files, form, published};
use crate::bench::protocol::Reply;
use crate::bench::settings::Settings;
use crate::ui::browser::history;
use crate::ui::browser::hosting::{self, Obstacle};
use crate::ui::browser::worker::crash_message;
use crate::ui::glossary::view::explained;
use crate::ui::preview::in_page_words;
use crate::ui::session::Action;
use crate::ui::state::{bench_fields, link};
use crate::ui::widgets::{App, Props, Same, drop_handlers, error};
use yew::prelude::*;

pub(crate) fn view(app: App) -> Html {
    html! { <BenchView {app} /> }
}

fn is_current(outcome: &Outcome, bench: &Bench, settings: &Settings) -> bool {
    outcome.request.is_for(settings, &bench.files, bench.log.as_ref())
}

/// The latest run's report, or else the loaded one.
fn results(app: &App, bench: &Bench, settings: &Settings, send: &Callback<Message>) -> Html {
    let is_running = bench.request.is_some();
    let own = bench.partial.as_ref().or(bench.complete.as_ref());
    let Some(report) = own.map(|own| &own.report).or(bench.loaded.as_ref()) else {
        return html! {};
    };
    let stage = match (bench.partial.is_some(), is_running) {
        _ if own.is_none() => Stage::Loaded,
        (true, true) => Stage::Running,
        (true, false) => Stage::StoppedEarly,
        (false, true) => Stage::BeingReplaced,
        (false, false) => Stage::Complete,
    };
    html! {
        <Results
            report={Same(report.clone())}
            {stage}
            is_outdated={!is_running && own.is_some_and(|own| !is_current(own, bench, settings))}
            loaded={bench.loaded.clone().filter(|_| own.is_some())}
            baseline={app.state.bench.get("baseline").cloned().unwrap_or_default()}
            on_open={(stage == Stage::Complete).then(|| send.reform(Message::Open))}
            send={&app.send}
        />
    }
}

/// Fetches the query that the user has chosen, and shows it in the explorer.
#[hook]
fn use_opening(app: &App, bench: &Bench, send: &Callback<Message>) {
    let request = bench.complete.as_ref().map(|outcome| outcome.request.clone());
    let act = app.send.clone();
    let send = send.clone();
    use_effect_with(request.zip(bench.opening), move |wanted| {
        let on_reply = Callback::from(move |reply| match reply {
            Reply::Excerpt { texts, note } => {
                send.emit(Message::Opened(None));
                act.emit(Action::ExploreQuery(texts));
                act.emit(Action::Notify(vec![note]));
            }
            Reply::Refused(cause) => send.emit(Message::Opened(Some(cause))),
            Reply::Crashed(detail) => send.emit(Message::Opened(Some(crash_message(&detail)))),
            _ => {}
        });
        let running = wanted.as_ref().and_then(|(run, query)| run.fetch_query(*query, on_reply));
        move || drop(running)
    });
}

#[component]
fn BenchView(Props { app }: &Props) -> Html {
    let bench = use_reducer(Bench::default);
    let send = use_callback(bench.dispatcher(), |message, dispatcher| dispatcher.dispatch(message));
    use_effect_with(send.clone(), |send| {
        let send = send.clone();
        wasm_bindgen_futures::spawn_local(async move {
            send.emit(Message::Hosted(hosting::isolate().await))
        });
    });
    use_effect_with((bench.request.clone(), send.clone()), |(request, send)| {
        let running =
            request.as_ref().and_then(|request| request.start(send.reform(Message::Reply)));
        move || drop(running)
    });
    use_opening(app, &bench, &send);
    let (settings, errors) = bench_fields::read(&app.state.bench);
    let is_running = bench.request.is_some();
    // Once a run has answered, its verdict needs the room more than the preview does.
    let is_answered = bench.complete.as_ref().is_some_and(|own| is_current(own, &bench, &settings));
    let is_open = !is_running && !is_answered;
    let preview =
        files::use_preview(&bench.files, &settings.read_as, is_running, is_open, &app.send);
    let has_report = bench.partial.is_some() || bench.complete.is_some() || bench.loaded.is_some();
    let is_blank = !has_report && !is_running && bench.files.is_empty();
    let (ondragover, ondrop) = drop_handlers(send.reform(Message::Files));
    let chosen = settings.clone();
    let run = send.reform(move |_| Message::Run(chosen.clone()));
    html! {
        <div class="essay bench" {ondragover} {ondrop}>
            <div class="prose">
                <h2>{ "Which set should you use?" }</h2>
                <p>
                    { explained(
                            "Race the paper's tries and our byte trie on your own lists, against \
                             Roaring, a plain bitset, sorted arrays and the codecs of search \
                             engines. Every contender's answers are checked before it is timed. \
                             Your files stay in your browser.",
                        ) }
                </p>
                // The form waits, because a reload for threads would forget a chosen file.
                if let Some(isolation) = bench.isolation {
                    { form::data_fields(app, &bench, &send) }
                    if bench.request.is_some() {
                        <button
                            class="run"
                            onclick={send.reform(|_| Message::Cancel)}
                            data-testid="bench-cancel"
                        >
                            { "Cancel" }
                        </button>
                    } else {
                        <button
                            class="primary run"
                            disabled={!errors.is_empty()}
                            onclick={run}
                            data-testid="bench-run"
                        >
                            { "Run" }
                        </button>
                    }
                    for (key, problem) in &errors { { error(&format!("{key}: {problem}")) } }
                    if let Err(obstacle) = isolation {
                        <p class="hint" data-testid="bench-threads">
                            { obstacle.explanation() }
                            if obstacle == Obstacle::Framed {
                                { " " }
                                <a
                                    href={history::address(&link::write(&app.state))}
                                    target="_blank"
                                    rel="noopener"
                                >
                                    { "Open it in its own tab." }
                                </a>
                            }
                        </p>
                    }
                    { form::options(app, &errors, &bench, &send) }
                } else {
                    <p class="hint" role="status">
                        { "Getting threads ready. The page may reload once." }
                    </p>
                }
            </div>
            <div>
                { preview }
                if let Some((text, fraction)) = &bench.progress {
                    <div class="progress">
                        <progress aria-label="Benchmark progress" value={fraction.to_string()} />
                        <span>{ text }</span>
                    </div>
                }
                if let Some(problem) = &bench.problem {
                    <div data-testid="bench-error">{ error(&in_page_words(problem)) }</div>
                }
                { results(app, &bench, &settings, &send) }
                if bench.opening.is_some() {
                    <p class="toast" role="status">
                        { "The query is being read again for the explorer." }
                    </p>
                }
                if is_blank {
                    <p class="awaiting">
                        { "Press Run. The first results appear here within a few seconds, and the \
                             whole race takes about half a minute. A long query log takes longer." }
                    </p>
                }
                { published::panel() }
            </div>
        </div>
    }
}
