// scripts/lib/embed-wasm.js writes binary.js.
export const BYTES: string;
export const SHIFT: number;
