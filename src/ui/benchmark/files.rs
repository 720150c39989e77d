//! Shows what the chosen files hold, before a run uses them.

use crate::bench::protocol::{Preview, Reply, Task};
use crate::input::{Format, ReadAs};
use crate::ui::browser::worker::{Running, crash_message};
use crate::ui::preview;
use crate::ui::session::Action;
use web_sys::File;
use yew::prelude::*;

type Outcome = Result<Preview, String>;

fn start(files: &[File], read_as: ReadAs, report: Callback<Outcome>) -> Option<Running> {
    let on_reply = Callback::from(move |reply| match reply {
        Reply::Read(reading) => report.emit(Ok(reading.preview)),
        Reply::Refused(cause) => report.emit(Err(cause)),
        Reply::Crashed(detail) => report.emit(Err(crash_message(&detail))),
        _ => {}
    });
    Running::start(&Task::Preview(read_as), files, None, on_reply)
}

fn write_to_link(send: &Callback<Action>, old: &ReadAs, new: ReadAs) {
    let fields = |read_as: ReadAs| {
        let format = (read_as.format != Format::Auto).then(|| read_as.format.id().to_owned());
        [format, read_as.key, read_as.element]
    };
    let changes = fields(old.clone()).into_iter().zip(fields(new));
    for (key, (old, new)) in ["format", "key", "element"].into_iter().zip(changes) {
        if old != new {
            send.emit(Action::ChooseBenchField { key, text: new.unwrap_or_default() });
        }
    }
}

/// Reading waits while a run is under way, because it would disturb the timing.
#[hook]
pub(super) fn use_preview(
    files: &[File],
    read_as: &ReadAs,
    is_running: bool,
    is_open: bool,
    send: &Callback<Action>,
) -> Html {
    let latest = use_state(|| None::<((Vec<File>, ReadAs), Outcome)>);
    let request = (files.to_vec(), read_as.clone());
    let outcome = latest.as_ref().filter(|(read, _)| *read == request).map(|(_, outcome)| outcome);
    let is_due = !files.is_empty() && outcome.is_none() && !is_running;
    let setter = latest.setter();
    use_effect_with(is_due.then_some(request), move |request| {
        let running = request.clone().and_then(|request| {
            let (files, read_as) = request.clone();
            start(
                &files,
                read_as,
                (move |outcome| setter.set(Some((request.clone(), outcome)))).into(),
            )
        });
        move || drop(running)
    });
    let (send, old) = (send.clone(), read_as.clone());
    let on_change = Callback::from(move |new| write_to_link(&send, &old, new));
    let content = match outcome {
        Some(Ok(found)) => preview::view(found, read_as, &on_change),
        Some(Err(cause)) => preview::failure(cause, read_as, &on_change),
        None if is_due => html! { <p>{ "Reading the files. You can press Run meanwhile." }</p> },
        None => return html! {},
    };
    html! {
        <details class="import" open={is_open} data-testid="import">
            <summary>{ "What we read" }</summary>
            <div role="status">{ content }</div>
        </details>
    }
}
