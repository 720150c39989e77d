//! The benchmark view: its form on the left, and its results as they arrive.

use super::results::Results;
use super::run::{Bench, Message};
use super::{files, form, published};
use crate::ui::browser::history;
use crate::ui::browser::hosting::{self, Obstacle};
use crate::ui::glossary::view::explained;
use crate::ui::preview::in_page_words;
use crate::ui::state::{bench_fields, link};
use crate::ui::widgets::{Props, drop_handlers, error};
use yew::prelude::*;

#[component]
pub(crate) fn BenchView(Props { app }: &Props) -> Html {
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
    let (settings, errors) = bench_fields::read(&app.state.bench);
    let is_running = bench.request.is_some();
    let preview = files::use_preview(&bench.files, &settings.read_as, is_running, &app.send);
    let has_report = bench.report.is_some() || bench.loaded.is_some();
    let is_blank = !has_report && !is_running && bench.files.is_empty();
    let (ondragover, ondrop) = drop_handlers(send.reform(Message::Files));
    let run = send.reform(move |_| Message::Run(settings.clone()));
    html! {
        <div class="essay bench" {ondragover} {ondrop}>
            <div class="prose">
                <h2>{ "Race the tries on this machine" }</h2>
                <p>
                    { explained(
                            "Every contender answers the same queries, and is checked against a \
                             plain merge before it is timed. Among them are the paper's tries, our \
                             byte trie, Roaring, and the codecs that search engines use for \
                             posting lists. Your files stay in your browser.",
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
                <Results
                    report={bench.report.clone()}
                    loaded={bench.loaded.clone()}
                    complete={bench.complete}
                    running={bench.request.is_some()}
                    baseline={app.state.bench.get("baseline").cloned().unwrap_or_default()}
                    send={&app.send}
                />
                if is_blank {
                    <p class="awaiting">
                        { "Press Run. The first results appear here within a few seconds, and the \
                             whole race takes about half a minute." }
                    </p>
                }
                { published::panel() }
            </div>
        </div>
    }
}
