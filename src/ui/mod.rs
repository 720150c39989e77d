//! The page. Its state is (input, options, step), and every panel is a pure function of that.
//!
//! Only the modules behind the `app` feature touch the browser. Native tests reach all the others.

// What the user sees.
mod benchmark;
#[cfg(feature = "app")]
mod explorer;
mod lesson;
#[cfg(feature = "app")]
mod page;
mod practice;

// The parts that those share.
mod board;
#[cfg(feature = "app")]
mod browser;
mod figure;
mod glossary;
mod model;
#[cfg(feature = "app")]
mod preview;
mod scene;
mod session;
mod state;
mod story;
#[cfg(feature = "app")]
mod widgets;

#[cfg(test)]
mod tests;

const PAPER_TITLE: &str = "Trie-Compressed Intersectable Sets";
const PAPER_AUTHORS: &str = "Diego Arroyuelo and Juan Pablo Castillo";

/// Starts the page.
#[cfg(feature = "app")]
pub fn main() {
    if let Some(root) = browser::document().get_element_by_id("app") {
        yew::Renderer::<page::Root>::with_root(root).render();
    }
}
