// The installed package in Node: its answers, its errors, its memory and its types.

import assert from "node:assert/strict";
import fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { inspect } from "node:util";
import { ROOT, TARBALL, TrieSet, project, run, write } from "./install.js";

const sorted = (values) => [...values].sort((a, b) => a - b);

function seeded(seed) {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

test("the tarball is at most 60 KB", () => {
  assert.ok(fs.statSync(TARBALL).size <= 60_000, `${fs.statSync(TARBALL).size} bytes`);
});

test("every operation agrees with JavaScript's Set", () => {
  const random = seeded(1);
  for (let round = 0; round < 40; round++) {
    const spread = [300, 70_000, 400_000, 2 ** 32][round % 4];
    const draw = () => Array.from({ length: random(30_000) }, () => 2 ** 32 - 1 - random(spread));
    const [x, y] = [new Set(draw()), new Set(draw())];
    const [a, b] = [TrieSet.from(x), new TrieSet(Uint32Array.from(y))];
    const both = sorted(x).filter((value) => y.has(value));
    const either = sorted(new Set([...x, ...y]));
    const onlyOne = either.filter((value) => x.has(value) !== y.has(value));
    assert.deepEqual([...a.intersection(b)], both);
    assert.deepEqual(TrieSet.intersect([a, b, a]), Uint32Array.from(both));
    assert.deepEqual([...a.union(y)], either);
    assert.deepEqual([...TrieSet.unionOf([a, b, a]).compact()], either);
    assert.deepEqual([...a.symmetricDifference(b)], onlyOne);
    assert.equal(a.difference([...y]).size, x.size - both.length);
    assert.equal(TrieSet.intersectionSize([a, b]), both.length);
    assert.equal(a.isDisjointFrom(b), both.length === 0);
    assert.equal(a.isSubsetOf(b), both.length === x.size);
    assert.equal(a.isSupersetOf(y), both.length === y.size);
    const [all, nth] = [sorted(x), 1 + random(x.size)];
    assert.deepEqual([a.first(), a.select(nth), a.last()], [all[0], all[nth - 1], all.at(-1)]);
    assert.deepEqual([a.rank(all[nth - 1]), a.has(all[nth - 1]), a.has(0)], [nth, true, false]);
  }
});

test("a set changes, iterates and prints as a Set does", () => {
  const set = new TrieSet().add(7).add(1).add(3);
  const seen = [];
  set.forEach((value) => seen.push(value) && value === 1 && set.delete(3) && set.add(9));
  assert.deepEqual(seen, [1, 7, 9]);
  assert.deepEqual([...set.entries()][0], [1, 1]);
  assert.deepEqual([...set.intersection(new Map([[7, "x"]])).keys()], [7]);
  assert.deepEqual([inspect(set), JSON.stringify(set)], ["TrieSet(3) { 1, 7, 9 }", "[1,7,9]"]);
  set.clear();
  assert.deepEqual([set.size, set.first(), set.delete(1)], [0, undefined, false]);
});

test("a value that would wrap or round throws", () => {
  const set = TrieSet.from([0, 1, 2 ** 32 - 1]);
  const takers = ["has", "add", "delete", "rank", "successor", "predecessor"];
  for (const value of [-1, 1.5, 2 ** 32, NaN, Infinity]) {
    assert.throws(() => TrieSet.from([1, value]), RangeError);
    assert.throws(() => TrieSet.from(Float64Array.of(value)), RangeError);
    assert.throws(() => TrieSet.fromRanges([[0, value]]), RangeError);
    for (const name of takers) assert.throws(() => set[name](value), RangeError);
  }
  assert.throws(() => set.union(Int32Array.of(-1)), /from 0 to 4294967295, not -1/);
  for (const values of [["1"], [1n], [null], Array(2), "12", 5, undefined]) {
    assert.throws(() => TrieSet.from(values), TypeError);
  }
  assert.throws(() => TrieSet.intersect([[1]]), TypeError);
  assert.throws(() => TrieSet.fromRanges([[5, 2]]), /ends before it starts/);
  assert.equal(set.size, 3);
});

test("the set of every value works, and refuses to become an array", () => {
  const all = TrieSet.fromRanges([[0, 2 ** 32 - 1]]);
  assert.deepEqual([all.size, all.select(2 ** 32)], [2 ** 32, 2 ** 32 - 1]);
  assert.throws(() => all.toUint32Array(), /at most 268435456 values/);
  assert.deepEqual([...TrieSet.intersect([all, TrieSet.from([5])])], [5]);
});

test("its bytes are those of Rust", () => {
  const saved = fs.readFileSync(join(ROOT, "tests/fixtures/set-format-1.trieset"));
  const set = TrieSet.deserialize(saved);
  assert.deepEqual([set.select(3), set.last()], [40_000, 2 ** 32 - 1]);
  assert.deepEqual([...TrieSet.deserialize(set.serialize().buffer)], [...set]);
  assert.equal(
    Buffer.from(TrieSet.from([7]).serialize()).toString("hex"),
    "89545301010000000008000700",
  );
  assert.throws(() => TrieSet.deserialize(saved.subarray(0, 40)), /byte 40: the set is cut short/);
});

test("a freed set throws, and leaves alone the one that took its place", () => {
  const freed = TrieSet.from([1]);
  freed[Symbol.dispose]();
  const next = TrieSet.from([2]);
  freed.free();
  assert.throws(() => freed.size, /has been freed/);
  assert.throws(() => next.union(freed), /has been freed/);
  assert.deepEqual([...next], [2]);
});

test("one loop can drop more sets than wasm's memory holds, and idle sets survive it", () => {
  const multiples = (of) => TrieSet.from(Uint32Array.from({ length: 1e6 }, (_, at) => at * of));
  const [a, b, idle] = [multiples(7), multiples(8), multiples(3).union([1])];
  const rounds = Math.ceil(2 ** 32 / a.union(b).byteLength);
  for (let round = 0; round < rounds; round++) a.union(b);
  assert.deepEqual([idle.size, idle.has(1), idle.last()], [1_000_001, true, 2_999_997]);
});

test("its types accept the right calls and refuse wrong ones", () => {
  write(
    "use.ts",
    `import { TrieSet } from "trieset";
    using a = TrieSet.from([1, 3]);
    const size: number = a.intersection(new Set([3])).union(a).size;
    const values: Uint32Array = TrieSet.intersect([a, TrieSet.deserialize(a.serialize())]);
    for (const value of a) value.toFixed(size + values.length);
    // @ts-expect-error
    a.has("1");`,
  );
  const flags = ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2022", "use.ts"];
  assert.equal(run(join(ROOT, "node_modules/.bin/tsc"), ...flags), "");
});

test("the example of its README runs", () => {
  const readme = fs.readFileSync(join(ROOT, "docs/javascript.md"), "utf8");
  write("example.js", /```js\n(.*?)```/s.exec(readme)[1]);
  assert.equal(run("node", "example.js"), "TrieSet(2) { 7, 12 }\nUint32Array(2) [ 7, 12 ]\n");
});

test("each snippet that the benchmark offers prints what its comments say", () => {
  const folder = join(ROOT, "src/bench/reading/snippets");
  const scripts = fs.readdirSync(folder).filter((name) => name.endsWith(".js"));
  const peer = "node_modules/roaring-wasm";
  fs.cpSync(join(ROOT, peer), join(project, peer), { recursive: true });
  assert.equal(scripts.length, 3);
  for (const name of scripts) {
    const code = fs.readFileSync(join(folder, name), "utf8");
    const promised = [...code.matchAll(/console\.log.* \/\/ (.*\n)/g)].map((match) => match[1]);
    write(name, code);
    assert.equal(run("node", name), promised.join(""));
  }
});
