/** @type {(values: number[], universe: number) => Int32Array} */
function bitset(values, universe) {
  const words = new Int32Array(Math.ceil(universe / 32));
  for (const value of values) words[value >>> 5] |= 1 << value;
  return words;
}

const a = bitset([1, 3, 7, 12], 1000);
const b = bitset([2, 7, 12, 15], 1000);
const both = [];
for (let index = 0; index < a.length; index++) {
  // For a union, a[index] | b[index].
  for (let word = a[index] & b[index]; word; word &= word - 1) {
    both.push(32 * index + 31 - Math.clz32(word & -word));
  }
}
console.log(both); // [ 7, 12 ]
