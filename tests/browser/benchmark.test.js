// The benchmark's runs, its reports, and its faults.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import {
  QUICK_BENCH,
  button,
  docs,
  download,
  eventually,
  field,
  file,
  multiples,
  open,
  shows,
} from "./harness.js";
import { DIST, ISOLATION, runBenchmark } from "./support.js";

const LISTS = docs(300_000, [
  [1, 2],
  multiples(2, 300_000),
  multiples(3, 300_000),
  multiples(50, 300_000),
]);
const isWorker = (path) => /^workers-\w+\/worker\.js$/.test(path);
const rows = (report) =>
  report.results.map(({ id, threads, verified }) => `${id} ${threads} ${verified}`);

// Without the service worker's cache, a test can swap the worker's script.
const openBench = (t, link, options) =>
  open(t, link, { headers: ISOLATION, serviceWorkers: "block", ...options });

test("every contender is verified on a gzipped file, on one and two threads", async (t) => {
  const page = await openBench(t, "#view=bench&threads=2&rounds=1&count=6");
  await page.getByTestId("bench-file").setInputFiles(file("mine.docs.gz", gzipSync(LISTS)));
  const report = await runBenchmark(page);
  assert.deepEqual(
    [report.data.lists, report.data.integers, report.results.length, report.split_results.length],
    [3, 256_000, 38, 7],
  );
  assert.deepEqual(
    [...report.results, ...report.split_results].filter(
      (row) => !row.verified || !(row.median_us > 0),
    ),
    [],
  );
  await shows(page, "bench-conditions", /Left out 1 list shorter than 4,096/);
  await shows(page, "bench-verdict", /^On one thread .*fastest.* is smallest/);
  await shows(page, "bench-table", /roaring crate/);
  assert.equal(await page.getByTestId("bench-speed-up").locator("tr").count(), 19);
  assert.equal(await page.getByTestId("bench-space").locator("dt").count(), 12);
});

