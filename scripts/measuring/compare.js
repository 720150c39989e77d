// Runs the benchmark over the collections named and two generated ones, and prints the comparison as Markdown.

import { basename } from "node:path";
import { figure, printTable, quantile } from "./tables.js";
import { finish, inChromium, machine, natively, writeDocs } from "./tools.js";

/** @import { Report, Row, Setup } from "./tools.js" */
/** @typedef {{ wasm: Report, native: Report }} BothWays */

const COMMON = { "min-len": 4096, threads: 2 };
const CLOSE_LOOK = { ...COMMON, count: 300, rounds: 41 };

const collections = [
  ...process.argv
    .slice(2)
    .map((file) => ({ name: basename(file).replace(/\..*/, ""), source: { file } })),
  ...["web", "uniform"].map((data) => ({ name: `${data} (generated)`, source: { data } })),
];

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
/** @type {(report: Report, id: string) => number[]} */
const speedUps = (report, id) =>
  [report.results, report.split_results].map(
    (rows) => alone(report, id).median_us / find(rows, id, 2).median_us,
  );

/** @type {(title: string, header: string[], rows: number[][]) => void} */
function printRatios(title, header, rows) {
  const means = header.map(
    (_, column) => rows.reduce((product, row) => product * row[column], 1) ** (1 / rows.length),
  );
  printTable(
    title,
    ["Data", ...header],
    [
      ...rows.map((row, index) => [collections[index].name, ...row]),
      ["**Geometric mean**", ...means],
    ],
  );
}

/** @type {(setup: Setup) => Promise<BothWays>} */
async function bothWays(setup) {
  const wasm = await inChromium({ ...setup, ...CLOSE_LOOK, only: "byte-trie,roaring" });
  return {
    wasm,
    native: natively({ ...setup, ...CLOSE_LOOK, threads: 1, only: "byte-trie,croaring" }),
  };
}

/** @type {{ pairs: BothWays, several: BothWays, paper: Report, everyone: Report }[]} */
const runs = [];
for (const { source } of collections) {
  const [pairs, several] = [await bothWays(source), await bothWays({ ...source, terms: "3-5" })];
  const paper = await inChromium({ ...source, ...COMMON, rounds: 21, only: "trie-v" });
  runs.push({ pairs, several, paper, everyone: await inChromium({ ...source, ...COMMON }) });
}
/** @type {Report[][]} Three runs of each size, because a run builds only once. */
const sizes = [];
for (const length of [400_000, 4_000_000]) {
  const file = writeDocs(`${length}.docs`, Array(8).fill(length));
  const run = () => inChromium({ file, ...COMMON, count: 10, rounds: 9, only: "byte-trie,trie-v" });
  sizes.push([await run(), await run(), await run()]);
}

console.log(`Measured on ${machine()}.`);
printRatios(
  "The byte trie against Roaring",
  [
    "Chromium, pairs",
    "Chromium, 3-5 sets",
    "Native, pairs",
    "Native, 3-5 sets",
    "Space",
    "Wasm time over native, pairs",
    "The same, 3-5 sets",
  ],
  runs.map(({ pairs, several }) => [
    ...[pairs, several].map(({ wasm }) => speedOver(wasm, "byte-trie", "roaring")),
    ...[pairs, several].map(({ native }) => speedOver(native, "byte-trie", "croaring")),
    alone(pairs.wasm, "byte-trie").bits_per_int / alone(pairs.wasm, "roaring").bits_per_int,
    ...[pairs, several].map(
      ({ wasm, native }) =>
        alone(wasm, "byte-trie").median_us / alone(native, "byte-trie").median_us,
    ),
  ]),
);
printTable(
  "Every contender in Chromium",
  ["µs a query / bits an integer", ...collections.map(({ name }) => name)],
  runs[0].everyone.results
    .filter(({ threads }) => threads === 1)
    .map(({ id }) => [
      `\`${id}\``,
      ...runs
        .map(({ everyone }) => alone(everyone, id))
        .map((row) => `${figure(row.median_us)} / ${figure(row.bits_per_int)}`),
    ]),
);
printRatios(
  "Threads, the by-level kernel and building, in Chromium",
  [
    "`byte-trie`, many queries",
    "`byte-trie`, one query split",
    "`trie-v`, many queries",
    "`trie-v`, one query split",
    "By level over recursion",
    "`byte-trie`, million integers built a second",
    "`trie-v`, the same",
  ],
  runs.map(({ pairs, paper, everyone }) => [
    ...speedUps(pairs.wasm, "byte-trie"),
    ...speedUps(paper, "trie-v"),
    speedOver(everyone, "trie-v", "trie-v-recursive"),
    ...["byte-trie", "trie-v"].map((id) => alone(everyone, id).build_ints_per_us),
  ]),
);
printTable(
  "Ten times the data, in Chromium",
  [
    "Contender",
    "Integers",
    "Build, ms",
    "µs a query",
    "Speed-up of one query split",
    "Stored, MB",
    "Wasm memory of the run, MB",
  ],
  ["byte-trie", "trie-v"].flatMap((id) =>
    sizes.map((reports) => {
      const rows = reports.map((report) => {
        const [row, { integers }] = [alone(report, id), report.data];
        const megabytes = [
          (row.bits_per_int * integers) / 8e6,
          report.environment.peak_memory_bytes / 1e6,
        ];
        return [
          integers,
          integers / row.build_ints_per_us / 1000,
          row.median_us,
          speedUps(report, id)[1],
          ...megabytes,
        ];
      });
      return [
        `\`${id}\``,
        ...rows[0].map((_, column) =>
          quantile(
            rows.map((row) => row[column]),
            0.5,
          ),
        ),
      ];
    }),
  ),
);
await finish();
