// A static host with no special headers, and a real browser, for the tests and the measuring scripts.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const DIST = fileURLToPath(new URL("../../dist", import.meta.url));
export const LAPTOP = { width: 1366, height: 768 };
export const PHONE = { width: 375, height: 740 };
export const ISOLATION = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".png": "image/png",
};

/**
 * Serves `folder` under a sub-path on loopback. Setting `host.folder` deploys another version,
 * and `host.override` can answer a path with its own text, or delay the answer.
 * @param {{ folder?: string, headers?: Record<string, string>, base?: string }} options
 */
export async function serve({ folder = DIST, headers = {}, base = "/courses/trieset/" } = {}) {
  const host = {
    folder,
    url: "",
    status: 200,
    /** @type {string[]} */
    requests: [],
    /** @type {(path: string) => string | undefined | Promise<void>} */
    override: () => undefined,
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? "", "http://host");
    const path = pathname.slice(base.length) || "index.html";
    const file = join(host.folder, path);
    const exists = pathname.startsWith(base) && existsSync(file) && statSync(file).isFile();
    const body = (await host.override(path)) ?? (exists ? readFileSync(file) : undefined);
    host.requests.push(path);
    response
      .writeHead(body === undefined ? 404 : host.status, {
        "Content-Type": TYPES[extname(path)] ?? "text/plain",
        ...headers,
      })
      .end(body ?? "Not found");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
  host.url = `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}${base}`;
  return host;
}

/**
 * @param {string} variable An environment variable that may name the browser.
 * @param {string[]} commands
 */
export function findBrowser(variable, commands) {
  const search = commands.map((command) => `command -v ${command}`).join(" || ");
  return process.env[variable] ?? execFileSync("sh", ["-c", search], { encoding: "utf8" }).trim();
}

export const chromiumPath = () =>
  findBrowser("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]);
export const launch = () => chromium.launch({ executablePath: chromiumPath() });

/**
 * Waits until `read` gives `want`, or text that matches it.
 * @param {() => unknown} read
 * @param {unknown} want
 */
export async function eventually(read, want, patienceMs = 15_000) {
  const deadline = Date.now() + patienceMs;
  for (;;) {
    const got = await read();
    try {
      return want instanceof RegExp ? assert.match(String(got), want) : assert.deepEqual(got, want);
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
}

/**
 * Presses Run, and waits for the report or an error.
 * @param {import("playwright-core").Page} page
 */
export async function runBenchmark(page, timeout = 120_000) {
  const [report, error] = [page.getByTestId("bench-report"), page.getByTestId("bench-error")];
  await page.getByTestId("bench-run").click();
  await report.or(error).first().waitFor({ state: "attached", timeout });
  if (await error.count()) throw new Error((await error.textContent()) ?? "");
  return JSON.parse((await report.textContent()) ?? "");
}