test("a query log keeps its list numbers, and a hostile file name stays text in every export", async (t) => {
  const page = await openBench(t, QUICK_BENCH);
  await page.getByTestId("bench-file").setInputFiles(file("=1+1<img src onerror=alert(1)>", LISTS));
  await page.getByTestId("bench-log").setInputFiles(file("log.txt", "7: 1 2\n 1\t99\n"));
  const report = await runBenchmark(page);
  assert.deepEqual(report.queries, {
    source: "log.txt",
    count: 1,
    mean_terms: 2,
    mean_result_len: 50_000,
    skipped: 1,
  });
  assert.equal(await page.locator("img").count(), 0);
  const save = async (format) =>
    String(await download(page, () => button(page, `Save ${format}`).click()));
  assert.deepEqual(JSON.parse(await save("JSON")), report);
  assert.match(await save("CSV"), /\r\n"'=1\+1<img/);
  assert.match(await save("SVG"), />=1\+1&lt;img/);
});

test("the form writes the link, and a wrong option is named", async (t) => {
  const page = await openBench(t, QUICK_BENCH);
  await page.getByText("Options").click();
  await page.getByLabel("merge").check();
  await field(page, "Seed").fill("x");
  await eventually(() => page.getByRole("alert").textContent(), /“x” is not a whole number/);
  assert.ok(await page.getByTestId("bench-run").isDisabled());
  await field(page, "Seed").fill("7");
  await eventually(() => page.url(), /only=byte-trie,roaring,merge.*seed=7/);
  await page.reload();
  const report = await runBenchmark(page);
  assert.deepEqual([report.seed, report.data.generated, report.results.length], [7, true, 6]);
});

test("a saved report loads alone or beside a run, and its table sorts and changes baseline", async (t) => {
  const page = await openBench(t, QUICK_BENCH);
  const column = (selector) => page.getByTestId("bench-table").locator(selector).allTextContents();
  await shows(page, "bench-published", /Gov2/);
  await page.getByTestId("bench-load").setInputFiles(file("notes.json", "{}"));
  await shows(page, "bench-error", /not a trieset report/);
  await page
    .getByTestId("bench-load")
    .setInputFiles(join(DIST, "../tests/fixtures/report-format-1.json"));
  await eventually(
    () => column("td:nth-child(4):not(.about)"),
    ["4.00× faster", "baseline", "tie", "5.00× slower"],
  );
  await shows(page, "bench-table", /Failed: /);
  await page.getByLabel("Baseline", { exact: true }).selectOption("byte-trie");
  await shows(page, "bench-table", /^byte-trie.*baseline.*4\.00× slower/);
  await button(page, "Bits/int").click();
  await shows(page, "bench-table", /^ipc/);
  await runBenchmark(page);
  await page.getByRole("columnheader", { name: "µs, loaded (native)" }).waitFor();
});

test("results stream in, and Cancel ends the workers and keeps them", async (t) => {
  const page = await openBench(t, "#view=bench&threads=2&rounds=1000");
  await page.getByTestId("bench-run").click();
  await shows(page, "bench-verdict", /^So far: /);
  await page.getByTestId("bench-cancel").click();
  await shows(page, "bench-verdict", /^Stopped early: /);
  await eventually(() => page.workers().length, 0);
  assert.ok(await page.getByTestId("bench-run").isEnabled());
});

test("a bad file gets its cause, and no worker outlives its run", async (t) => {
  const page = await openBench(t, QUICK_BENCH);
  await page.getByTestId("bench-file").setInputFiles(file("cut.docs", LISTS.subarray(0, 5000)));
  await assert.rejects(runBenchmark(page), /cut\.docs: .*list 1.*byte/);
  await page.getByTestId("bench-file").setInputFiles(file("whole.docs", LISTS));
  for (let run = 0; run < 3; run++)
    assert.equal((await runBenchmark(page)).data.name, "whole.docs");
  await eventually(() => page.workers().length, 0);
});

const FAULTS = {
  "runs out of memory": [
    (script) => script.replace("mebibytes = 4096", "mebibytes = 24"),
    /most likely ran out of memory/,
  ],
  throws: [
    (script) => script.replace("await pause(rest)", "null.broken"),
    /The worker stopped: TypeError/,
  ],
  "cannot be loaded": [() => "not a script", /could not be loaded/],
};

for (const [fault, [damage, message]] of Object.entries(FAULTS)) {
  test(`a worker that ${fault} gives a message, and Run works again on the same file`, async (t) => {
    const page = await openBench(t, QUICK_BENCH, { expectErrors: true });
    page.site.override = (path) =>
      isWorker(path) ? damage(readFileSync(join(DIST, path), "utf8")) : undefined;
    await page.getByTestId("bench-file").setInputFiles(file("large.txt", "0-2999999\n1-2999999"));
    await assert.rejects(runBenchmark(page), message);
    page.site.override = () => undefined;
    assert.equal((await runBenchmark(page)).data.name, "large.txt");
  });
}

test("a worker that never starts is given up", async (t) => {
  const page = await openBench(t, "#view=bench&threads=1");
  await page.clock.install();
  page.site.override = (path) => (isWorker(path) ? "" : undefined);
  await Promise.all([page.waitForEvent("worker"), page.getByTestId("bench-run").click()]);
  await page.clock.fastForward(21_000);
  await shows(page, "bench-error", /did not start within 20 seconds/);
  assert.ok(await page.getByTestId("bench-run").isEnabled());
});

test("a thread that dies is heard of at once, although the others wait for it", async (t) => {
  const page = await openBench(t, QUICK_BENCH, { expectErrors: true });
  const dies = (script) => script.replace(/}\s*$/, "throw new Error('thread died'); }");
  page.site.override = (path) =>
    path.endsWith("crash.js") ? dies(readFileSync(join(DIST, path), "utf8")) : undefined;
  assert.deepEqual(rows(await runBenchmark(page)), ["byte-trie 1 true", "roaring 1 true"]);
  await shows(page, "bench-conditions", /the thread pool failed \(Error: thread died\)/);
});

test("a thread pool that fails leaves one thread, and says so", async (t) => {
  const withoutPool = (script) =>
    script.replace("await wasm.initThreadPool(threads)", "throw new Error('no pool')");
  const page = await openBench(t, QUICK_BENCH);
  page.site.override = (path) =>
    isWorker(path) ? withoutPool(readFileSync(join(DIST, path), "utf8")) : undefined;
  const report = await runBenchmark(page);
  assert.deepEqual(rows(report), ["byte-trie 1 true", "roaring 1 true"]);
  await shows(page, "bench-conditions", /One thread: the thread pool failed \(Error: no pool\)/);
});
