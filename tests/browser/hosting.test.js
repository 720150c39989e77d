// Hosts, frames, offline use, deployments, and browsers that lack something. Every host here has a sub-path.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { chromium } from "playwright-core";
import { PAPER, QUICK_BENCH, button, eventually, field, host, newPage, open, shows } from "./harness.js";
import { DIST, ISOLATION, chromiumPath, runBenchmark } from "./support.js";

const threadsOf = async (page) => (await runBenchmark(page)).results.map((row) => row.verified && row.threads);
const versionOf = (page) => page.locator("meta[name=trieset-version]").getAttribute("content");
const cachedVersions = (page) => page.evaluate(async () => (await caches.keys()).map((name) => name.split(" ").pop()));

function scratchFolder(t) {
  const folder = mkdtempSync(join(tmpdir(), "trieset-"));
  t.after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The built site as its next deployment, whose worker always refuses with the word "newer". */
function nextDeployment(t) {
  const folder = scratchFolder(t);
  cpSync(DIST, folder, { recursive: true });
  const workers = readdirSync(folder).find((name) => name.startsWith("workers-"));
  const edit = (path, change) => writeFileSync(join(folder, path), change(readFileSync(join(folder, path), "utf8")));
  renameSync(join(folder, workers), join(folder, "workers"));
  rmSync(join(folder, "sw.js"));
  edit("workers/worker.js", (script) => script.replace("wasm.connect(channel)", "throw 'newer'"));
  edit("index.html", (page) => page.replace(workers, "__WORKERS__").replace(/(trieset-version" content=")\w+/, "$1__VERSION__"));
  execFileSync(process.execPath, [join(DIST, "../scripts/lib/stamp-site.js"), folder]);
  return folder;
}

/** The new service worker takes over when the old one stops, which an attached debugger prevents unless told. */
async function finishHandOver(page) {
  const devtools = await page.context().newCDPSession(page);
  const states = () => page.evaluate(() => navigator.serviceWorker.ready.then((all) => [all.installing, all.waiting, all.active].map((worker) => worker?.state)));
  await devtools.send("ServiceWorker.enable");
  await eventually(async () => (await states())[0], undefined);
  await devtools.send("ServiceWorker.stopAllWorkers");
  await eventually(states, [undefined, undefined, "activated"]);
}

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

test("with service workers blocked it runs on one thread, and says why", async (t) => {
  const page = await open(t, QUICK_BENCH, { serviceWorkers: "block" });
  await shows(page, "bench-threads", /service worker .* is blocked/);
  assert.deepEqual(await threadsOf(page), [1, 1]);
});

test("inside another site's frame it runs on one thread, and offers a tab", async (t) => {
  const [site, other, page] = [await host(t), await host(t), await newPage(t)];
  other.override = () => `<iframe width="1200" height="700" src="${site.url}${QUICK_BENCH}"></iframe>`;
  await page.goto(other.url.replace("127.0.0.1", "localhost"));
  const frame = page.frameLocator("iframe");
  await shows(frame, "bench-threads", /another site's frame.*Open it in its own tab/);
  assert.deepEqual(await threadsOf(frame), [1, 1]);
});

test("after one visit the explorer works offline", async (t) => {
  const page = await open(t, `${PAPER}&step=end`);
  await page.evaluate(() => navigator.serviceWorker.ready);
  await page.site.close();
  await page.reload();
  await shows(page, "result", "{7, 12}");
});

test("once opened, the benchmark works offline, with threads", async (t) => {
  const page = await open(t, QUICK_BENCH);
  await page.getByTestId("bench-run").waitFor();
  const isKept = async () => (await (await caches.open((await caches.keys())[0])).keys()).some(({ url }) => url.includes("/threads/"));
  await eventually(() => page.evaluate(isKept), true);
  await page.site.close();
  await page.reload();
  assert.deepEqual(await threadsOf(page), [1, 2, 1, 2]);
});

test("a deployment shows on the next load, while an open tab keeps all of its own version", async (t) => {
  const old = await open(t, QUICK_BENCH);
  await threadsOf(old);
  const oldVersion = await versionOf(old);
  old.site.folder = nextDeployment(t);
  const fresh = await old.context().newPage();
  await fresh.goto(old.site.url + QUICK_BENCH);
  const newVersion = await versionOf(fresh);
  await assert.rejects(runBenchmark(fresh), /newer/);
  await eventually(() => cachedVersions(fresh), [oldVersion, newVersion]);
  await finishHandOver(fresh);
  assert.deepEqual(await threadsOf(old), [1, 2, 1, 2]);
  await old.site.close();
  await old.reload();
  assert.equal(await versionOf(old), newVersion);
  await assert.rejects(runBenchmark(old), /newer/);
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
