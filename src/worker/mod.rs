//! The worker's Rust side: it reads files and runs the benchmark, and replies on a broadcast
//! channel.
//!
//! The channel reaches the page from any thread, even while the coordinating one is blocked on a
//! thread that died.

#[cfg(all(target_arch = "wasm32", feature = "worker-threads"))]
mod allocator;
mod file;
mod sets;

use crate::bench::protocol::{Reply, Task};
use crate::bench::report::Environment;
use crate::bench::runner::Runner;
use crate::bench::workload::Workload;
use std::cell::Cell;
use std::sync::OnceLock;
use std::time::Duration;
use wasm_bindgen::prelude::*;
use web_sys::{BroadcastChannel, File};
use web_time::Instant;

#[cfg(feature = "worker-threads")]
pub use wasm_bindgen_rayon::init_thread_pool;

/// Drawing progress takes a core from the timing. So it is told seldom, and the page is given time
/// to paint it.
const PROGRESS_EVERY: Duration = Duration::from_millis(400);
const PAINT_MS: u32 = 25;

static CHANNEL_NAME: OnceLock<String> = OnceLock::new();

thread_local! {
    static CHANNEL: Option<BroadcastChannel> =
        CHANNEL_NAME.get().and_then(|name| BroadcastChannel::new(name).ok());
}

fn reply(reply: &Reply) {
    if let Ok(json) = serde_json::to_string(reply) {
        CHANNEL.with(|channel| channel.as_ref().map(|channel| channel.post_message(&json.into())));
    }
}

#[wasm_bindgen(module = "/www/crash.js")]
extern "C" {
    #[wasm_bindgen(js_name = reportCrashes)]
    fn report_crashes(channel_name: &str);
}

/// Names the channel for every thread, and sends panics there.
#[wasm_bindgen]
pub fn connect(channel_name: String) {
    _ = CHANNEL_NAME.set(channel_name);
    std::panic::set_hook(Box::new(|panic| reply(&Reply::Crashed(panic.to_string()))));
}

/// A task that has begun. `www/worker.js` advances it, and yields in between.
#[wasm_bindgen]
pub struct Job {
    runner: Option<Runner>,
    last_told: Instant,
}

#[wasm_bindgen]
impl Job {
    /// Loads the task's input. Without a pool, rayon is never called.
    #[wasm_bindgen(constructor)]
    pub fn new(task: &str, files: Vec<File>, log: Option<File>, has_pool: bool) -> Job {
        if has_pool {
            rayon::broadcast(|_| CHANNEL_NAME.get().map(|name| report_crashes(name)));
        }
        reply(&Reply::Started);
        let runner =
            start(task, files, log).map_err(|cause| reply(&Reply::Refused(cause))).ok().flatten();
        Job { runner, last_told: Instant::now() }
    }

    /// Does the next piece of work. Returns the milliseconds to pause before the next, or nothing
    /// at the end.
    pub fn advance(&mut self) -> Option<u32> {
        let runner = self.runner.as_mut()?;
        if runner.status().is_none() {
            let mut report = runner.report();
            let buffer =
                wasm_bindgen::memory().unchecked_into::<js_sys::WebAssembly::Memory>().buffer();
            let size = js_sys::Reflect::get(&buffer, &"byteLength".into())
                .ok()
                .and_then(|size| size.as_f64());
            report.environment.peak_memory_bytes = size.map(|size| size as u64);
            reply(&Reply::Report { json: report.to_json(), is_complete: true });
            return None;
        }
        runner.advance();
        let is_due = runner.has_news() || self.last_told.elapsed() > PROGRESS_EVERY;
        let Some((text, fraction)) = runner.status().filter(|_| is_due) else { return Some(0) };
        reply(&Reply::Progress { text, fraction });
        self.last_told = Instant::now();
        if runner.has_news() {
            reply(&Reply::Report { json: runner.report().to_json(), is_complete: false });
            return Some(3 * PAINT_MS);
        }
        Some(PAINT_MS)
    }

    /// Repeats the last round, during which the tab was hidden.
    #[wasm_bindgen(js_name = dropLastRound)]
    pub fn drop_last_round(&mut self) {
        self.runner.iter_mut().for_each(Runner::drop_last_round);
    }
}

fn start(task: &str, files: Vec<File>, log: Option<File>) -> Result<Option<Runner>, String> {
    let mut files = files.into_iter().map(file::source).collect::<Result<Vec<_>, _>>()?;
    let mut log = log.map(file::source).transpose()?;
    let shown = Cell::new(-1.0);
    let progress = |fraction: f64| {
        if fraction - shown.get() >= 0.005 {
            shown.set(fraction);
            reply(&Reply::Progress { text: "Loading the lists".into(), fraction });
        }
    };
    match serde_json::from_str(task).map_err(|error| error.to_string())? {
        Task::ReadSets { read_as, most_sets, chosen } => {
            let reading = sets::read(&mut files, &read_as, most_sets, chosen, &progress)?;
            reply(&Reply::Read(reading.into()));
            Ok(None)
        }
        Task::Preview(read_as) => {
            reply(&Reply::Read(sets::preview(&mut files, &read_as, &progress)?.into()));
            Ok(None)
        }
        Task::Excerpt { settings, query, most_sets } => {
            let workload = Workload::load(&settings, &mut files, log.as_mut(), &progress)?;
            let excerpt = workload.excerpt(query, most_sets)?;
            reply(&Reply::Excerpt { texts: excerpt.texts, note: excerpt.note });
            Ok(None)
        }
        Task::Benchmark { settings, platform, cores, threads, thread_note } => {
            let workload = Workload::load(&settings, &mut files, log.as_mut(), &progress)?;
            Ok(Some(Runner::new(
                workload,
                &settings,
                Environment { platform, cores, threads, thread_note, ..Environment::default() },
            )))
        }
    }
}
