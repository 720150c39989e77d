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

/// Starts the page as it is first downloaded. Opening the benchmark fetches the whole one.
#[cfg(feature = "app")]
pub fn start_without_benchmark() {
    page::start(benchmark::loader::view.into());
}

/// Starts the whole page, in place of the other if that is running.
#[cfg(feature = "app")]
pub fn start_whole() {
    page::start(benchmark::view::view.into());
}
