// Measures the time and memory that long tables of pairs take to read.

import { statSync } from "node:fs";
import { runBenchmark } from "../../tests/browser/support.js";
import { peakOfCommand, tabMegabytes } from "./memory.js";
import { figure, printTable } from "./tables.js";
import { finish, machine, openBenchmark, writePairs } from "./tools.js";

const BUDGET_MIB = 64;

/** @param {number} start */
const secondsSince = (start) => figure((performance.now() - start) / 1000);

/** @param {string[]} commandArguments */
async function natively(commandArguments) {
  const start = performance.now();
  const peak = await peakOfCommand(commandArguments);
  return `${secondsSince(start)} s / ${figure(peak)} MB`;
}

/** @param {string} file */
async function inThePage(file) {
  const page = await openBenchmark({ file, only: "byte-trie", rounds: 1, memory: BUDGET_MIB });
  const start = performance.now();
  await runBenchmark(page);
  const measured = `${secondsSince(start)} s / ${figure(await tabMegabytes("VmHWM"))} MB`;
  await page.close();
  return measured;
}

const rows = [];
for (const millions of [5, 50]) {
  const file = writePairs("pairs.csv", millions * 1e6);
  const run = ["--only=byte-trie", "--rounds=1", `--memory=${BUDGET_MIB}`];
  rows.push([
    `${millions} million rows, ${figure(statSync(file).size / 1e6)} MB`,
    await natively(["intersect", file, "--sets=tag1,tag2"]),
    await natively(["bench", file, ...run]),
    await inThePage(file),
  ]);
}
console.log(`Measured on ${machine()}.`);
const header = ["Time / peak memory", "`intersect`, two sets", "`bench`", "The page's benchmark"];
printTable("Reading files", header, rows);
await finish();
