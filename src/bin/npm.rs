//! The npm package's wasm. Its exports are in the library's `npm` module.

use trieset as _;

fn main() {}
