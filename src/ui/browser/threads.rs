//! The threads of a benchmark. www/pool.js says why the page creates them, and not its worker.

use gloo_events::EventListener;
use js_sys::Array;
use wasm_bindgen::prelude::*;
use web_sys::{Worker, WorkerOptions};
use yew::Callback;

#[wasm_bindgen]
extern "C" {
    type MessageChannel;

    #[wasm_bindgen(constructor)]
    fn new() -> MessageChannel;
    #[wasm_bindgen(method, getter)]
    fn port1(this: &MessageChannel) -> JsValue;
    #[wasm_bindgen(method, getter)]
    fn port2(this: &MessageChannel) -> JsValue;
}

/// It ends when it is dropped.
pub(super) struct Thread {
    worker: Worker,
    _on_error: EventListener,
}

impl Thread {
    /// Returns the thread, and a port to it.
    pub fn start(
        folder: &str,
        options: &WorkerOptions,
        on_error: Callback<()>,
    ) -> Result<(Self, JsValue), JsValue> {
        let worker = Worker::new_with_options(&format!("{folder}/thread.js"), options)?;
        let _on_error = EventListener::new(&worker, "error", move |_| on_error.emit(()));
        let thread = Self { worker, _on_error };
        let channel = MessageChannel::new();
        let own_port = channel.port1();
        thread.worker.post_message_with_transfer(&own_port, &Array::of1(&own_port))?;
        Ok((thread, channel.port2()))
    }
}

impl Drop for Thread {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}
