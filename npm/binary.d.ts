// scripts/lib/embed-wasm.js writes binary.js.
export const ALPHABET: string;
export const TEXT: string;
