// Loads the worker's wasm, with a thread pool if asked, and drives one task to its end.

import { threadPorts } from "./pool.js";

/**
 * @typedef {object} Start
 * @property {string} channel
 * @property {string} task
 * @property {MessagePort[]} ports One for each thread of the pool, if there is one.
 * @property {File[]} files
 * @property {File | undefined} log
 */

const MODULE = "./wasm/worker.js";
const PAGES_PER_MIB = 16;

let hidden = false;
let wasHidden = false;

/** Phones refuse to reserve a large shared memory, so ask for less until one fits. */
function sharedMemory() {
  for (let mebibytes = 4096; ; mebibytes /= 2) {
    try {
      return new WebAssembly.Memory({
        initial: 8 * PAGES_PER_MIB,
        maximum: mebibytes * PAGES_PER_MIB,
        shared: true,
      });
    } catch (error) {
      if (mebibytes <= 128) throw error;
    }
  }
}

/**
 * Lets messages in.
 * @param {number} milliseconds
 */
function pause(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** @param {Start} start */
async function run({ channel, task, ports, files, log }) {
  const wasm = await import(MODULE);
  // Shared memory can be made on any page. Only sending it to other threads needs isolation.
  await wasm.default({ memory: sharedMemory() });
  wasm.connect(channel);
  const threads = threadPorts.push(...ports);
  if (threads > 1) await wasm.initThreadPool(threads);
  const job = new wasm.Job(task, files, log, threads > 1);
  for (let rest = job.advance(); rest !== undefined; rest = job.advance()) {
    await pause(rest);
    // Browsers slow a hidden tab, so its times do not count.
    if (wasHidden) job.dropLastRound();
    while (hidden) await pause(100);
    wasHidden = false;
  }
}

self.onmessage = (/** @type {MessageEvent<Start | boolean>} */ { data }) => {
  if (typeof data === "boolean") {
    hidden = data;
    wasHidden ||= data;
  } else {
    run(data).catch((error) =>
      new BroadcastChannel(data.channel).postMessage(JSON.stringify({ Crashed: String(error) })),
    );
  }
};
