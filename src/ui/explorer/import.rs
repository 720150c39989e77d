//! Files and pasted tables for the explorer. The worker reads them, so that the readers stay out of
//! the page.

use crate::bench::protocol::{Reply, Task};
use crate::input::Format;
use crate::ui::browser::worker::{Running, crash_message};
use crate::ui::session::Action;
use crate::ui::state::MOST_SETS;
use crate::ui::widgets::{App, error, if_some};
use web_sys::{ClipboardEvent, File};
use yew::prelude::*;

#[derive(Clone, PartialEq)]
enum Status {
    Reading(f64),
    Read(Vec<String>),
    Failed(String),
}

#[derive(Clone, PartialEq)]
pub(crate) struct Import {
    pub on_files: Callback<Vec<File>>,
    pub on_paste: Callback<Event>,
    /// How the files were read, with a way to read them otherwise.
    pub status: Html,
}

/// A pasted table as a file, with the way to read it. One line is left to the field.
fn pasted_table(event: &Event) -> Option<(Vec<File>, Format)> {
    let text = wasm_bindgen::JsCast::dyn_ref::<ClipboardEvent>(event)?
        .clipboard_data()?
        .get_data("text")
        .ok()?;
    let lines = text.trim().lines().count();
    let cells = text.lines().next()?.split('\t').count();
    // One column of numbers pastes into the field as one set, as it is.
    if lines < 2
        || text.lines().all(|line| {
            line.trim().bytes().all(|byte| byte.is_ascii_digit()) && !line.contains('\t')
        })
    {
        return None;
    }
    event.prevent_default();
    let file =
        File::new_with_str_sequence(&js_sys::Array::of1(&text.as_str().into()), "pasted text")
            .ok()?;
    Some((vec![file], if cells > 1 && lines >= cells { Format::Columns } else { Format::Auto }))
}

#[hook]
pub(crate) fn use_import(app: &App) -> Import {
    let request = use_state(|| None::<(Vec<File>, Format, u32)>);
    let status = use_state(|| None);
    let send = app.send.clone();
    let report = status.setter();
    let is_reading = matches!(*status, Some(Status::Reading(_)));
    use_effect_with((*request).clone().filter(|_| is_reading), move |request| {
        let on_reply = Callback::from(move |reply| {
            report.set(Some(match reply {
                Reply::Sets { texts, notes } => {
                    send.emit(Action::ReplaceSets(texts));
                    Status::Read(notes)
                }
                Reply::Refused(cause) => Status::Failed(cause),
                Reply::Crashed(detail) => Status::Failed(crash_message(&detail)),
                Reply::Progress { fraction, .. } => Status::Reading(fraction),
                _ => Status::Reading(0.0),
            }));
        });
        let start = |(files, format, _): &(Vec<File>, Format, u32)| {
            Running::start(
                &Task::ReadSets { format: *format, most_sets: MOST_SETS },
                files,
                None,
                on_reply,
            )
        };
        let running = request.as_ref().and_then(start);
        move || drop(running)
    });
    let read = {
        let request = request.clone();
        let status = status.setter();
        Callback::from(move |(files, format)| {
            request.set(Some((files, format, request.as_ref().map_or(0, |earlier| earlier.2 + 1))));
            status.set(Some(Status::Reading(0.0)));
        })
    };
    let files = request.as_ref().map(|request| request.0.clone()).unwrap_or_default();
    let again = |label: &'static str, format| {
        let files = files.clone();
        html! {
            <button class="link" onclick={read.reform(move |_| (files.clone(), format))}>
                { label }
            </button>
        }
    };
    let alternatives = |said: &str| match said {
        _ if said.contains(".docs") => {
            html! {
                <>
                    { again("Read with a header", Format::Docs) }
                    { again("Read without one", Format::DocsHeaderless) }
                </>
            }
        }
        _ if ["JSON", "CIFF", "Roaring"].iter().any(|format| said.contains(format)) => html! {},
        _ => {
            html! {
                <>
                    { again("Read as rows", Format::Rows) }
                    { again("Read as columns", Format::Columns) }
                </>
            }
        }
    };
    let dismiss = |label: &'static str| {
        let status = status.setter();
        html! { <button class="link" onclick={move |_| status.set(None)}>{ label }</button> }
    };
    let content = status.as_ref().map(|status| match status {
        Status::Reading(fraction) => {
            html! {
                <><p>{ format!("Reading… {:.0}%", 100.0 * fraction) }</p>{ dismiss("Cancel") }</>
            }
        }
        Status::Read(notes) => {
            html! {
                <>
                    <p>{ notes.join(" ") }</p>
                    { alternatives(&notes.concat()) }
                    { dismiss("Dismiss") }
                </>
            }
        }
        Status::Failed(cause) => html! {
            <>{ error(cause) }{ alternatives(cause) }{ dismiss("Dismiss") }</>
        },
    });
    Import {
        on_files: read.reform(|files| (files, Format::Auto)),
        on_paste: if_some(&read, |event: Event| pasted_table(&event)),
        status: content
            .map(|content| {
                html! { <div class="import" role="status" data-testid="import">{ content }</div> }
            })
            .unwrap_or_default(),
    }
}
