// Offline use, deployments, and the next project at the same address.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { PAPER, QUICK_BENCH, open, shows, threadsOf } from "./harness.js";
import { DIST, eventually, runBenchmark } from "./support.js";

const versionOf = (page) => page.locator("meta[name=trieset-version]").getAttribute("content");

/** The version that would open offline. */
function keptVersion(page) {
  return page.evaluate(async () => {
    const html = await (await caches.match("./"))?.text();
    return html?.match(/trieset-version" content="(\w+)/)[1];
  });
}

function keptWorkers(page) {
  return page.evaluate(async () => {
    const requests = await (await caches.open((await caches.keys())[0])).keys();
    return requests.filter(({ url }) => url.endsWith("worker_bg.wasm")).length;
  });
}

function leftovers(page) {
  return page.evaluate(async () => {
    const registrations = await navigator.serviceWorker.getRegistrations();
    return registrations.length + (await caches.keys()).length;
  });
}

function scratchFolder(t) {
  const folder = fs.mkdtempSync(join(tmpdir(), "trieset-"));
  t.after(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The built site as another deployment, whose worker always refuses with `word`. */
function deployment(t, word) {
  const site = scratchFolder(t);
  const worker = join(scratchFolder(t), "worker");
  const edit = (path, change) => fs.writeFileSync(path, change(fs.readFileSync(path, "utf8")));
  const unstamped = (_, name) => `trieset-${name}" content="__${name.toUpperCase()}__`;
  fs.cpSync(DIST, site, { recursive: true });
  const workers = fs.readdirSync(site).find((name) => name.startsWith("workers-"));
  fs.renameSync(join(site, workers), worker);
  edit(join(worker, "worker.js"), (js) => js.replace("wasm.connect(channel)", `throw "${word}"`));
  edit(join(site, "index.html"), (html) =>
    html.replace(/trieset-(\w+)" content="[^"]*/g, unstamped),
  );
  execFileSync(process.execPath, [join(DIST, "../scripts/lib/finish-site.js"), site, worker]);
  return site;
}

async function visitedOnce(t, link = "") {
  const page = await open(t, link);
  await eventually(
    () => page.evaluate(() => navigator.serviceWorker.controller?.state),
    "activated",
  );
  return page;
}

test("after one visit the explorer works offline", async (t) => {
  const page = await visitedOnce(t, `${PAPER}&step=end`);
  await page.site.close();
  await page.reload();
  await shows(page, "result", "{7, 12}");
});

test("once opened, the benchmark works offline, with threads", async (t) => {
  const page = await open(t, QUICK_BENCH);
  await page.getByTestId("bench-run").waitFor();
  await eventually(() => keptWorkers(page), 1);
  await page.site.close();
  await page.reload();
  assert.deepEqual(await threadsOf(page), [1, 2, 1, 2]);
});

test("a deployment shows on the next load, while an open tab keeps all of its own version", async (t) => {
  const old = await open(t, QUICK_BENCH);
  await old.getByTestId("bench-run").waitFor();
  await eventually(() => keptWorkers(old), 1);
  const oldVersion = await versionOf(old);
  old.site.folder = deployment(t, "newer");
  const fresh = await old.context().newPage();
  await fresh.goto(old.site.url + QUICK_BENCH);
  const newVersion = await versionOf(fresh);
  assert.notEqual(newVersion, oldVersion);
  await assert.rejects(runBenchmark(fresh), /newer/);
  await eventually(() => keptVersion(fresh), newVersion);
  assert.deepEqual(await threadsOf(old), [1, 2, 1, 2]);
  await old.site.close();
  await old.reload();
  assert.equal(await versionOf(old), newVersion);
  await assert.rejects(runBenchmark(old), /newer/);
});

test("only two versions are kept, and a rollback is a deployment like any other", async (t) => {
  const page = await open(t, QUICK_BENCH);
  await page.getByTestId("bench-run").waitFor();
  await eventually(() => keptWorkers(page), 1);
  for (const folder of [deployment(t, "second"), deployment(t, "third"), DIST]) {
    page.site.folder = folder;
    await page.reload();
    await eventually(() => keptVersion(page), await versionOf(page));
    await eventually(() => keptWorkers(page), 2);
  }
});

const NEXT_PROJECTS = {
  "has a page of its own": ["index.html", ""],
  "is opened at another path": ["dashboard.html", "dashboard.html"],
  "has nothing at our address": ["other.html", ""],
};

for (const [kind, [file, path]] of Object.entries(NEXT_PROJECTS)) {
  test(`it leaves when the next project at its address ${kind}`, async (t) => {
    const page = await visitedOnce(t);
    page.site.folder = scratchFolder(t);
    fs.writeFileSync(join(page.site.folder, file), "<h1>Another project</h1>");
    fs.writeFileSync(join(page.site.folder, "icon.svg"), "their icon");
    await page.goto(`${page.site.url}${path}?next`);
    assert.doesNotMatch(await page.content(), /trieset/);
    assert.equal(await page.evaluate(() => crossOriginIsolated), false);
    assert.equal(await page.evaluate(async () => (await fetch("icon.svg")).text()), "their icon");
    await eventually(() => leftovers(page), 0);
  });
}

test("a host in trouble is not taken for another project", async (t) => {
  const page = await visitedOnce(t, `${PAPER}&step=end`);
  page.site.status = 503;
  await page.reload();
  await shows(page, "result", "{7, 12}");
  assert.equal(await leftovers(page), 2);
});
