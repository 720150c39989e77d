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
    [3, 256_000, 42, 7],
  );
  assert.deepEqual(
    [...report.results, ...report.split_results].filter(
      (row) => !row.verified || !(row.median_us > 0),
    ),
    [],
  );
  await shows(page, "bench-conditions", /Left out 1 list shorter than 4,096/);
  await shows(
    page,
    "bench-verdict",
    /On one thread .*fastest.* is smallest.*leaves out 1 of the 4 lists/,
  );
  assert.equal(await page.getByTestId("bench-table").locator("tr").count(), 6);
  await button(page, "Show all 21 contenders").click();
  await shows(page, "bench-claims", /Roaring1\.07 to 1\.91.*PEF.*RUP/);
  await shows(page, "bench-why", /Density.*Clustering.*Runs.*Unpacked/);
  await shows(
    page,
    "bench-next",
    /trieset bench mine\.docs\.gz --count 6 .*fn main.*console\.log/s,
  );
  await shows(page, "bench-table", /roaring crate/);
  assert.equal(await page.getByTestId("bench-speed-up").locator("tr").count(), 21);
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
  assert.match(await save("SVG"), /Our byte trie.*leaves out 1 query.*>=1\+1&lt;img.*wasm/);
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
  const own = await runBenchmark(page);
  await page.getByText("its times are not comparable").waitFor();
  assert.equal(await page.getByText(/^The loaded report$|µs, loaded/).count(), 0);
  await page.getByTestId("bench-load").setInputFiles(file("own.json", JSON.stringify(own)));
  await page.getByRole("columnheader", { name: "µs, loaded (wasm)" }).waitFor();
  await page.getByText("The loaded report", { exact: true }).waitFor();
});

test("results are marked once the data changes, and outlast a run that fails", async (t) => {
  const page = await openBench(t, QUICK_BENCH);
  await runBenchmark(page);
  assert.equal(await page.getByTestId("bench-outdated").count(), 0);
  await page.getByTestId("bench-file").setInputFiles(file("one.txt", "1-9"));
  await shows(page, "bench-outdated", /earlier run, on Generated, shaped like Gov2/);
  await assert.rejects(runBenchmark(page), /but it has only 1 list with 9 elements/);
  await shows(page, "bench-conditions", /^Generated, shaped like Gov2/);
});

test("each operation runs for the contenders that have it", async (t) => {
  const page = await openBench(t, "#view=bench&only=byte-trie,bitset,gallop&rounds=1&threads=1");
  await page.getByTestId("bench-file").setInputFiles(file("mine.docs", LISTS));
  for (const [op, contenders] of Object.entries({ count: 3, contains: 3, union: 2 })) {
    await page.getByLabel("Operation").selectOption(op);
    const report = await runBenchmark(page);
    assert.deepEqual(
      [report.op, report.results.filter((row) => row.verified).length],
      [op, contenders],
    );
  }
  await shows(page, "bench-verdict", /sorted arrays did not run, because it has no union/);
  assert.match(page.url(), /op=union/);
});

test("a mark of the theorem's plot opens its query, and Back finds the results", async (t) => {
  const page = await openBench(t, "#view=bench&only=trie-v,merge&rounds=1&threads=1&count=1");
  const sets = file("paper.txt", "cats: 1,3,7-12\ndogs: 2,5,7,12,15");
  await page.getByTestId("bench-file").setInputFiles(sets);
  await runBenchmark(page);
  await page.getByLabel("Time against", { exact: true }).selectOption("Alternation δ");
  await shows(page, "bench-theorem", /Certificate 10, δ 8, 13 elements.*99th percentile/);
  await page.locator(".dots circle").last().click();
  await shows(page, "notice", /This is query 1 of the benchmark/);
  assert.equal(await field(page, "cats").inputValue(), "cats: 1,3,7-12");
  await page.goBack();
  await button(page, "the slowest").click();
  await page.getByTestId("figure").waitFor();
});

test("the benchmark says so when its own code cannot be fetched", async (t) => {
  const page = await openBench(t, "", { expectErrors: true });
  page.site.override = (path) => (path.endsWith("whole_page_bg.wasm") ? "not wasm" : undefined);
  await button(page, "Benchmark").click();
  await shows(page, "bench-loader", /The benchmark cannot start: its code could not be loaded/);
});

test("a browser that cannot share memory runs on one thread, and says so plainly", async (t) => {
  const page = await openBench(t, QUICK_BENCH);
  const refusal = 'throw new DOMException("The object can not be cloned.", "DataCloneError")';
  const refusing = (script) => script.replace("port.postMessage(start)", refusal);
  page.site.override = (path) =>
    path.endsWith("/pool.js") ? refusing(readFileSync(join(DIST, path), "utf8")) : undefined;
  await runBenchmark(page);
  await shows(page, "bench-conditions", /One thread: this browser cannot share memory/);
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
