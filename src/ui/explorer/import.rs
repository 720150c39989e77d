//! Files and pasted tables for the explorer. The worker reads them, so that the readers stay out of
//! the page.

use super::picker::Picker;
use crate::MAX_UNIVERSE;
use crate::bench::protocol::{Catalogue, Reply, Task};
use crate::input::{Format, parse_set};
use crate::ui::browser::worker::{NOT_LOADED, Running, crash_message};
use crate::ui::session::Action;
use crate::ui::state::MOST_SETS;
use crate::ui::widgets::{App, Same, error, if_some};
use std::rc::Rc;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{ClipboardEvent, File};
use yew::prelude::*;

const LARGEST_READ_OFFLINE: f64 = 8e6;
const READ_OFFLINE: &str =
    "The full reader could not be downloaded, so each line was read as a typed set.";
const NEEDS_READER: &str = "This file needs the full reader, which could not be downloaded. You \
    may be \
    offline. Once it has opened a file, it works offline too. Until then, a text file with one set \
        on each line will open";

#[derive(Clone, PartialEq)]
enum Status {
    Reading(f64),
    Choosing(Same<Catalogue>),
    Read(Vec<String>),
    Failed(String),
}

#[derive(Clone, Default, PartialEq)]
struct Request {
    files: Vec<File>,
    format: Format,
    /// The numbers of the lists that the user picked.
    chosen: Option<Vec<u64>>,
}

#[derive(Clone, PartialEq)]
pub(crate) struct Import {
    pub on_files: Callback<Vec<File>>,
    pub on_paste: Callback<Event>,
    /// How the files were read, with a way to read them otherwise.
    pub status: Html,
}

/// A pasted table as a file. One line is left to the field.
fn pasted_table(event: &Event) -> Option<Request> {
    let clipboard = wasm_bindgen::JsCast::dyn_ref::<ClipboardEvent>(event)?.clipboard_data()?;
    let text = clipboard.get_data("text").ok()?;
    let lines = text.trim().lines().count();
    let cells = text.lines().next()?.split('\t').count();
    // One column of numbers pastes into the field as one set, as it is.
    if lines < 2 || is_one_column(&text) {
        return None;
    }
    event.prevent_default();
    let parts = js_sys::Array::of1(&text.as_str().into());
    let file = File::new_with_str_sequence(&parts, "pasted text").ok()?;
    let format = if cells > 1 && lines >= cells { Format::Columns } else { Format::Auto };
    Some(Request { files: vec![file], format, chosen: None })
}

fn is_one_column(text: &str) -> bool {
    let is_number = |line: &str| line.trim().bytes().all(|byte| byte.is_ascii_digit());
    text.lines().all(|line| is_number(line) && !line.contains('\t'))
}

/// The sets of plain text files, for when the worker is out of reach.
async fn read_without_worker(request: Request) -> Option<Vec<String>> {
    let mut sets = Vec::new();
    for file in &request.files {
        if file.size() > LARGEST_READ_OFFLINE || request.format == Format::Columns {
            return None;
        }
        let text = JsFuture::from(file.text()).await.ok()?.as_string()?;
        let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
        let lines = Vec::from_iter(lines.map(String::from));
        sets.extend(if is_one_column(&text) { vec![lines.join(", ")] } else { lines });
    }
    let all_parse = sets.iter().all(|set| parse_set(set, MAX_UNIVERSE).is_ok());
    ((1..=MOST_SETS).contains(&sets.len()) && all_parse).then_some(sets)
}

