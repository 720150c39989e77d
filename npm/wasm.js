// The wasm module and its two buffers. src/npm.rs is the other side.

import { ALPHABET, TEXT } from "./binary.js";

/** @typedef {Record<`set_${string}`, (...numbers: number[]) => number>} Functions */

/** Each character of the text stands for the byte that is its place in the alphabet. */
function decode() {
  const byteOf = new Uint8Array(512);
  for (let byte = 0; byte < 256; byte++) byteOf[ALPHABET.charCodeAt(byte)] = byte;
  return new Uint8Array(TEXT.length).map((_, at) => byteOf[TEXT.charCodeAt(at)]);
}

function instantiate() {
  const binary = decode();
  if (!WebAssembly.validate(binary)) {
    throw new Error("trieset needs WebAssembly SIMD, which this JavaScript engine lacks.");
  }
  return new WebAssembly.Instance(new WebAssembly.Module(binary));
}

// The module is inside the script, so no bundler or server has to find a second file, and nothing
// has to be awaited.
const instance = instantiate();
export const wasm = /** @type {Functions} */ (instance.exports);
const memory = /** @type {WebAssembly.Memory} */ (instance.exports.memory);

/** Wasm's memory is 4 GiB in all, and a buffer that grows needs its old and new size at once. */
export const MOST_VALUES = 2 ** 28;

/** @param {number} count */
export function checkCount(count) {
  if (count > MOST_VALUES) {
    throw new RangeError(`An array here holds at most ${MOST_VALUES} values, not ${count}.`);
  }
}

let words = new Uint32Array(memory.buffer);

/** The memory as 32-bit words. Growing it empties the last view. */
function currentWords() {
  if (words.length === 0) words = new Uint32Array(memory.buffer);
  return words;
}

/** @param {ArrayLike<number>} values */
export function writeValues(values) {
  checkCount(values.length);
  const start = wasm.set_value_room(values.length) >>> 2;
  currentWords().set(values, start);
}

/** The engine's own sort is quicker than one built for size. */
export function sortValues() {
  if (wasm.set_values_are_sorted()) return;
  const start = wasm.set_values_address() >>> 2;
  currentWords()
    .subarray(start, start + wasm.set_value_count())
    .sort();
}

export function readValues() {
  const start = wasm.set_values_address() >>> 2;
  return currentWords().slice(start, start + wasm.set_value_count());
}

/** @param {Uint8Array} bytes */
export function writeBytes(bytes) {
  checkCount(Math.ceil(bytes.length / 4));
  const start = wasm.set_byte_room(bytes.length) >>> 0;
  new Uint8Array(memory.buffer).set(bytes, start);
}

export function readBytes() {
  return new Uint8Array(
    memory.buffer,
    wasm.set_bytes_address() >>> 0,
    wasm.set_byte_count(),
  ).slice();
}

/** The text of the error, after a call has returned -1 in place of a slot. */
export const readError = () => new TextDecoder().decode(readBytes());
