//! The page.

fn main() {
    trieset::ui::main();
}
