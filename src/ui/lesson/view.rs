//! The essay on screen, with its contents beside it.

use super::contents::{Contents, heading_id};
use super::essay::{self, Block, Chapter, Choice};
use super::kept::use_kept;
use super::live;
use super::race;
use crate::ui::browser;
use crate::ui::model::Model;
use crate::ui::session::Action;
use crate::ui::story::Sentence;
use crate::ui::widgets::drawing::use_room;
use crate::ui::widgets::{self, App, Props};
use std::cell::Cell;
use yew::prelude::*;

thread_local! {
    /// The chapter whose link the reader followed last, to whose links the lesson then returns.
    static LEFT_AT: Cell<Option<usize>> = const { Cell::new(None) };
}

/// The padding and border around a live figure, in www/styles/lesson.css.
pub(super) const FRAME: f32 = 17.0;

fn prose(text: &Sentence) -> Html {
    widgets::sentence(text, &Model::of_small_sets(&[0, 0]))
}

#[derive(Properties, PartialEq)]
struct CheckProps {
    chapter: &'static str,
    question: Sentence,
    choices: Vec<Choice>,
}

#[component]
fn Check(CheckProps { chapter, question, choices }: &CheckProps) -> Html {
    let (chosen, choose) = use_kept(chapter);
    let button = |(index, choice): (usize, &Choice)| {
        let is_chosen = chosen == Some(index);
        html! {
            <button
                aria-pressed={is_chosen.to_string()}
                onclick={choose.reform(move |_| index)}
            >
                { prose(&choice.text) }
            </button>
        }
    };
    let verdict = chosen.map(|index| match &choices[index] {
        Choice { why, is_right: true, .. } => html! {
            <p class="verdict is-right"><b>{ "Right. " }</b>{ prose(why) }</p>
        },
        Choice { why, .. } => html! {
            <p class="verdict is-wrong">
                <b>{ "That is not it. " }</b>
                { prose(why) }
                { " Try again." }
            </p>
        },
    });
    html! {
        <div class="check-question" role="group" aria-label="Check yourself" data-testid="check">
            <p><b>{ "Check yourself. " }</b>{ prose(question) }</p>
            <div class="row">{ for choices.iter().enumerate().map(button) }</div>
            <div role="status">{ verdict }</div>
        </div>
    }
}

/// A link out of the lesson, after which Back returns to it.
pub(super) fn link_out(app: &App, chapter: usize, href: String, label: &'static str) -> Html {
    let onclick = app.send.reform(move |_| {
        LEFT_AT.set(Some(chapter));
        Action::ReachChapter(chapter)
    });
    html! { <p class="onward"><a {href} {onclick}>{ label }{ "\u{a0}→" }</a></p> }
}

fn explorer_link(app: &App, chapter: usize, link: &str, label: &'static str) -> Html {
    let link = match link {
        "race" => race::link(app.state.pieces),
        _ => essay::link_of(link).unwrap_or(link).into(),
    };
    link_out(app, chapter, format!("#{link}"), label)
}

/// What a chapter's blocks are drawn with.
struct Setting<'a> {
    app: &'a App,
    index: usize,
    title: &'static str,
    width: f32,
}

impl Setting<'_> {
    fn blocks(&self, blocks: &[Block]) -> Html {
        blocks.iter().map(|block| self.block(block)).collect()
    }

    fn block(&self, block: &Block) -> Html {
        match block {
            Block::Heading(title) => html! { <h3>{ *title }</h3> },
            Block::Paragraph(text) => html! { <p>{ prose(text) }</p> },
            Block::List(items) => html! { <ul>for item in items { <li>{ prose(item) }</li> }</ul> },
            Block::Try(text) => html! { <p class="try"><b>{ "Try it. " }</b>{ prose(text) }</p> },
            Block::Aside { question, answer } => html! {
                <details class="live aside">
                    <summary>{ *question }</summary>
                    { self.blocks(answer) }
                </details>
            },
            Block::Figure(name) => live::figure(self.app, name, self.width - FRAME),
            Block::Check(question, choices) => {
                let question = question.clone();
                html! { <Check chapter={self.title} {question} choices={choices.clone()} /> }
            }
            Block::Open { link, label } => explorer_link(self.app, self.index, link, label),
        }
    }
}

fn chapter(app: &App, index: usize, Chapter { title, blocks }: &Chapter, width: f32) -> Html {
    let setting = Setting { app, index, title, width };
    html! {
        <section>
            <h2 id={heading_id(index)} tabindex="-1">
                <span class="number">{ index + 1 }{ ". " }</span>
                { *title }
            </h2>
            { setting.blocks(blocks) }
        </section>
    }
}

/// Shows a chapter's heading, or its link if the reader left by that.
fn scroll_to(chapter: Option<usize>) {
    let place_in = |index: usize| {
        let link = if LEFT_AT.get() == Some(index) { " ~ .onward a" } else { "" };
        browser::document().query_selector(&format!("#{}{link}", heading_id(index))).ok()?
    };
    match chapter.and_then(place_in) {
        Some(place) => {
            place.scroll_into_view();
            _ = wasm_bindgen::JsCast::unchecked_into::<web_sys::HtmlElement>(place).focus();
        }
        None => browser::window().scroll_to_with_x_and_y(0.0, 0.0),
    }
}

#[component]
pub(crate) fn Lesson(Props { app }: &Props) -> Html {
    let chapters = use_memo((), |()| essay::chapters());
    let column = use_node_ref();
    let width = use_room(&column).map(|(width, _)| width);
    use_effect_with((app.state.chapter, width.is_some()), |&(chapter, is_laid_out)| {
        if is_laid_out {
            scroll_to(chapter.or(LEFT_AT.get()));
        }
    });
    let titles = Vec::from_iter(chapters.iter().map(|chapter| chapter.title));
    let on_choose = app.send.reform(|index| {
        LEFT_AT.set(None);
        scroll_to(Some(index));
        Action::ReachChapter(index)
    });
    html! {
        <div class="lesson">
            <Contents {titles} {on_choose} />
            <article class="column" ref={column}>
                <p class="standfirst">
                    { "How can a search engine intersect two huge sets without reading most of \
                       them? This lesson takes about twenty minutes to read, and longer if you \
                       try every figure. You need to know binary numbers and trees, and the later \
                       chapters use logarithms." }
                </p>
                if let Some(width) = width {
                    for (index, text) in chapters.iter().enumerate() {
                        { chapter(app, index, text, width) }
                    }
                }
            </article>
        </div>
    }
}
