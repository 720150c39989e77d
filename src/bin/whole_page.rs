//! The page with the benchmark, which takes over when that is opened.

fn main() {
    trieset::ui::start_whole();
}
