// Times `scripts/serve` in a fresh clone, with no tool and no crate cached.

import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { launch, runBenchmark } from "../../tests/browser/support.js";

const URL = "http://127.0.0.1:8391/";
const EDITED_FILE = "src/ui/explorer/dock.rs";
const EDITS = 5;

const scratch = fs.mkdtempSync(join(tmpdir(), "trieset-first-run-"));
const clone = join(scratch, "clone");
execFileSync("git", ["clone", "--quiet", ".", clone]);

const isOurs = (/** @type {string} */ folder) => /tools.bin$|node_modules.\.bin$/.test(folder);
const folders = (process.env.PATH ?? "").split(delimiter);
const env = {
  ...process.env,
  PATH: folders.filter((folder) => !isOurs(folder)).join(delimiter),
  TRIESET_CACHE: join(scratch, "cache"),
  CARGO_HOME: join(scratch, "cargo"),
};

const started = performance.now();
const server = spawn("scripts/serve", ["--port", "8391"], {
  cwd: clone,
  env,
  detached: true,
  stdio: ["ignore", 2, 2],
});

const secondsSince = (/** @type {number} */ start) => (performance.now() - start) / 1000;
const minutesSoFar = () => `${(secondsSince(started) / 60).toFixed(1)} min`;

/** @param {RegExp} sign */
async function untilServed(sign) {
  const html = async () => (await fetch(URL)).text();
  while (!sign.test(await html().catch(() => ""))) {
    if (server.exitCode !== null) throw new Error("scripts/serve has ended");
    await sleep(500);
  }
}

/**
 * Changes one word, and waits until the open page shows it.
 * @param {import("playwright-core").Page} page
 * @param {string} source
 * @param {string} word
 */
async function timeEdit(page, source, word) {
  const start = performance.now();
  fs.writeFileSync(join(clone, EDITED_FILE), source.replace('"Play"', `"${word}"`));
  await page.getByRole("button", { name: word }).waitFor({ timeout: 120_000 });
  return secondsSince(start);
}

try {
  await untilServed(/trieset-version/);
  const browser = await launch();
  const page = await browser.newPage();
  await page.goto(URL);
  await page.getByTestId("figure").waitFor();
  console.log(`| The explorer on screen | ${minutesSoFar()} |`);

  await untilServed(/content="workers-/);
  const benchmark = await browser.newPage();
  await benchmark.goto(`${URL}#view=bench&only=byte-trie&rounds=1&count=5`);
  await runBenchmark(benchmark);
  await benchmark.close();
  console.log(`| A benchmark run | ${minutesSoFar()} |`);

  const source = fs.readFileSync(join(clone, EDITED_FILE), "utf8");
  const times = [];
  for (let edit = 0; edit < EDITS; edit++) times.push(await timeEdit(page, source, `Go${edit}`));
  console.log(`| An edit reloaded, slowest of ${EDITS} | ${Math.max(...times).toFixed(1)} s |`);
  await browser.close();
} finally {
  if (server.exitCode === null && server.pid) process.kill(-server.pid);
  await sleep(1000);
  fs.rmSync(scratch, { recursive: true, force: true });
}
