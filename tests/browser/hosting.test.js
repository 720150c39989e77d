// Hosts, frames, and browsers that lack something. Every host here has a sub-path.

import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { chromium } from "playwright-core";
import {
  QUICK_BENCH,
  button,
  eventually,
  field,
  host,
  newPage,
  open,
  shows,
  threadsOf,
} from "./harness.js";
import { ISOLATION, chromiumPath } from "./support.js";

test("a host that sets the isolation headers has threads without a service worker", async (t) => {
  const page = await open(t, QUICK_BENCH, { headers: ISOLATION, serviceWorkers: "block" });
  assert.deepEqual(await threadsOf(page), [1, 2, 1, 2]);
});

test("a host without headers gets threads by one reload, which keeps the sets", async (t) => {
  const page = await open(t, QUICK_BENCH.replace("view=bench", "sets=1"));
  let loads = 0;
  page.on("load", () => loads++);
  await field(page, "S1").fill("4, 5");
  await button(page, "Benchmark").click();
  assert.deepEqual(await threadsOf(page), [1, 2, 1, 2]);
  await button(page, "Explore").click();
  assert.deepEqual([loads, await field(page, "S1").inputValue()], [1, "4, 5"]);
});

test("a service worker that installs slowly still gives threads", async (t) => {
  const [site, page] = [await host(t), await newPage(t)];
  const delays = [6000];
  const isInstalling = (path) => path === "index.html" && site.requests.includes("sw.js");
  site.override = (path) => (isInstalling(path) ? setTimeout(delays.pop() ?? 0) : undefined);
  await page.goto(site.url + QUICK_BENCH);
  assert.deepEqual(await threadsOf(page), [1, 2, 1, 2]);
  assert.deepEqual(delays, []);
});

test("with service workers blocked it runs on one thread, and says why", async (t) => {
  const page = await open(t, QUICK_BENCH, { serviceWorkers: "block" });
  await shows(page, "bench-threads", /service worker .* is blocked/);
  assert.deepEqual(await threadsOf(page), [1, 1]);
});

test("inside another site's frame it runs on one thread, and offers a tab", async (t) => {
  const [site, other, page] = [await host(t), await host(t), await newPage(t)];
  other.override = () =>
    `<iframe width="1200" height="700" src="${site.url}${QUICK_BENCH}"></iframe>`;
  await page.goto(other.url.replace("127.0.0.1", "localhost"));
  const frame = page.frameLocator("iframe");
  await shows(frame, "bench-threads", /another site's frame.*Open it in its own tab/);
  assert.deepEqual(await threadsOf(frame), [1, 1]);
});

test("it can be installed", async (t) => {
  // A private window, which the other tests use, installs nothing.
  const context = await chromium.launchPersistentContext("", { executablePath: chromiumPath() });
  t.after(() => context.close());
  const page = await context.newPage();
  await page.goto((await host(t)).url);
  const devtools = await context.newCDPSession(page);
  assert.deepEqual((await devtools.send("Page.getInstallabilityErrors")).installabilityErrors, []);
});

test("a browser without JavaScript, wasm or SIMD is told so", async (t) => {
  const site = await host(t, { headers: ISOLATION });
  const cases = [
    [{ javaScriptEnabled: false }, () => {}, /needs JavaScript and WebAssembly/],
    [{}, () => delete window.WebAssembly, /needs WebAssembly, which this browser lacks/],
    [{}, () => (WebAssembly.validate = () => false), /no WebAssembly SIMD/],
  ];
  for (const [options, lack, message] of cases) {
    const page = await newPage(t, { expectErrors: true, ...options });
    await page.addInitScript(lack);
    await page.goto(site.url + QUICK_BENCH);
    if (message.source.includes("SIMD")) await page.getByTestId("bench-run").click();
    await eventually(() => page.locator("body").innerText(), message);
  }
});
