// The one service worker of the site. It adds the headers that threads need, and keeps the site for offline use.
// The build fills in the version and the files.

const VERSION = "__VERSION__";
const FILES = ["__FILES__"];

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const SCOPE = worker.registration.scope;
// Several copies of the site may share an origin.
const PREFIX = `trieset ${SCOPE} `;
const NETWORK_PATIENCE_MS = 4000;

/** @param {string} path */
const isBenchmark = (path) => path.startsWith("workers-");

/** This site's caches, oldest first. */
async function cacheNames() {
  return (await caches.keys()).filter((name) => name.startsWith(PREFIX));
}

/** @param {string[]} paths */
async function keep(paths) {
  const cache = await caches.open(PREFIX + VERSION);
  const kept = await Promise.all(paths.map((path) => cache.match(path)));
  await cache.addAll(paths.filter((_, index) => !kept[index]).map((path) => new Request(path, { cache: "no-cache" })));
}

async function install() {
  const page = await fetch(SCOPE, { cache: "no-cache" });
  // In the middle of a deployment the page may be another version's. Failing leaves the old cache in use.
  if (!(await page.clone().text()).includes(VERSION)) throw new Error("the page and the service worker differ");
  const earlier = await Promise.all((await cacheNames()).map(async (name) => (await caches.open(name)).keys()));
  const hadBenchmark = earlier.flat().some((request) => isBenchmark(request.url.slice(SCOPE.length)));
  await keep(FILES.filter((path) => hadBenchmark || !isBenchmark(path)));
  await (await caches.open(PREFIX + VERSION)).put(SCOPE, page);
  await worker.skipWaiting();
}

/** The version before stays, for tabs that are still open on it. */
async function activate() {
  const others = (await cacheNames()).filter((name) => name !== PREFIX + VERSION);
  await Promise.all(others.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * The page comes from the network when it can, so that a deployment shows at once. Every script and module that it
 * names has its content in its address, so any cached copy is the right one.
 * @param {Request} request
 */
async function respond(request) {
  const own = { cacheName: PREFIX + VERSION, ignoreVary: true };
  const path = request.url.slice(SCOPE.length).replace(/[?#].*/, "");
  if (path !== "" && path !== "index.html") {
    return (await caches.match(request, own)) ?? (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
  }
  const cached = await caches.match(SCOPE, own);
  const fresh = fetch(request, { cache: "no-cache" });
  if (!cached) return fresh;
  const late = /** @type {Promise<Response>} */ (new Promise((resolve) => setTimeout(resolve, NETWORK_PATIENCE_MS, cached)));
  return Promise.race([fresh.then((response) => (response.status < 400 ? response : cached), () => cached), late]);
}

/** @param {Response} response */
function isolated(response) {
  if (response.status === 0) return response;
  const headers = new Headers(response.headers);
  headers.set("Cross-Origin-Opener-Policy", "same-origin");
  headers.set("Cross-Origin-Embedder-Policy", "require-corp");
  return new Response(response.body, { status: response.status, statusText: response.statusText, headers });
}

/**
 * Other pages may live under the scope, and isolation could break them.
 * @param {Request} request
 */
function isOurs({ method, url, mode }) {
  return method === "GET" && url.startsWith(SCOPE) && (mode !== "navigate" || /^(index\.html)?([?#]|$)/.test(url.slice(SCOPE.length)));
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("message", (event) => event.waitUntil(keep(FILES.filter(isBenchmark))));
worker.addEventListener("fetch", (event) => {
  if (isOurs(event.request)) event.respondWith(respond(event.request).then(isolated));
});
