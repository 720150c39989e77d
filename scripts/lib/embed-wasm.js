// Prints a wasm file as a module with one character for each byte. Gzip packs that almost as well as
// the bytes themselves, and base64 a third worse.
// Usage: embed-wasm.js FILE

import fs from "node:fs";

/** The first 256 characters that a string holds without an escape. The earliest take one byte. */
const CHARACTERS = Array.from({ length: 258 }, (_, at) => String.fromCharCode(32 + at)).filter(
  (character) => character !== '"' && character !== "\\",
);

/**
 * The character for each byte. The commonest bytes get the shortest characters.
 * @param {Uint8Array} bytes
 */
function alphabetFor(bytes) {
  const counts = new Uint32Array(256);
  for (const byte of bytes) counts[byte]++;
  const commonestFirst = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  return [...counts.keys()].map((byte) => CHARACTERS[commonestFirst.indexOf(byte)]);
}

const bytes = fs.readFileSync(process.argv[2]);
const alphabet = alphabetFor(bytes);
const text = Array.from(bytes, (byte) => alphabet[byte]);
console.log(`export const ALPHABET = "${alphabet.join("")}";`);
console.log(`export const TEXT = "${text.join("")}";`);
