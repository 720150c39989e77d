// The byte trie, with the names of JavaScript's own Set.

import { Cell } from "./cell.js";
import { LARGEST, allChecked, checked } from "./values.js";
import {
  MOST_VALUES,
  checkCount,
  readBytes,
  readError,
  readValues,
  sortValues,
  wasm,
  writeBytes,
  writeValues,
} from "./wasm.js";

/** @typedef {TrieSet | Iterable<number> | { keys(): Iterator<number> }} SetLike */

/** Iteration fetches this many values at a time. */
const BATCH = 16_384;

/** @param {number} answer */
const orUndefined = (answer) => (answer < 0 ? undefined : answer);

/** @param {Iterable<number>} values */
function build(values) {
  writeValues(allChecked(values));
  sortValues();
  return new Cell(wasm.set_from_values());
}

/**
 * As in the methods of `Set`, anything with `has` and `keys` stands for its keys.
 * @param {any} other
 * @returns {Iterable<number>}
 */
function elementsOf(other) {
  const isSetLike = typeof other?.has === "function" && typeof other.keys === "function";
  return isSetLike ? { [Symbol.iterator]: () => other.keys() } : other;
}

/** A compressed set of whole numbers from 0 to 4,294,967,295, kept in increasing order. */
export class TrieSet {
  #cell;
  /** @type {number | undefined} */
  #size;

  /** @param {Iterable<number> | null} [values] In any order, and with repeats. */
  constructor(values) {
    this.#cell = values instanceof Cell ? values : build(values ?? []);
  }

  /** @param {Iterable<number>} values Any iterable or typed array, in any order. */
  static from(values) {
    return TrieSet.#of(build(values));
  }

  /** @param {Iterable<readonly [number, number]>} ranges Each first and last value, increasing. */
  static fromRanges(ranges) {
    writeValues(allChecked(Array.from(ranges, ([first, last]) => [first, last]).flat()));
    const slot = wasm.set_from_ranges();
    if (slot < 0) throw new RangeError(`These ranges are not a set: ${readError()}.`);
    return TrieSet.#of(new Cell(slot));
  }

