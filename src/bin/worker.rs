//! The page's worker. `www/worker.js` calls what `trieset::worker` exports.

// Naming the library is what links those exports in.
use trieset as _;

fn main() {}
