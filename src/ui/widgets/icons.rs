//! Icons, as paths in a square of 16.

pub(crate) const PLAY: &str = "M4 2.5v11L13.5 8Z";
pub(crate) const PAUSE: &str = "M4 3h3v10H4Zm5 0h3v10H9Z";
pub(crate) const FIRST: &str = "M3 3h1.7v10H3Zm10 0v10L5.5 8Z";
pub(crate) const LAST: &str = "M11.3 3H13v10h-1.7ZM3 3l7.5 5L3 13Z";
pub(crate) const LEFT: &str = "M10 2.5 4.5 8 10 13.5l1.2-1.2L6.9 8l4.3-4.3Z";
pub(crate) const RIGHT: &str = "M6 2.5 11.5 8 6 13.5l-1.2-1.2L9.1 8 4.8 3.7Z";
pub(crate) const PLUS: &str = "M7.2 3v4.2H3v1.6h4.2V13h1.6V8.8H13V7.2H8.8V3Z";
pub(crate) const MINUS: &str = "M3 7.2h10v1.6H3Z";
pub(crate) const CROSS: &str = "m4 3-1 1 4 4-4 4 1 1 4-4 4 4 1-1-4-4 4-4-1-1-4 4Z";
pub(crate) const HALF_DISC: &str =
    "M8 1.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13Zm0 1.4v10.2a5.1 5.1 0 0 1 0-10.2Z";
