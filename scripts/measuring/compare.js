// Runs the benchmark over the collections named and some generated ones, and prints the comparison
// as Markdown.

import { basename } from "node:path";
import { figure, geometricMeans, printTable, quantile } from "./tables.js";
import { finish, inChromium, machine, natively, writeDocs } from "./tools.js";

/** @import { Report, Row, Setup } from "./tools.js" */
/** @typedef {{ name: string, setup: Setup }} Collection */

const LONG = 4096;
const PASSES = 7;
const CLOSE_LOOK = { threads: 1, count: 300, rounds: 11 };

const files = process.argv.slice(2).map((file) => ({ name: basename(file).split(".")[0], file }));
/** @type {(data: string) => Collection} */
const generated = (data) => ({ name: `${data} (generated)`, setup: { data } });

/** @type {(rows: Row[], id: string, threads: number) => Row} */
function find(rows, id, threads) {
  const row = rows.find((row) => row.id === id && row.threads === threads);
  if (!row) throw new Error(`no result for ${id} on ${threads} threads`);
  return row;
}

/** @type {(report: Report, id: string) => Row} */
const alone = (report, id) => find(report.results, id, 1);
/** @type {(report: Report, id: string, over: string) => number} */
const speedOver = (report, id, over) => alone(report, over).median_us / alone(report, id).median_us;
/** With many queries at once, and with one query split. @type {(report: Report, id: string) => number[]} */
const speedUps = (report, id) =>
  [report.results, report.split_results].map(
    (rows) => alone(report, id).median_us / find(rows, id, 2).median_us,
  );

/** @type {(setup: Setup) => Promise<Report>} */
const raceRoaring = (setup) => inChromium({ ...setup, ...CLOSE_LOOK, only: "byte-trie,roaring" });

/**
 * The speed of pairs over Roaring's, for each pass and collection. A busy machine slows the two by
 * different amounts, so one pass is not enough.
 * @param {Collection[]} collections
 */
async function passesOverPairs(collections) {
  const passes = [];
  for (let pass = 0; pass < PASSES; pass++) {
    const speeds = [];
    for (const { setup } of collections) {
      speeds.push(speedOver(await raceRoaring(setup), "byte-trie", "roaring"));
    }
    passes.push(speeds);
  }
  return passes;
}

async function againstRoaring() {
  const collections = [
    ...files.flatMap(({ name, file }) => [
      { name: `${name}, long lists`, setup: { file, "min-len": LONG } },
      { name: `${name}, all lists`, setup: { file, "min-len": 0 } },
    ]),
    ...["dense", "few-runs", "scattered"].map(generated),
  ];
  const passes = await passesOverPairs(collections);
  const variants = [{ terms: "3-5" }, { op: "count" }, { op: "union" }, { op: "contains" }];
  const rows = [];
  for (const [index, { setup }] of collections.entries()) {
    const ofPairs = passes.map((speeds) => speeds[index]);
    const speeds = [quantile(ofPairs, 0.5)];
    for (const variant of variants) {
      speeds.push(speedOver(await raceRoaring({ ...setup, ...variant }), "byte-trie", "roaring"));
    }
    const onItsOwn = { ...setup, ...CLOSE_LOOK, only: "byte-trie" };
    const inWasm = alone(await inChromium(onItsOwn), "byte-trie");
    const native = alone(natively(onItsOwn), "byte-trie");
    rows.push([...speeds, inWasm.median_us / native.median_us]);
  }
  printTable(
    "In Chromium, against the roaring crate",
    ["Data", "Pairs", "3 to 5 sets", "Count", "Union", "`contains`", "Wasm time over native"],
    [
      ...rows.map((row, index) => [collections[index].name, ...row]),
      ["**Geometric mean**", ...geometricMeans(rows)],
    ],
  );
  const byCollection = collections.map((_, index) => passes.map((speeds) => speeds[index]));
  console.log(`\nThe means of the passes: ${geometricMeans(byCollection).map(figure).join(", ")}.`);
}

async function everyContender() {
  const real = files.map(({ name, file }) => ({ name, setup: { file } }));
  const collections = [...real, generated("web")];
  /** @type {Report[]} */
  const reports = [];
  for (const { setup } of collections) {
    reports.push(await inChromium({ ...setup, "min-len": LONG, threads: 2 }));
  }
  const ids = new Set(reports.flatMap(({ results }) => results.map(({ id }) => id)));
  /** @type {(report: Report, id: string) => string} */
  const cell = (report, id) => {
    const row = report.results.find((row) => row.id === id && row.threads === 1);
    return row ? `${figure(row.median_us)} / ${figure(row.bits_per_int)}` : "left out";
  };
  printTable(
    "Every contender in Chromium",
    ["µs a query / bits an integer", ...collections.map(({ name }) => name)],
    [...ids].map((id) => [`\`${id}\``, ...reports.map((report) => cell(report, id))]),
  );
  /** @type {(id: string) => number[]} */
  const means = (id) =>
    geometricMeans(
      reports.map((report) => [...speedUps(report, id), alone(report, id).build_ints_per_us]),
    );
  printTable(
    "Threads and building, as geometric means over the same runs",
    [
      "Contender",
      "2 threads, many queries",
      "2 threads, one query split",
      "Million integers built a second",
    ],
    ["byte-trie", "trie-v"].map((id) => [`\`${id}\``, ...means(id)]),
  );
}

/** @type {(report: Report, id: string) => number[]} */
function scaleFigures(report, id) {
  const row = alone(report, id);
  const { integers } = report.data;
  const buildMs = integers / row.build_ints_per_us / 1000;
  const storedMegabytes = (row.bits_per_int * integers) / 8e6;
  return [integers, buildMs, row.median_us, speedUps(report, id)[1], storedMegabytes];
}

async function tenTimesTheData() {
  const rows = [];
  for (const length of [400_000, 4_000_000]) {
    const file = writeDocs(`${length}.docs`, Array(8).fill(length));
    const run = () => inChromium({ file, threads: 2, count: 10, only: "byte-trie,trie-v" });
    // A run builds only once.
    const reports = [await run(), await run(), await run()];
    for (const id of ["byte-trie", "trie-v"]) {
      const runs = reports.map((report) => scaleFigures(report, id));
      const medians = runs[0].map((_, column) =>
        quantile(
          runs.map((run) => run[column]),
          0.5,
        ),
      );
      rows.push([`\`${id}\``, ...medians]);
    }
  }
  const header = [
    "Integers",
    "Build, ms",
    "µs a query",
    "Speed-up of one query split",
    "Stored, MB",
  ];
  printTable("Ten times the data, in Chromium", ["Contender", ...header], rows);
}

console.log(`Measured on ${machine()}.`);
await againstRoaring();
await everyContender();
await tenTimesTheData();
await finish();
