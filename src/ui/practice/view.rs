//! A round on screen: one question at a time, and then the review.

use super::progress::{Attempt, Outcome, Progress};
use super::question::{self, Question};
use super::worksheet::worksheet;
use crate::ui::board::view::board;
use crate::ui::browser::{self, export, history};
use crate::ui::glossary::view::explained;
use crate::ui::session::Action;
use crate::ui::state::{RoundName, Series, Sheet, State, View, link};
use crate::ui::widgets::drawing::use_room;
use crate::ui::widgets::{self, App, Props};
use std::rc::Rc;
use web_sys::HtmlElement;
use yew::prelude::*;

const WIDEST_BOARD: f32 = 620.0;
/// Short enough to read out to a class.
const ROUNDS: u64 = 100_000;

enum Move {
    Pick(usize),
    Check,
    GiveUp,
    Next,
    Restart,
}

fn storage_key(name: RoundName) -> String {
    format!("trieset-round-{name}")
}

fn restored(name: RoundName, questions: &[Question]) -> Option<Progress> {
    let text = browser::local_storage()?.get_item(&storage_key(name)).ok()??;
    Progress::from_stored(
        &text,
        questions.iter().map(|asked| asked.board(WIDEST_BOARD).spots.len()),
    )
}

fn after(mut progress: Progress, questions: &[Question], step: Move) -> Progress {
    let current = questions.get(progress.current).zip(progress.attempts.get_mut(progress.current));
    match (step, current) {
        (Move::Restart, _) => return Progress::default(),
        (Move::Pick(spot), Some((asked, attempt))) => attempt.pick(spot, asked.takes_one_spot()),
        (Move::Check, Some((asked, attempt))) => attempt.check(asked.accepts(attempt.picked)),
        (Move::GiveUp, Some((asked, attempt))) => {
            attempt.picked = asked.answer;
            attempt.outcome = Outcome::Shown;
        }
        (Move::Next, Some(_)) => progress.current += 1,
        (_, None) => {}
    }
    progress
}

fn new_round() -> Action {
    let seed = (browser::random_seed() % ROUNDS) as u32;
    Action::StartRound(RoundName { seed, series: Series::Second })
}

fn chapter_link(app: &App, chapter: usize) -> Html {
    let there = State { view: View::Learn, chapter: Some(chapter - 1), ..app.state.clone() };
    html! { <a href={link::write(&there)}>{ format!("Chapter {chapter} teaches this.") }</a> }
}

fn feedback(app: &App, asked: &Question, attempt: Attempt) -> Html {
    let told = |sentence| widgets::explained_sentence(&sentence, asked.model());
    match attempt.outcome {
        Outcome::Open => html! {},
        Outcome::Wrong => html! {
            <p class="verdict is-wrong">
                <b>{ "That is not right yet. " }</b>
                { told(asked.objection(attempt.picked)) }
                { " Change your answer and check it again. " }
                { chapter_link(app, asked.kind.chapter()) }
            </p>
        },
        Outcome::Solved => html! {
            <p class="verdict is-right">
                <b>{ "Right. " }</b>
                { told(asked.solution(attempt.picked)) }
            </p>
        },
        Outcome::Shown => html! { <p class="verdict">{ told(asked.solution(attempt.picked)) }</p> },
    }
}

fn asking(
    app: &App,
    asked: &Question,
    progress: &Progress,
    width: f32,
    send: &Callback<Move>,
) -> Html {
    let attempt = progress.attempts[progress.current];
    let is_over = attempt.is_over();
    let is_last = progress.current + 1 == progress.attempts.len();
    // One button does both, so that the keyboard's focus stays on it.
    let label = match (is_over, is_last) {
        (false, _) => "Check my answer",
        (true, false) => "Next question",
        (true, true) => "See the review",
    };
    let proceed = send.reform(move |_| if is_over { Move::Next } else { Move::Check });
    html! {
        <>
            <p class="task" data-testid="task">{ explained(asked.kind.task()) }</p>
            <p class="hint">{ asked.kind.how() }</p>
            { board(&asked.board(width), attempt.picked, Some(send.reform(Move::Pick))) }
            <div class="row">
                <button class="primary" id="proceed" onclick={proceed}>{ label }</button>
                if attempt.wrong_tries > 0 && !is_over {
                    <button onclick={send.reform(|_| Move::GiveUp)}>{ "Show the answer" }</button>
                }
            </div>
            <div role="status" data-testid="feedback">{ feedback(app, asked, attempt) }</div>
        </>
    }
}