fn start(request: &Request, send: Callback<Action>, report: Callback<Status>) -> Option<Running> {
    let task = Task::ReadSets {
        format: request.format,
        most_sets: MOST_SETS,
        chosen: request.chosen.clone(),
    };
    let asked = request.clone();
    let on_reply = Callback::from(move |reply| match reply {
        Reply::Sets { texts, notes } => {
            send.emit(Action::ReplaceSets(texts));
            report.emit(Status::Read(notes));
        }
        Reply::Catalogue(catalogue) => report.emit(Status::Choosing(Same(Rc::new(catalogue)))),
        Reply::Refused(cause) => report.emit(Status::Failed(cause)),
        Reply::Crashed(detail) if detail == NOT_LOADED => {
            let reading = read_without_worker(asked.clone());
            let send = send.clone();
            let report = report.clone();
            spawn_local(async move {
                let Some(texts) = reading.await else {
                    return report.emit(Status::Failed(NEEDS_READER.into()));
                };
                send.emit(Action::ReplaceSets(texts));
                report.emit(Status::Read(vec![READ_OFFLINE.into()]));
            });
        }
        Reply::Crashed(detail) => report.emit(Status::Failed(crash_message(&detail))),
        Reply::Progress { fraction, .. } => report.emit(Status::Reading(fraction)),
        Reply::Started | Reply::Partial(_) | Reply::Done(_) => {}
    });
    Running::start(&task, &request.files, None, on_reply)
}

/// The other ways to read the same files, judging by what was said of them.
fn alternatives(said: &str, request: &Request, read: &Callback<Request>) -> Html {
    let again = |label: &'static str, request: Request| {
        html! {
            <button class="link" onclick={read.reform(move |_| request.clone())}>{ label }</button>
        }
    };
    let with = |label, format| again(label, Request { format, chosen: None, ..request.clone() });
    let has_one_reading =
        ["JSON", "CIFF", "Roaring", "full reader"].iter().any(|sign| said.contains(sign));
    html! {
        <>
            if request.chosen.is_some() { { with("Choose other lists", request.format) } }
            if said.contains(".docs") {
                { with("Read with a header", Format::Docs) }
                { with("Read without one", Format::DocsHeaderless) }
            } else if !has_one_reading {
                { with("Read as rows", Format::Rows) }
                { with("Read as columns", Format::Columns) }
            }
        </>
    }
}

#[hook]
pub(crate) fn use_import(app: &App) -> Import {
    let request = use_state(Request::default);
    let status = use_state(|| None::<Status>);
    let is_reading = matches!(*status, Some(Status::Reading(_)));
    let send = app.send.clone();
    let report = use_callback(status.setter(), |status, setter| setter.set(Some(status)));
    let under_way = is_reading.then(|| Request::clone(&request));
    use_effect_with((under_way, report.clone()), move |(request, report)| {
        let running = request.as_ref().and_then(|request| start(request, send, report.clone()));
        move || drop(running)
    });
    let read = use_callback((request.setter(), report), |new, (request, report)| {
        request.set(new);
        report.emit(Status::Reading(0.0));
    });
    let close = use_callback(status.setter(), |(), setter| setter.set(None));
    let dismiss = |label: &'static str| {
        html! { <button class="link" onclick={close.reform(drop)}>{ label }</button> }
    };
    let content = status.as_ref().map(|status| match status {
        Status::Reading(fraction) => html! {
            <><p>{ format!("Reading… {:.0}%", 100.0 * fraction) }</p>{ dismiss("Cancel") }</>
        },
        Status::Choosing(catalogue) => {
            let earlier = Request::clone(&request);
            let on_pick =
                read.reform(move |lists| Request { chosen: Some(lists), ..earlier.clone() });
            html! {
                <Picker catalogue={catalogue.clone()} {on_pick} on_close={&close}>
                    { alternatives(&catalogue.0.notes.concat(), &request, &read) }
                </Picker>
            }
        }
        Status::Read(notes) => html! {
            <>
                <p>{ notes.join(" ") }</p>
                { alternatives(&notes.concat(), &request, &read) }
                { dismiss("Dismiss") }
            </>
        },
        Status::Failed(cause) => html! {
            <>{ error(cause) }{ alternatives(cause, &request, &read) }{ dismiss("Dismiss") }</>
        },
    });
    let status = match (&*status, content) {
        (Some(Status::Choosing(_)), Some(dialog)) => dialog,
        (_, Some(content)) => {
            html! { <div class="import" role="status" data-testid="import">{ content }</div> }
        }
        (_, None) => html! {},
    };
    Import {
        on_files: read.reform(|files| Request { files, ..Request::default() }),
        on_paste: if_some(&read, |event: Event| pasted_table(&event)),
        status,
    }
}
