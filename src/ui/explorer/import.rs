//! Files and pasted tables for the explorer. The worker reads them, so that the readers stay out of
//! the page.

use super::picker::Picker;
use crate::MAX_UNIVERSE;
use crate::bench::protocol::{Catalogue, Preview, Reading, Reply, Task};
use crate::input::{Format, ReadAs, parse_set};
use crate::ui::browser::worker::{NOT_LOADED, Running, crash_message};
use crate::ui::preview;
use crate::ui::session::Action;
use crate::ui::state::MOST_SETS;
use crate::ui::widgets::{App, Dialog, Same, if_some};
use std::rc::Rc;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{ClipboardEvent, File};
use yew::prelude::*;

const LARGEST_READ_OFFLINE: f64 = 8e6;
const READ_OFFLINE: &str =
    "The full reader could not be downloaded, so each line was read as a typed set.";
const NEEDS_READER: &str = "This file needs the full reader, which could not be downloaded. You \
    may be offline. Once it has opened a file, it works offline too. Until then, a text file with \
    one set on each line will open";

#[derive(Clone, PartialEq)]
enum Status {
    Reading(f64),
    Choosing(Same<Catalogue>, Preview),
    /// The sets wait until the user takes them.
    Found(Preview, Vec<String>),
    /// Lists that the user picked are in use.
    Picked,
    Failed(String),
}

