//! The browser's services, wrapped so that components stay short.

pub(crate) mod export;
pub(crate) mod history;
pub(crate) mod hosting;
mod threads;
pub(crate) mod worker;

use super::state::Theme;
use web_sys::{Document, File, FileList, Window};

pub(crate) fn window() -> Window {
    web_sys::window().expect("the page runs in a window")
}

pub(crate) fn document() -> Document {
    window().document().expect("a window has a document")
}

pub(crate) fn files_of(list: Option<FileList>) -> Vec<File> {
    list.iter().flat_map(|list| (0..list.length()).filter_map(|index| list.item(index))).collect()
}

pub(crate) fn random_seed() -> u64 {
    (js_sys::Math::random() * 2f64.powi(53)) as u64
}

/// Storage may be forbidden.
pub(crate) fn local_storage() -> Option<web_sys::Storage> {
    window().local_storage().ok()?
}

const THEME_KEY: &str = "trieset-theme";

/// The visitor's choice. Without storage, a choice lasts for this visit.
pub(crate) fn stored_theme() -> Option<Theme> {
    Theme::from_id(&local_storage()?.get_item(THEME_KEY).ok()??)
}

pub(crate) fn store_theme(theme: Option<Theme>) {
    if let Some(storage) = local_storage() {
        _ = match theme {
            Some(theme) => storage.set_item(THEME_KEY, theme.id()),
            None => storage.remove_item(THEME_KEY),
        };
    }
}

/// `None` follows the system.
pub(crate) fn show_theme(theme: Option<Theme>) {
    if let Some(root) = document().document_element() {
        _ = root.set_attribute("data-theme", theme.map_or("auto", Theme::id));
    }
}
