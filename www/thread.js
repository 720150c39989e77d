// One of rayon's threads. The page sends it a port, on which `pool.js` then sends the wasm.

/**
 * @param {MessagePort} port
 * @param {MessageEvent} start
 */
async function work(port, { data: { module, memory, script, receiver } }) {
  let wasm;
  try {
    wasm = await import(script);
    await wasm.default({ module_or_path: module, memory });
  } catch (error) {
    return port.postMessage(String(error));
  }
  port.postMessage(null);
  wasm.wbg_rayon_start_worker(receiver);
}

self.onmessage = (/** @type {MessageEvent<MessagePort>} */ { data: port }) => {
  port.onmessage = (start) => work(port, start);
};