  /** @param {ArrayBufferView | ArrayBuffer} bytes From `serialize`, or from Rust's `to_bytes`. */
  static deserialize(bytes) {
    if (ArrayBuffer.isView(bytes)) {
      writeBytes(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength));
    } else if (bytes instanceof ArrayBuffer) {
      writeBytes(new Uint8Array(bytes));
    } else {
      throw new TypeError("A TrieSet is deserialized from a Uint8Array or an ArrayBuffer.");
    }
    const slot = wasm.set_from_bytes();
    if (slot < 0) throw new Error(`These bytes are not a TrieSet, at ${readError()}.`);
    return TrieSet.#of(new Cell(slot));
  }

  /**
   * The values that all the sets have, as a sorted array. No sets give no values.
   * @param {Iterable<TrieSet>} sets
   * @returns {Uint32Array}
   */
  static intersect(sets) {
    const all = TrieSet.#onlySets(sets);
    if (all.every((set) => set.size > MOST_VALUES)) checkCount(TrieSet.intersectionSize(all));
    TrieSet.#list(all);
    wasm.set_intersect_listed();
    return readValues();
  }

  /** The number of values that all the sets have. @param {Iterable<TrieSet>} sets */
  static intersectionSize(sets) {
    TrieSet.#list(TrieSet.#onlySets(sets));
    return wasm.set_count_listed();
  }

  /** The values that any of the sets has. @param {Iterable<TrieSet>} sets */
  static unionOf(sets) {
    TrieSet.#list(TrieSet.#onlySets(sets));
    return TrieSet.#of(new Cell(wasm.set_unite_listed()));
  }

  /** @returns {number} */
  get size() {
    return (this.#size ??= wasm.set_len(this.#cell.slot));
  }

  /** The memory that the set takes. See `compact`. */
  get byteLength() {
    return wasm.set_size_in_bytes(this.#cell.slot);
  }

  /** @param {number} value */
  has(value) {
    return wasm.set_contains(this.#cell.slot, checked(value)) !== 0;
  }

  /** The number of elements up to and including `value`. @param {number} value */
  rank(value) {
    return wasm.set_rank(this.#cell.slot, checked(value));
  }

  /** The element of rank `nth`, so counting from 1. @param {number} nth */
  select(nth) {
    return orUndefined(wasm.set_select(this.#cell.slot, nth === LARGEST + 1 ? nth : checked(nth)));
  }

  /** The largest element that is at most `value`. @param {number} value */
  predecessor(value) {
    return orUndefined(wasm.set_predecessor(this.#cell.slot, checked(value)));
  }

  /** The smallest element that is at least `value`. @param {number} value */
  successor(value) {
    return orUndefined(wasm.set_successor(this.#cell.slot, checked(value)));
  }

  first() {
    return this.successor(0);
  }

  last() {
    return this.predecessor(LARGEST);
  }

  /** @param {SetLike} other */
  intersection(other) {
    return this.#combined(other, wasm.set_and);
  }

  /** @param {SetLike} other */
  union(other) {
    return this.#combined(other, wasm.set_or);
  }

  /** @param {SetLike} other */
  difference(other) {
    return this.#combined(other, wasm.set_and_not);
  }

  /** @param {SetLike} other */
  symmetricDifference(other) {
    return this.#combined(other, wasm.set_xor);
  }

  /** @param {SetLike} other */
  isSubsetOf(other) {
    return this.#call(other, wasm.set_is_subset) !== 0;
  }

  /** @param {SetLike} other */
  isSupersetOf(other) {
    return this.#call(other, (own, others) => wasm.set_is_subset(others, own)) !== 0;
  }

  /** @param {SetLike} other */
  isDisjointFrom(other) {
    return this.#call(other, wasm.set_is_disjoint) !== 0;
  }

  /** This copies the set. To add many values, use `union`. @param {number} value */
  add(value) {
    if (!this.has(value)) this.#become(this.union([value]));
    return this;
  }

  /** This copies the set. To remove many values, use `difference`. @param {number} value */
  delete(value) {
    const wasElement = this.has(value);
    if (wasElement) this.#become(this.difference([value]));
    return wasElement;
  }

  clear() {
    this.#become(new TrieSet());
  }

  /** @returns {Generator<number, undefined>} */
  *values() {
    for (let from = 0; from <= LARGEST;) {
      const cell = this.#cell;
      wasm.set_read_from(cell.slot, from, BATCH);
      const batch = readValues();
      if (batch.length === 0) return;
      // A change to the set makes the rest of the batch stale.
      for (let index = 0; index < batch.length && cell === this.#cell; index++) {
        from = batch[index] + 1;
        yield batch[index];
      }
    }
  }

  keys() {
    return this.values();
  }

  [Symbol.iterator]() {
    return this.values();
  }

  /** @returns {Generator<[number, number], undefined>} */
  *entries() {
    for (const value of this) yield [value, value];
  }

  /**
   * @param {(value: number, key: number, set: TrieSet) => void} visit
   * @param {unknown} [thisArgument]
   */
  forEach(visit, thisArgument) {
    for (const value of this) visit.call(thisArgument, value, value, this);
  }

  /** All the values at once, which is quicker than iterating. */
  toUint32Array() {
    return TrieSet.intersect([this]);
  }

  /** So that `JSON.stringify` gives an array. */
  toJSON() {
    return Array.from(this.toUint32Array());
  }

  /**
   * The bytes of Rust's `to_bytes`. Equal sets give equal bytes.
   * @returns {Uint8Array}
   */
  serialize() {
    wasm.set_to_bytes(this.#cell.slot);
    return readBytes();
  }

  /** Shrinks the result of an operation, which until then has the form that was quickest to make. */
  compact() {
    wasm.set_compact(this.#cell.slot);
    return this;
  }

  /** Gives the memory back at once, and ends the set's use. There is no need to call it. */
  free() {
    this.#cell.free();
    this.#size = undefined;
  }

  /** The size and the first values. */
  toString() {
    const shown = Array.from({ length: Math.min(this.size, 20) }, (_, at) => this.select(at + 1));
    return `TrieSet(${this.size}) { ${shown.join(", ")}${this.size > 20 ? ", …" : ""} }`;
  }

  /** For `using`. */
  [Symbol.dispose]() {
    this.free();
  }

  /** @param {Cell} cell */
  static #of(cell) {
    return new TrieSet(/** @type {any} */ (cell));
  }

  /** @param {Iterable<TrieSet>} sets */
  static #onlySets(sets) {
    const all = Array.isArray(sets) ? sets : [...sets];
    if (!all.every((set) => set instanceof TrieSet)) {
      throw new TypeError("This takes an array of TrieSets. Make each with TrieSet.from.");
    }
    return all;
  }

  /** @param {TrieSet[]} sets */
  static #list(sets) {
    writeValues(sets.map((set) => set.#cell.slot));
  }

  /**
   * @param {SetLike} other
   * @param {(own: number, others: number) => number} operation
   */
  #call(other, operation) {
    if (other instanceof TrieSet) return operation(this.#cell.slot, other.#cell.slot);
    const made = build(elementsOf(other));
    try {
      return operation(this.#cell.slot, made.slot);
    } finally {
      made.free();
    }
  }

  /**
   * @param {SetLike} other
   * @param {(own: number, others: number) => number} operation
   * @returns {TrieSet}
   */
  #combined(other, operation) {
    return TrieSet.#of(new Cell(this.#call(other, operation)));
  }

  /** @param {TrieSet} other */
  #become(other) {
    this.free();
    this.#cell = other.#cell;
  }
}

// Node would print a set as empty, because all its fields are private.
Object.defineProperty(TrieSet.prototype, Symbol.for("nodejs.util.inspect.custom"), {
  value: TrieSet.prototype.toString,
});
