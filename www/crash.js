// A trap ends a pool thread as a rejection. It may hold the allocator's lock, so no wasm can be used to report it.

/** @param {string} channelName */
export function reportCrashes(channelName) {
  const channel = new BroadcastChannel(channelName);
  addEventListener("unhandledrejection", ({ reason }) =>
    channel.postMessage(JSON.stringify({ Crashed: String(reason) })),
  );
}
