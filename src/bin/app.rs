//! The page as it is first downloaded.

fn main() {
    // While developing, one module is quicker to rebuild than two.
    if cfg!(debug_assertions) {
        trieset::ui::start_whole();
    } else {
        trieset::ui::start_without_benchmark();
    }
}
