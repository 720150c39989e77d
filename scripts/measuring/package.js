// Races the installed npm package against roaring-wasm, from JavaScript and with copying included.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename } from "node:path";
import { gunzipSync } from "node:zlib";
import { TrieSet } from "../../tests/package/install.js";
import { geometricMeans, printTable, quantile } from "./tables.js";

const { RoaringBitmap32 } = createRequire(import.meta.url)("roaring-wasm");
const PAIRS = 500;
const ROUNDS = 9;
const SHORTEST_ROUND_MS = 20;

/** The lists of a `.docs` file, which may be gzipped. @param {string} path */
function readDocs(path) {
  const bytes = path.endsWith(".gz") ? gunzipSync(readFileSync(path)) : readFileSync(path);
  const words = new Uint32Array(Uint8Array.from(bytes).buffer);
  const lists = [];
  for (let at = 2; at < words.length; at += 1 + words[at]) {
    lists.push(words.subarray(at + 1, at + 1 + words[at]));
  }
  return lists;
}

/** @typedef {(a: any, b: any) => number} Query It returns the size of its answer. */

/** @type {(a: any, b: any, read: (result: any) => number) => number} */
function withRoaringResult(a, b, read) {
  const result = RoaringBitmap32.and(a, b);
  const size = read(result);
  result.dispose();
  return size;
}

/** @type {Record<string, [Query, Query]>} Ours, then theirs. */
const OPERATIONS = {
  "To a `Uint32Array`": [
    (a, b) => TrieSet.intersect([a, b]).length,
    (a, b) => withRoaringResult(a, b, (result) => result.toUint32Array().length),
  ],
  "To a set": [
    (a, b) => {
      const result = a.intersection(b);
      const size = result.size;
      result.free();
      return size;
    },
    (a, b) => withRoaringResult(a, b, (result) => result.size),
  ],
  Count: [(a, b) => TrieSet.intersectionSize([a, b]), (a, b) => a.andCardinality(b)],
};

/** @param {() => unknown} work */
function milliseconds(work) {
  const start = performance.now();
  let repeats = 0;
  for (; performance.now() - start < SHORTEST_ROUND_MS; repeats++) work();
  return (performance.now() - start) / repeats;
}

/** @param {Uint32Array[]} lists */
function race(lists) {
  let state = 1;
  const random = (/** @type {number} */ below) =>
    (state = (state * 48_271) % (2 ** 31 - 1)) % below;
  const pairs = Array.from({ length: PAIRS }, () => {
    const first = random(lists.length);
    return [first, (first + 1 + random(lists.length - 1)) % lists.length];
  });
  const ours = lists.map((list) => TrieSet.from(list));
  const theirs = lists.map((list) => new RoaringBitmap32(list));
  theirs.forEach((bitmap) => bitmap.runOptimize());
  /** @type {(query: Query, sets: unknown[]) => () => number} */
  const pass = (query, sets) => () =>
    pairs.reduce((sum, [a, b]) => sum + query(sets[a], sets[b]), 0);
  return Object.values(OPERATIONS).map(([ourQuery, theirQuery]) => {
    const ourPass = pass(ourQuery, ours);
    const theirPass = pass(theirQuery, theirs);
    if (ourPass() !== theirPass()) throw new Error("the answers differ");
    const round = () => milliseconds(theirPass) / milliseconds(ourPass);
    return quantile(Array.from({ length: ROUNDS }, round), 0.5);
  });
}

// The other formats have their readers in Rust.
const paths = process.argv.slice(2).filter((path) => /\.docs(\.gz)?$/.test(path));
if (paths.length === 0) {
  console.error("The package's race needs a .docs or .docs.gz file, so it is left out.");
  process.exit();
}
const rows = paths.flatMap((path) => {
  const name = basename(path).replace(/\..*/, "");
  const lists = readDocs(path);
  return [
    { name: `${name}, long lists`, ratios: race(lists.filter((list) => list.length >= 4096)) },
    { name: `${name}, all lists`, ratios: race(lists) },
  ];
});
printTable(
  `The npm package against roaring-wasm, in Node ${process.versions.node}`,
  ["Data", ...Object.keys(OPERATIONS)],
  [
    ...rows.map(({ name, ratios }) => [name, ...ratios]),
    ["**Geometric mean**", ...geometricMeans(rows.map(({ ratios }) => ratios))],
  ],
);
