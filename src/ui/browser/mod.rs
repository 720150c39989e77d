//! The browser's services, wrapped so that components stay short.

pub(crate) mod export;
pub(crate) mod history;
pub(crate) mod hosting;
pub(crate) mod worker;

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
    js_sys::Math::random().to_bits()
}

/// The chosen theme, `light` or `dark`. Storage may be forbidden; then the choice lasts for this
/// visit.
pub(crate) fn theme() -> Option<String> {
    window().local_storage().ok()??.get_item("trieset-theme").ok()?
}

pub(crate) fn set_theme(theme: Option<&str>) {
    if let Some(root) = document().document_element() {
        _ = root.set_attribute("data-theme", theme.unwrap_or("auto"));
    }
    if let Ok(Some(storage)) = window().local_storage() {
        _ = theme.map_or_else(
            || storage.remove_item("trieset-theme"),
            |theme| storage.set_item("trieset-theme", theme),
        );
    }
}
