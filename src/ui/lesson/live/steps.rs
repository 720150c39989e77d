//! Figures that the reader steps through.

use super::{Sized, framed};
use crate::explain::Step;
use crate::ui::board::braced;
use crate::ui::figure::key::Marks;
use crate::ui::figure::{Layout, Options, Panels};
use crate::ui::lesson::kept::{use_kept, use_kept_switch};
use crate::ui::lesson::view::FRAME;
use crate::ui::lesson::{bytes, essay, pictures, runs};
use crate::ui::model::Model;
use crate::ui::session::Session;
use crate::ui::story::{Frame, Progress, Sentence, Story, Work};
use crate::ui::widgets::checkbox;
use crate::ui::widgets::drawing::{picture, use_room};
use yew::prelude::*;

/// The step that a figure is at, and the buttons that change it.
#[hook]
fn use_stepper(name: &'static str, last: usize) -> (usize, Html) {
    let (kept, keep) = use_kept(name);
    let now = kept.unwrap_or(0);
    let go = |to: usize| keep.reform(move |_| to);
    let buttons = html! {
        <div class="row stepper">
            <button aria-disabled={(now == 0).to_string()} onclick={go(now.saturating_sub(1))}>
                { "Back" }
            </button>
            <button class="primary" onclick={go(if now == last { 0 } else { now + 1 })}>
                { if now == last { "Start again" } else { "Next" } }
            </button>
            <span class="hint">{ format!("Step {now} of {last}") }</span>
        </div>
    };
    (now, buttons)
}

fn drawn(model: &Model, story: &Story, frame: &Frame, options: Options) -> Html {
    let scene = Layout::new(model, story, options).draw(model, story, frame, None).scene;
    picture(&scene, "The figure that the sentence below describes")
}

fn one_trie(model: &Model, frame: &Frame, width: f32) -> Html {
    let options = Options { most_pitch: 36.0, ..Options::in_lesson(width, Panels::Tries) };
    drawn(model, &Story::Still, frame, options)
}

/// A step that only writes the answer's trie shows nothing here.
fn decides_something(frame: &Frame) -> bool {
    let is_return = |walk: &Progress| matches!(walk.step, Some(Step::Return(_)));
    frame.in_passing.is_none() && !frame.walks.iter().any(is_return)
}

/// The explorer also gives a result's place in each list, which the lesson does not teach.
fn narration(frame: &Frame) -> Sentence {
    match frame.walks.first().and_then(|walk| walk.step) {
        Some(Step::Report(leaf)) => {
            format!("Both tries have this leaf, so {} is a result.", leaf.start).into()
        }
        _ => frame.sentence.clone(),
    }
}

/// The explorer also sums up the certificate and the merge, which the lesson leaves to its text.
fn end_of_walk(model: &Model, work: Work) -> Sentence {
    let results = braced(model.result().elements_from(0));
    format!("The walk is over after {}. The intersection is {results}.", work.in_words()).into()
}

#[derive(Properties, PartialEq)]
pub(super) struct PlayerProps {
    pub name: &'static str,
    pub width: f32,
}

/// An algorithm's steps, without those that decide nothing.
#[component]
pub(super) fn Player(&PlayerProps { name, width }: &PlayerProps) -> Html {
    let session = use_memo(name, |name| Session::open(essay::link_of(name).unwrap_or_default()));
    let Session { model, story, .. } = &*session;
    let frames = use_memo(name, |_| {
        let all = (0..story.len()).map(|number| story.frame(model, number));
        Vec::from_iter(all.filter(decides_something))
    });
    let (step, controls) = use_stepper(name, frames.len() - 1);
    let frame = &frames[step];
    let options = Options::in_lesson(width, Panels::WithoutBits);
    let options = if story.is_on_arrays() { Options { height: 160.0, ..options } } else { options };
    let said = match frame.work.filter(|_| story.is_walk()) {
        Some(work) => end_of_walk(model, work),
        None => narration(frame),
    };
    let marks = story.is_walk().then(|| Marks::of_plain_walk(model));
    let key = marks.map(|marks| picture(&marks.draw(width), marks.description()));
    let drawing = html! {
        <>
            { drawn(model, story, frame, options) }
            if let Some(key) = key { <div class="key">{ key }</div> }
        </>
    };
    framed(name, drawing, &said, model, controls)
}

#[component]
pub(super) fn Rebuild(&Sized { width }: &Sized) -> Html {
    let session = use_memo((), |()| Session::open(essay::link_of("rebuild").unwrap_or_default()));
    let model = &session.model;
    let (step, controls) = use_stepper("rebuild", model.root().height as usize + 2);
    let frame = pictures::rebuilding(model, step);
    framed("rebuild", one_trie(model, &frame, width), &frame.sentence, model, controls)
}

#[component]
pub(super) fn Runs(&Sized { width }: &Sized) -> Html {
    let (compresses, set_compresses) = use_kept_switch("runs");
    let Session { model, .. } =
        Session::open(&format!("{}&runs={}", runs::ONE_RUN, u8::from(compresses)));
    let nodes = model.trie(0).level(1).end;
    let kind = if compresses { "rTrie" } else { "trie" };
    let mut said = format!("The {kind} has {nodes} nodes, which take {} bits.", 2 * nodes);
    if compresses {
        said += " The leaves under each `00` are still in the set.";
    }
    let drawing = one_trie(&model, &Frame::default(), width);
    let control = checkbox("Compress runs", compresses, set_compresses);
    framed("runs", drawing, &said.into(), &model, control)
}

#[component]
pub(super) fn Bytes(&Sized { width: column }: &Sized) -> Html {
    // A row of 64 digits needs more than the column, so this figure reaches into the margin.
    let wide = use_node_ref();
    let width = use_room(&wide).map_or(column, |(width, _)| width - FRAME);
    let (step, controls) = use_stepper("bytes", bytes::LAST_STEP);
    let drawing = picture(&bytes::draw(step, width), "The bytes of two small sets");
    let model = Model::of_small_sets(&[0, 0]);
    html! {
        <div class="wide" ref={wide}>
            { framed("bytes", drawing, &bytes::sentence(step, width), &model, controls) }
        </div>
    }
}
