//! The page's worker. This runs once on each of its threads.

fn main() {
    trieset::worker::main();
}
