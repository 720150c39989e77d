//! One task in a worker of its own. Dropping the handle ends the worker, which cancels the task and
//! frees its memory.

use super::threads::Thread;
use super::{document, hosting, random_seed};
use crate::bench::protocol::{Reply, Task};
use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use js_sys::{Array, Object, Reflect};
use std::cell::Cell;
use std::rc::Rc;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{BroadcastChannel, File, MessageEvent, Worker, WorkerOptions, WorkerType};
use yew::Callback;

/// A thread pool can hang as it starts, without any error. This also has to cover the download.
const START_MS: u32 = 20_000;

const NO_SIMD: &str = "this browser has no WebAssembly SIMD, which reading files and the \
                       benchmark need. It arrived in Chrome 91, Firefox 89 and Safari 16.4. \
                       Typing sets works without it";
pub(crate) const NOT_LOADED: &str =
    "its code could not be loaded. You may be offline, or the site was updated and needs a reload";

pub(crate) const NOT_BUILT: &str = "the code that reads files and runs the benchmark is still \
    being built. The page will reload by itself when it is ready";

/// The folder of the worker's files. There is none while `scripts/serve` is building them.
pub(crate) fn folder() -> Option<String> {
    let meta = document().query_selector("meta[name=trieset-workers]").ok()??;
    meta.get_attribute("content").filter(|folder| !folder.is_empty())
}

pub(crate) struct Running {
    worker: Worker,
    _threads: Vec<Thread>,
    channel: BroadcastChannel,
    _listeners: [EventListener; 3],
    _deadline: Timeout,
}

impl Running {
    /// Every failure, even one to start, arrives as a reply.
    pub fn start(
        task: &Task,
        files: &[File],
        log: Option<&File>,
        on_reply: Callback<Reply>,
    ) -> Option<Self> {
        if !hosting::has_simd() {
            on_reply.emit(Reply::Refused(NO_SIMD.into()));
            return None;
        }
        let Some(folder) = folder() else {
            on_reply.emit(Reply::Refused(NOT_BUILT.into()));
            return None;
        };
        hosting::keep_worker_offline();
        let started = Self::spawn(&folder, task, files, log, on_reply.clone());
        started
            .map_err(|_| on_reply.emit(Reply::Crashed("the browser would not start it".into())))
            .ok()
    }

    fn spawn(
        folder: &str,
        task: &Task,
        files: &[File],
        log: Option<&File>,
        on_reply: Callback<Reply>,
    ) -> Result<Self, JsValue> {
        let options = WorkerOptions::new();
        let name = format!("trieset-{}", random_seed());
        options.set_type(WorkerType::Module);
        let channel = BroadcastChannel::new(&name)?;
        let worker = Worker::new_with_options(&format!("{folder}/worker.js"), &options)?;

        let pool_size = match *task {
            Task::Benchmark { threads: threads @ 2.., .. } => threads,
            _ => 0,
        };
        let ports = Array::new();
        let mut threads = Vec::new();
        for _ in 0..pool_size {
            let on_error = on_reply.reform(|()| Reply::Crashed(NOT_LOADED.into()));
            let (thread, port) = Thread::start(folder, &options, on_error)?;
            threads.push(thread);
            ports.push(&port);
        }
        let json = serde_json::to_string(task).map_err(|error| error.to_string())?;
        let start = Object::new();
        let fields = [
            ("channel", name.into()),
            ("task", json.into()),
            ("ports", ports.clone().into()),
            ("files", Array::from_iter(files).into()),
        ];
        for (key, value) in fields.into_iter().chain(log.map(|log| ("log", JsValue::from(log)))) {
            Reflect::set(&start, &key.into(), &value)?;
        }
        worker.post_message_with_transfer(&start, &ports)?;
        let tell_visibility = {
            let worker = worker.clone();
            move || _ = worker.post_message(&document().hidden().into())
        };
        tell_visibility();

        let has_replied = Rc::new(Cell::new(false));
        let replied = has_replied.clone();
        let on_message = on_reply.clone();
        let on_error = on_reply.clone();
        let listeners = [
            EventListener::new(&channel, "message", move |event| {
                let text =
                    event.unchecked_ref::<MessageEvent>().data().as_string().unwrap_or_default();
                replied.set(true);
                on_message.emit(
                    serde_json::from_str(&text)
                        .unwrap_or_else(|error| Reply::Crashed(error.to_string())),
                );
            }),
            EventListener::new(&worker, "error", move |_| {
                on_error.emit(Reply::Crashed(NOT_LOADED.into()))
            }),
            EventListener::new(&document(), "visibilitychange", move |_| tell_visibility()),
        ];
        let deadline = Timeout::new(START_MS, move || {
            if !has_replied.get() {
                on_reply.emit(Reply::Crashed(format!(
                    "it did not start within {} seconds",
                    START_MS / 1000
                )));
            }
        });
        Ok(Self { worker, _threads: threads, channel, _listeners: listeners, _deadline: deadline })
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.worker.terminate();
        self.channel.close();
    }
}

/// A crash as a sentence. Wasm shows a failed allocation only as an `unreachable` trap.
pub(crate) fn crash_message(detail: &str) -> String {
    let is_memory =
        ["unreachable", "memory", "capacity overflow"].iter().any(|sign| detail.contains(sign));
    let advice = if is_memory {
        " It most likely ran out of memory: choose fewer contenders or a smaller memory budget."
    } else {
        ""
    };
    format!("The worker stopped: {}.{advice}", crate::text::shortened(detail, 240))
}
