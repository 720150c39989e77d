// Takes the place of wasm-bindgen-rayon's script, which creates the threads inside the worker.
// Under a service worker, Firefox at times never returns from that. So the page creates them, and
// gives the worker a port to each.

/**
 * @typedef {object} PoolBuilder
 * @property {() => number} receiver
 * @property {() => string} mainJS
 * @property {() => void} build
 */

/** @type {MessagePort[]} */
export const threadPorts = [];

/**
 * Rayon calls this. It may build its pool only when every thread is waiting for work.
 * @param {WebAssembly.Module} module
 * @param {WebAssembly.Memory} memory
 * @param {PoolBuilder} builder
 */
export async function startWorkers(module, memory, builder) {
  const start = { module, memory, script: builder.mainJS(), receiver: builder.receiver() };
  const isReady = (/** @type {MessagePort} */ port) =>
    new Promise((resolve, reject) => {
      port.onmessage = ({ data: failure }) => (failure ? reject(failure) : resolve(undefined));
      port.postMessage(start);
    });
  await Promise.all(threadPorts.map(isReady));
  builder.build();
}
