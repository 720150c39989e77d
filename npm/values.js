// Checks what users pass, because wasm would wrap or round it without a word.

export const LARGEST = 2 ** 32 - 1;

/**
 * @param {unknown} value
 * @returns {number}
 */
export function checked(value) {
  if (typeof value !== "number") {
    throw new TypeError(`A TrieSet holds numbers, but this value's type is ${typeof value}.`);
  }
  if (value >>> 0 !== value) {
    throw new RangeError(`A TrieSet holds whole numbers from 0 to ${LARGEST}, not ${value}.`);
  }
  return value;
}

/**
 * @param {Iterable<number>} values
 * @returns {ArrayLike<number>}
 */
export function allChecked(values) {
  if (values instanceof Uint32Array) return values;
  if (typeof values?.[Symbol.iterator] !== "function") {
    throw new TypeError("A TrieSet is made from an array, a typed array or another iterable.");
  }
  const array = Array.isArray(values) ? values : Array.from(values);
  const copy = new Uint32Array(array.length);
  for (let index = 0; index < copy.length; index++) copy[index] = checked(array[index]);
  return copy;
}
