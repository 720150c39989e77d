//! The page. Its state is (input, options, step), and every panel is a pure function of that.
//!
//! Only `components` and `browser` touch the browser; native tests reach everything else.

mod adaptive;
mod bench_form;
mod bench_plot;
#[cfg(feature = "app")]
mod browser;
#[cfg(feature = "app")]
mod components;
mod csv;
mod examples;
mod figure;
mod link;
mod model;
mod plot;
mod quiz;
mod scene;
mod search;
mod session;
mod sizes;
mod state;
mod story;
#[cfg(test)]
mod tests;
mod tour;

/// Starts the page.
#[cfg(feature = "app")]
pub fn main() {
    if let Some(root) = browser::document().get_element_by_id("app") {
        yew::Renderer::<components::Root>::with_root(root).render();
    }
}
