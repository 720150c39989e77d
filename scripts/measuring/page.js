// Measures what a visitor waits for, and the memory that long use and huge files take.

import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { DIST, runBenchmark } from "../../tests/browser/support.js";
import { LARGE_INPUT_COLUMNS, largeInputs } from "./drawing.js";
import { peakOfCommand, tabMegabytes } from "./memory.js";
import { figure, printTable } from "./tables.js";
import { browser, finish, machine, openBenchmark, site, writeDocs } from "./tools.js";

/** @type {[string, string][]} */
const rows = [];

async function firstDownload() {
  const page = await browser.newPage();
  await page.goto(site.url);
  await page.evaluate(() => navigator.serviceWorker.ready);
  const bytes = [...new Set(site.requests)].reduce(
    (sum, path) => sum + gzipSync(readFileSync(join(DIST, path))).length,
    0,
  );
  rows.push(["First visit, every file gzipped", `${figure(bytes / 1000)} KB`]);
  await page.close();
}

async function defaultRun() {
  const page = await openBenchmark({});
  const start = performance.now();
  const first = page
    .getByTestId("bench-verdict")
    .waitFor()
    .then(() => performance.now());
  await runBenchmark(page);
  rows.push([
    "Default benchmark: first result / end",
    `${figure(((await first) - start) / 1000)} / ${figure((performance.now() - start) / 1000)} s`,
  ]);
  await page.getByTestId("bench-run").click();
  await page.getByText("Round 1:").waitFor({ timeout: 0 });
  const cancelled = performance.now();
  await page.getByTestId("bench-cancel").click();
  await page.getByTestId("bench-run").waitFor();
  const idle = performance.now();
  while (page.workers().length > 0) await sleep(10);
  rows.push([
    "Cancel: until Run is back / until the workers are gone",
    `${figure(idle - cancelled)} / ${figure(performance.now() - cancelled)} ms`,
  ]);
  await page.close();
}

async function twentyRuns() {
  const page = await openBenchmark({ only: "byte-trie,roaring", rounds: 1 });
  /** @type {string[]} */
  const after = [];
  for (let run = 0; run < 20; run++) {
    await runBenchmark(page);
    await sleep(3000);
    after.push(figure(await tabMegabytes("VmRSS")));
  }
  rows.push([
    "The tab's memory after run 1 / 5 / 10 / 20",
    `${[1, 5, 10, 20].map((run) => after[run - 1]).join(" / ")} MB`,
  ]);
  await page.close();
}

async function hugeFile() {
  const file = writeDocs(
    "huge.docs",
    Array.from({ length: 120_000 }, (_, list) => (list % 200 ? 3000 : 700_000)),
  );
  const [what, only] = [
    `A ${figure(statSync(file).size / 1e9)} GB \`.docs\` file`,
    "byte-trie,roaring",
  ];
  const page = await openBenchmark({ file, only, rounds: 1 });
  let start = performance.now();
  console.error((await runBenchmark(page, 0)).data.notes.join(" "));
  rows.push([
    `${what} in the page: time / the tab's peak memory`,
    `${figure((performance.now() - start) / 1000)} s / ${figure(await tabMegabytes("VmHWM"))} MB`,
  ]);
  await page.close();
  start = performance.now();
  const peak = await peakOfCommand(["bench", file, "--only", only, "--rounds", "1"]);
  rows.push([
    "The same natively",
    `${figure((performance.now() - start) / 1000)} s / ${figure(peak)} MB`,
  ]);
}

await firstDownload();
const largeInputRows = await largeInputs();
if (process.argv[2] !== "drawing") {
  await defaultRun();
  await twentyRuns();
  await hugeFile();
}
console.log(`Measured on ${machine()}.`);
printTable("The page", ["What", "Measured"], rows);
printTable("Large inputs in the explorer, in ms", LARGE_INPUT_COLUMNS, largeInputRows);
await finish();
