// Opens the built site for one test. Every test also fails on a script error or a request to another host.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after } from "node:test";
import { LAPTOP, eventually, launch, runBenchmark, serve } from "./support.js";

export { eventually };

export const PAPER = "#sets=1,3,7-12;2,5,7,12,15&u=16";
export const QUICK_BENCH = "#view=bench&only=byte-trie,roaring&count=5&rounds=1&threads=2";

const browser = await launch();
after(() => browser.close());

export async function host(t, options) {
  const started = await serve(options);
  t.after(started.close);
  return started;
}

export async function newPage(t, { expectErrors = false, ...options } = {}) {
  const context = await browser.newContext({
    viewport: LAPTOP,
    reducedMotion: "reduce",
    ...options,
  });
  const faults = [];
  context.setDefaultTimeout(30_000);
  context.on("weberror", (error) => expectErrors || faults.push(error.error().message));
  context.on(
    "request",
    (request) =>
      /^(blob:|data:|http:\/\/(127\.0\.0\.1|localhost):)/.test(request.url()) ||
      faults.push(request.url()),
  );
  t.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  return context.newPage();
}

export async function open(t, link = "", { headers, ...options } = {}) {
  const site = await host(t, { headers });
  const page = await newPage(t, options);
  await page.goto(site.url + link);
  await page.locator(".page").waitFor();
  return Object.assign(page, { site });
}

export async function threadsOf(page) {
  const report = await runBenchmark(page);
  return report.results.map((row) => row.verified && row.threads);
}

export const shows = (page, testId, want) =>
  eventually(() => page.getByTestId(testId).textContent(), want);
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const field = (page, name) => page.getByRole("textbox", { name, exact: true });
export const file = (name, content) => ({
  name,
  mimeType: "application/octet-stream",
  buffer: Buffer.from(content),
});

export async function choose(page, menu, item) {
  await page.locator("summary", { hasText: menu }).click();
  await page.getByRole("button", { name: item }).click();
}

export async function download(page, action) {
  const [saved] = await Promise.all([page.waitForEvent("download"), action()]);
  return readFileSync(await saved.path());
}

/** The bytes of a `.docs` file. */
export function docs(universe, lists) {
  return Buffer.from(
    Uint32Array.from([[universe], ...lists].flatMap((list) => [list.length, ...list])).buffer,
  );
}

export const multiples = (of, below) =>
  Array.from({ length: Math.ceil(below / of) }, (_, index) => index * of);
