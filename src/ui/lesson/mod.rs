//! What teaches the ideas: the tour, and the views on why the tries are adaptive and small.

pub(super) mod adaptive;
#[cfg(feature = "app")]
pub(super) mod adaptive_view;
mod sizes;
#[cfg(feature = "app")]
pub(super) mod sizes_view;
pub(super) mod tour;
#[cfg(feature = "app")]
pub(super) mod tour_card;
