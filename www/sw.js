// The site's one service worker. It adds the headers that threads need, and keeps the site for
// offline use.
//
// It knows no version: the page lists its own files. So a deployment never waits for one service
// worker to replace another, which Chromium puts off if a request arrives during the hand-over.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const SCOPE = worker.registration.scope;
// Several copies of the site may share an origin.
const CACHE = `trieset ${SCOPE} `;
/** Where the page before the current one is kept. Tabs may still be open on it. */
const EARLIER_PAGE = `${SCOPE}?earlier`;

/** These have their content's hash in their address, so any kept copy is the right one. */
const HASHED = /^(app-[0-9a-f]{8,}[._]|workers-[0-9a-f]{16}\/)/;
const WORKER_FILE = /^workers-/;
const PAGE = /^(index\.html)?$/;

const NETWORK_PATIENCE_MS = 4000;
/** A local server that is slow is still there, and may be another project's. */
const IS_LOCAL = /^(localhost|127\.[\d.]+|\[::1\])$/.test(worker.location.hostname);

/** @type {Promise<unknown>} */
let lastChange = Promise.resolve();

/**
 * Changes the cache after all earlier changes have ended.
 * @param {() => Promise<unknown>} change
 */
function inTurn(change) {
  lastChange = lastChange.then(change, change);
  return lastChange;
}

/**
 * The files that a page lists, or nothing if it is not our page.
 * @param {Response | undefined} page
 */
async function filesOf(page) {
  if (!page?.ok || !page.headers.get("Content-Type")?.includes("html")) return undefined;
  const html = await page.clone().text();
  return html.match(/name="trieset-files" content="([^"]*)"/)?.[1].split(" ");
}

/** @param {string} url */
function pathOf(url) {
  return url.slice(SCOPE.length).replace(/[?#].*/, "");
}

/** @param {string} url */
function kept(url) {
  return caches.match(url, { cacheName: CACHE, ignoreVary: true });
}

/** @param {string[]} paths */
async function keepFiles(paths) {
  const cache = await caches.open(CACHE);
  const found = await Promise.all(paths.map((path) => HASHED.test(path) && kept(path)));
  const missing = paths.filter((_, index) => !found[index]);
  await cache.addAll(missing.map((path) => new Request(path, { cache: "no-cache" })));
}

/** The first release kept a cache for each version, under a longer name. */
async function cacheNames() {
  const names = await caches.keys();
  return names.filter((name) => name.startsWith(CACHE));
}

async function hasKeptWorker() {
  const ours = await Promise.all((await cacheNames()).map((name) => caches.open(name)));
  const requests = await Promise.all(ours.map((cache) => cache.keys()));
  return requests.flat().some(({ url }) => WORKER_FILE.test(pathOf(url)));
}

/** @param {string[]} wanted */
async function dropAllBut(wanted) {
  const cache = await caches.open(CACHE);
  for (const { url } of await cache.keys()) {
    const path = pathOf(url);
    if (path !== "" && !wanted.includes(path)) await cache.delete(url);
  }
  for (const name of await cacheNames()) {
    if (name !== CACHE) await caches.delete(name);
  }
}

/**
 * Makes `page` the one that opens offline. Its files come first, so a failure changes nothing.
 * @param {Response} page
 * @param {string[]} files
 */
async function keepPage(page, files) {
  const cache = await caches.open(CACHE);
  const current = await kept(SCOPE);
  if ((await current?.clone().text()) === (await page.clone().text())) return;
  const wantsWorker = await hasKeptWorker();
  await keepFiles(files.filter((path) => wantsWorker || !WORKER_FILE.test(path)));
  const earlierFiles = await filesOf(current);
  if (current) await cache.put(EARLIER_PAGE, current);
  await cache.put(SCOPE, page);
  if (earlierFiles) await dropAllBut([...files, ...earlierFiles]);
}

/** The worker is large, so it is kept only once the page has asked for it. */
async function keepWorker() {
  const files = (await filesOf(await kept(SCOPE))) ?? [];
  await keepFiles(files.filter((path) => WORKER_FILE.test(path)));
}

/** Another site has this address now. A service worker outlives its site unless it leaves. */
async function stepAside() {
  await worker.registration.unregister();
  for (const name of await cacheNames()) await caches.delete(name);
}

/**
 * Fetches the page. It fails if the host is out of reach or in trouble, which says nothing of whose
 * site it has. `followUp` is the work that remains: keeping our page, or leaving another's.
 * @param {Request | string} request
 * @returns {Promise<{ response: Response, followUp: Promise<unknown> }>}
 */
async function visit(request) {
  const response = await fetch(request, { cache: "no-cache" });
  const isTrouble = response.status >= 500 || response.status === 429;
  if (isTrouble && (await kept(SCOPE))) throw new Error(`the host answered ${response.status}`);
  // A browser hides where a redirect leads, and some hosts send index.html to its folder.
  if (response.type === "opaqueredirect") {
    return { response, followUp: visit(SCOPE).then(({ followUp }) => followUp) };
  }
  const files = await filesOf(response);
  if (!files) return { response, followUp: inTurn(stepAside) };
  const copy = response.clone();
  return { response: isolated(response), followUp: inTurn(() => keepPage(copy, files)) };
}

/** @param {Response} response */
function isolated(response) {
  const headers = new Headers(response.headers);
  headers.set("Cross-Origin-Opener-Policy", "same-origin");
  headers.set("Cross-Origin-Embedder-Policy", "require-corp");
  const { body, status, statusText } = response;
  return new Response(body, { status, statusText, headers });
}

/**
 * The page comes from the network when it can, so that a deployment shows at once.
 * @param {Promise<Response>} fresh
 */
async function freshOrKeptPage(fresh) {
  const page = await kept(SCOPE);
  if (!page) return fresh;
  const late = new Promise((_, reject) => IS_LOCAL || setTimeout(reject, NETWORK_PATIENCE_MS));
  const first = /** @type {Promise<Response>} */ (Promise.race([fresh, late]));
  return first.catch(() => isolated(page));
}

/** @param {Request} request */
async function hashedFile(request) {
  const copy = await caches.match(request, { ignoreVary: true });
  return isolated(copy ?? (await fetch(request)));
}

/** @param {Request} request */
async function icon(request) {
  return fetch(request).catch(async () => (await kept(request.url)) ?? Response.error());
}

/** @param {FetchEvent} event */
function route(event) {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(SCOPE)) return;
  const path = pathOf(request.url);
  if (request.mode === "navigate") {
    // Other pages may live under the scope. They are left alone, but may mean that we have moved out.
    const visited = visit(PAGE.test(path) ? request : SCOPE);
    event.waitUntil(visited.then(({ followUp }) => followUp).catch(() => {}));
    if (PAGE.test(path))
      event.respondWith(freshOrKeptPage(visited.then(({ response }) => response)));
  } else if (HASHED.test(path)) {
    event.respondWith(hashedFile(request));
  } else if (/^(icon[-.]|manifest\.webmanifest$)/.test(path)) {
    event.respondWith(icon(request));
  }
}

async function install() {
  const { followUp } = await visit(SCOPE);
  await followUp;
  await worker.skipWaiting();
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("message", (event) => event.waitUntil(inTurn(keepWorker)));
worker.addEventListener("fetch", route);