#[derive(Clone, Default, PartialEq)]
struct Request {
    files: Vec<File>,
    read_as: ReadAs,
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

/// Pasted text as a file, unless the field can read it as the one set that it is.
fn pasted_file(event: &Event) -> Option<Request> {
    let clipboard = wasm_bindgen::JsCast::dyn_ref::<ClipboardEvent>(event)?.clipboard_data()?;
    let text = clipboard.get_data("text").ok()?;
    let lines = text.trim().lines().count();
    let cells = text.lines().next()?.split('\t').count();
    if is_one_column(&text) || (lines < 2 && !is_printed_by_a_program(&text)) {
        return None;
    }
    event.prevent_default();
    let parts = js_sys::Array::of1(&text.as_str().into());
    let file = File::new_with_str_sequence(&parts, "pasted text").ok()?;
    let is_bare_sheet = cells > 1 && lines >= cells && !text.contains(char::is_alphabetic);
    let format = if is_bare_sheet { Format::Columns } else { Format::Auto };
    Some(Request {
        files: vec![file],
        read_as: ReadAs { format, ..ReadAs::default() },
        chosen: None,
    })
}

/// Whether a line has a type's name, several lists, R's `[1]`, a gap, or a bitmap in it.
fn is_printed_by_a_program(line: &str) -> bool {
    let brackets = line.matches(['(', '[', '{']).count();
    let is_bitmap =
        ["OjA", "OzA", "3a30", "3b30", "3A30", "3B30"].iter().any(|start| line.contains(start));
    let is_misleading = (brackets > 1 && !line.contains("..")) || line.contains(" ... ");
    let is_refused = parse_set(line, MAX_UNIVERSE).is_err();
    is_misleading
        || line.trim_start().starts_with("[1] ")
        || (is_refused && (brackets > 0 || is_bitmap))
}

fn is_one_column(text: &str) -> bool {
    let is_number = |line: &str| line.trim().bytes().all(|byte| byte.is_ascii_digit());
    text.lines().all(|line| is_number(line) && !line.contains('\t'))
}

/// The sets of plain text files, for when the worker is out of reach.
async fn read_without_worker(request: Request) -> Option<Vec<String>> {
    let mut sets = Vec::new();
    for file in &request.files {
        if file.size() > LARGEST_READ_OFFLINE || request.read_as.format == Format::Columns {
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
        read_as: request.read_as.clone(),
        most_sets: MOST_SETS,
        chosen: request.chosen.clone(),
    };
    let asked = request.clone();
    let on_reply = Callback::from(move |reply| match reply {
        Reply::Read(reading) => report.emit(match *reading {
            Reading { catalogue: Some(lists), preview, .. } => {
                Status::Choosing(Same(Rc::new(lists)), preview)
            }
            Reading { texts, .. } if asked.chosen.is_some() => {
                send.emit(Action::ReplaceSets(texts));
                Status::Picked
            }
            Reading { preview, texts, .. } => Status::Found(preview, texts),
        }),
        Reply::Refused(cause) => report.emit(Status::Failed(cause)),
        Reply::Crashed(detail) if detail == NOT_LOADED => {
            let reading = read_without_worker(asked.clone());
            let report = report.clone();
            spawn_local(async move {
                let Some(texts) = reading.await else {
                    return report.emit(Status::Failed(NEEDS_READER.into()));
                };
                let notes = vec![READ_OFFLINE.into()];
                let preview = Preview { total: texts.len() as u64, notes, ..Preview::default() };
                report.emit(Status::Found(preview, texts));
            });
        }
        Reply::Crashed(detail) => report.emit(Status::Failed(crash_message(&detail))),
        Reply::Progress { fraction, .. } => report.emit(Status::Reading(fraction)),
        Reply::Started | Reply::Report { .. } | Reply::Excerpt { .. } => {}
    });
    Running::start(&task, &request.files, None, on_reply)
}

/// The buttons that take the sets which were found, in place of the user's or beside them.
fn take_buttons(app: &App, found: &[String], close: &Callback<()>) -> Html {
    let button = |label: &'static str, class: &'static str, texts: Vec<String>| {
        let (send, close) = (app.send.clone(), close.clone());
        let onclick = move |_| {
            send.emit(Action::ReplaceSets(texts.clone()));
            close.emit(());
        };
        html! { <button {class} {onclick}>{ label }</button> }
    };
    let own = app.state.sets.iter().filter(|text| !text.trim().is_empty());
    let all = Vec::from_iter(own.map(|text| text.to_string()).chain(found.iter().cloned()));
    html! {
        <div class="row">
            { button("Use these sets", "primary", found.to_vec()) }
            if all.len() <= MOST_SETS { { button("Add to mine", "", all) } }
        </div>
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
    let whole = Request { chosen: None, ..Request::clone(&request) };
    let files = request.files.clone();
    let read_otherwise =
        read.reform(move |read_as| Request { files: files.clone(), read_as, chosen: None });
    let content = status.as_ref().map(|status| match status {
        Status::Reading(fraction) => {
            html! { <p>{ format!("Reading… {:.0}%", 100.0 * fraction) }</p> }
        }
        Status::Choosing(catalogue, found) => {
            let on_pick =
                read.reform(move |lists| Request { chosen: Some(lists), ..whole.clone() });
            html! {
                <Picker catalogue={catalogue.clone()} {on_pick} on_close={&close}>
                    { preview::view(found, &request.read_as, &read_otherwise) }
                </Picker>
            }
        }
        Status::Found(found, texts) => html! {
            <>
                { preview::view(found, &request.read_as, &read_otherwise) }
                { take_buttons(app, texts, &close) }
            </>
        },
        Status::Picked => html! {
            <>
                <button class="link" onclick={read.reform(move |_| whole.clone())}>
                    { "Choose other lists" }
                </button>
                <button class="link" onclick={close.reform(drop)}>{ "Dismiss" }</button>
            </>
        },
        Status::Failed(cause) => preview::failure(cause, &request.read_as, &read_otherwise),
    });
    let status = match (&*status, content) {
        (Some(Status::Choosing(..)), Some(dialog)) => dialog,
        (Some(Status::Picked), Some(content)) => html! { <div class="import">{ content }</div> },
        (_, Some(content)) => html! {
            <Dialog title="What we read" test_id="import" on_close={&close}>
                <div role="status">{ content }</div>
            </Dialog>
        },
        (_, None) => html! {},
    };
    Import {
        on_files: read.reform(|files| Request { files, ..Request::default() }),
        on_paste: if_some(&read, |event: Event| pasted_file(&event)),
        status,
    }
}