fn review(app: &App, questions: &[Question], progress: &Progress, send: &Callback<Move>) -> Html {
    let flawless = progress.attempts.iter().filter(|attempt| attempt.is_flawless()).count();
    let entry = |(asked, attempt): (&Question, Attempt)| {
        let outcome = match attempt.outcome {
            Outcome::Solved if attempt.is_flawless() => "You were right at the first try.".into(),
            Outcome::Solved => format!("You were right at try {}.", attempt.wrong_tries + 1),
            Outcome::Open | Outcome::Wrong | Outcome::Shown => "You asked for the answer.".into(),
        };
        html! {
            <li class={if attempt.is_flawless() { "is-right" } else { "is-wrong" }}>
                <b>{ asked.kind.title() }{ ". " }</b>
                { outcome }
                if !attempt.is_flawless() {
                    <p>
                        { widgets::sentence(&asked.solution(attempt.picked), asked.model()) }
                        { " " }
                        { chapter_link(app, asked.kind.chapter()) }
                    </p>
                }
            </li>
        }
    };
    html! {
        <>
            <p class="task" data-testid="score">
                { format!("You got {flawless} of {} right at the first try.", questions.len()) }
            </p>
            <ol class="review">{ for questions.iter().zip(progress.attempts).map(entry) }</ol>
            <div class="row">
                <button class="primary" onclick={app.send.reform(|_| new_round())}>
                    { "Start a round with new sets" }
                </button>
                <button onclick={send.reform(|_| Move::Restart)}>{ "Do this round again" }</button>
            </div>
        </>
    }
}

#[derive(Properties, PartialEq)]
struct RoundProps {
    app: App,
    name: RoundName,
}

#[component]
fn ForTheClass(RoundProps { app, name }: &RoundProps) -> Html {
    let copied = use_state(|| false);
    let round = State { view: View::Practice, round: Some(*name), ..State::default() };
    let address = history::address(&link::write(&round));
    let copy = {
        let address = address.clone();
        let copied = copied.setter();
        move |_| {
            let address = address.clone();
            let copied = copied.clone();
            wasm_bindgen_futures::spawn_local(
                async move { copied.set(export::copy(&address).await) },
            );
        }
    };
    html! {
        <details class="for-class">
            <summary>{ "Use this round with a class" }</summary>
            <p>
                { format!("This round is named {name}. ") }
                { "Its link gives everyone the same questions, without your answers." }
            </p>
            <div class="row">
                <input
                    type="text"
                    readonly=true
                    aria-label="The link to this round"
                    value={address}
                />
                <button onclick={copy}>{ if *copied { "Copied" } else { "Copy" } }</button>
            </div>
            <button onclick={app.on_click(Action::ShowSheet(Some(Sheet::Questions)))}>
                { "Print it as a worksheet" }
            </button>
        </details>
    }
}

#[component]
fn Round(RoundProps { app, name }: &RoundProps) -> Html {
    let name = *name;
    let questions: Rc<Vec<Question>> = use_memo(name, |&name| question::round(name));
    let progress = use_state(|| restored(name, &questions).unwrap_or_default());
    let column = use_node_ref();
    let room = use_room(&column);
    let heading = use_node_ref();
    let has_moved = use_mut_ref(|| false);
    let is_shown = progress.attempts.get(progress.current).map(|it| it.outcome == Outcome::Shown);
    // The button that was pressed has changed or gone, so the focus is put where reading goes on.
    use_effect_with((progress.current, is_shown), {
        let heading = heading.clone();
        move |(_, is_shown)| {
            let next = match is_shown {
                Some(true) => browser::document()
                    .get_element_by_id("proceed")
                    .map(wasm_bindgen::JsCast::unchecked_into),
                _ => heading.cast::<HtmlElement>(),
            };
            _ = next.filter(|_| has_moved.replace(true)).map(|element| element.focus());
        }
    });
    let send = {
        let progress = progress.clone();
        let questions = questions.clone();
        Callback::from(move |step| {
            let next = after(Progress::clone(&progress), &questions, step);
            _ = browser::local_storage()
                .map(|storage| storage.set_item(&storage_key(name), &next.stored()));
            progress.set(next);
        })
    };
    let asked = questions.get(progress.current);
    let place = match asked {
        Some(_) => format!("Question {} of {}", progress.current + 1, questions.len()),
        None => "The review".into(),
    };
    html! {
        <>
            <article
                class="column round unprinted"
                ref={column}
                hidden={app.state.sheet.is_some()}
            >
                <h2 ref={heading} tabindex="-1">
                    <small>{ place }</small>
                    { asked.map_or("How it went", |asked| asked.kind.title()) }
                </h2>
                if let Some((asked, (width, _))) = asked.zip(room) {
                    { asking(app, asked, &progress, width.min(WIDEST_BOARD), &send) }
                } else if asked.is_none() {
                    { review(app, &questions, &progress, &send) }
                }
                <ForTheClass app={app.clone()} {name} />
            </article>
            { worksheet(app, name, &questions) }
        </>
    }
}

#[component]
pub(crate) fn Practice(Props { app }: &Props) -> Html {
    use_effect_with((app.state.round, app.send.clone()), |(round, send)| {
        if round.is_none() {
            send.emit(new_round());
        }
    });
    html! {
        <>
            for name in app.state.round {
                <Round key={name.to_string()} app={app.clone()} {name} />
            }
            <div hidden=true />
        </>
    }
}
