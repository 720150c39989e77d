//! The service worker, and the cross-origin isolation that threads need.

use super::{history, window};
use gloo_timers::future::TimeoutFuture;
use js_sys::{Reflect, Uint8Array, WebAssembly};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{
    ServiceWorker, ServiceWorkerContainer, ServiceWorkerRegistration, ServiceWorkerState,
};

const RELOADED_KEY: &str = "trieset-reloaded-for-threads";
/// The longest wait for a service worker that is still installing, or for the reload.
const PATIENCE_MS: u32 = 30_000;
const POLL_MS: u32 = 25;

/// A module whose one function returns `i8x16.splat(0)`.
const SIMD_PROBE: &[u8] =
    b"\0asm\x01\0\0\0\x01\x05\x01\x60\0\x01\x7b\x03\x02\x01\0\x0a\x08\x01\x06\0\x41\0\xfd\x0f\x0b";

/// Why the benchmark has only one thread.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Obstacle {
    Framed,
    NoServiceWorker,
    StillNotIsolated,
}

impl Obstacle {
    pub fn explanation(self) -> &'static str {
        match self {
            Self::Framed => {
                "One thread: threads need cross-origin isolation, which a page inside another \
                 site's frame cannot get."
            }
            Self::NoServiceWorker => {
                "One thread: threads need cross-origin isolation. This host does not set its \
                 headers, and the service worker that would add them is blocked or needs HTTPS."
            }
            Self::StillNotIsolated => {
                "One thread: threads need cross-origin isolation, and this browser did not grant \
                 it after a reload."
            }
        }
    }
}

pub(crate) fn has_simd() -> bool {
    WebAssembly::validate(&Uint8Array::from(SIMD_PROBE)).unwrap_or(false)
}

pub(crate) fn cores() -> u64 {
    (window().navigator().hardware_concurrency() as u64).max(1)
}

/// Reading the property throws in a sandboxed frame, and gives nothing on plain `http:`.
fn service_workers() -> Option<ServiceWorkerContainer> {
    Reflect::get(&window().navigator(), &"serviceWorker".into()).ok()?.dyn_into().ok()
}

async fn register() -> Option<ServiceWorkerRegistration> {
    JsFuture::from(service_workers()?.register("sw.js")).await.ok()?.dyn_into().ok()
}

/// Makes the explorer work offline.
pub(crate) fn install() {
    spawn_local(async { _ = register().await });
}

/// The service worker, once it is fully active: a reload before that may pass it by. Installing
/// downloads the site, so on a slow machine or network it takes many seconds.
async fn activated_worker() -> Option<ServiceWorker> {
    let registration = register().await?;
    for _ in 0..PATIENCE_MS / POLL_MS {
        let oldest = registration.active().or(registration.waiting()).or(registration.installing());
        // With no worker left, the installation has failed.
        let worker = oldest?;
        if worker.state() == ServiceWorkerState::Activated {
            return Some(worker);
        }
        TimeoutFuture::new(POLL_MS).await;
    }
    None
}

/// Waits for the service worker, and asks it to keep the benchmark's code too.
async fn keep_benchmark_offline() -> Option<()> {
    activated_worker().await?.post_message(&"keep-benchmark".into()).ok()
}

pub(crate) fn keep_worker_offline() {
    spawn_local(async { _ = keep_benchmark_offline().await });
}

/// Gets the page isolated, by reloading it once under the service worker if it must. The link keeps
/// the state.
pub(crate) async fn isolate() -> Result<(), Obstacle> {
    let storage = window().session_storage().ok().flatten();
    if Reflect::get(&window(), &"crossOriginIsolated".into())
        .is_ok_and(|isolated| isolated.is_truthy())
    {
        storage.iter().for_each(|storage| _ = storage.remove_item(RELOADED_KEY));
        keep_worker_offline();
        return Ok(());
    }
    if window().top().ok().flatten().is_none_or(|top| !js_sys::Object::is(&top, &window())) {
        return Err(Obstacle::Framed);
    }
    keep_benchmark_offline().await.ok_or(Obstacle::NoServiceWorker)?;
    // Without a mark that survives the reload, this could loop.
    let unmarked = storage.filter(|storage| storage.get_item(RELOADED_KEY) == Ok(None));
    if unmarked.is_some_and(|storage| storage.set_item(RELOADED_KEY, "1").is_ok()) {
        history::flush();
        _ = window().location().reload();
        TimeoutFuture::new(PATIENCE_MS).await;
    }
    Err(Obstacle::StillNotIsolated)
}
