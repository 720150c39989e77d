// Prints a wasm file as a module with one character for each byte. Gzip packs that almost as well as
// the bytes themselves, and base64 a third worse.
// Usage: embed-wasm.js FILE

import fs from "node:fs";

/** Moves the commonest bytes, 0 to 31, to characters that need no escape. npm/wasm.js undoes it. */
const SHIFT = 64;

const shifted = fs.readFileSync(process.argv[2]).map((byte) => byte + SHIFT);
console.log(`export const BYTES = ${JSON.stringify(Buffer.from(shifted).toString("latin1"))};`);
console.log(`export const SHIFT = ${SHIFT};`);
