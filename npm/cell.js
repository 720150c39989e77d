// Where a set's bytes live, and how they are freed without the user's help.
//
// The garbage collector cannot see wasm's memory, and finalizers never run during a loop. So
// whenever enough new sets have been made, those that have lain unused move out to plain arrays.
// The collector frees those like any others, and one that is used again moves back.

import { readBytes, wasm, writeBytes } from "./wasm.js";

const BYTES_BETWEEN_SWEEPS = 32 << 20;
/** What a set costs beside its bytes, so that tiny ones are swept too. */
const BYTES_A_CELL = 256;
const NO_SLOT = -1;

/** @type {(Cell | undefined)[]} By slot. */
const inWasm = [];
let bytesSinceSweep = 0;

export class Cell {
  #slot = NO_SLOT;
  /** @type {Uint8Array | undefined} */
  #movedOut;
  /** Whether it was made or used since the last sweep. */
  #isRecent = true;
  /** What it has added to `bytesSinceSweep`. */
  #charge;

  /** This may move other sets out, so no slot may be held across it. @param {number} slot */
  constructor(slot) {
    if (bytesSinceSweep > BYTES_BETWEEN_SWEEPS) Cell.#sweep();
    this.#occupy(slot);
    this.#charge = BYTES_A_CELL + wasm.set_size_in_bytes(slot);
    bytesSinceSweep += this.#charge;
  }

  /** The set's slot in wasm. */
  get slot() {
    this.#isRecent = true;
    return this.#slot === NO_SLOT ? this.#moveIn() : this.#slot;
  }

  free() {
    if (this.#slot !== NO_SLOT) this.#vacate();
    this.#movedOut = undefined;
    bytesSinceSweep -= this.#charge;
    this.#charge = 0;
  }

  /** @param {number} slot */
  #occupy(slot) {
    this.#slot = slot;
    inWasm[slot] = this;
  }

  #vacate() {
    wasm.set_free(this.#slot);
    inWasm[this.#slot] = undefined;
    this.#slot = NO_SLOT;
  }

  #moveIn() {
    if (!this.#movedOut) throw new TypeError("This TrieSet has been freed.");
    writeBytes(this.#movedOut);
    this.#movedOut = undefined;
    this.#occupy(wasm.set_from_bytes());
    return this.#slot;
  }

  #moveOut() {
    wasm.set_to_bytes_as_is(this.#slot);
    this.#movedOut = readBytes();
    this.#vacate();
  }

  static #sweep() {
    for (const cell of inWasm) {
      if (!cell) continue;
      if (!cell.#isRecent) cell.#moveOut();
      cell.#isRecent = false;
      cell.#charge = 0;
    }
    bytesSinceSweep = 0;
  }
}
