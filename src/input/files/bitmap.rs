//! Roaring bitmaps in the portable format, as bytes or written out in hex or base64.

use super::{detect, stream};
use crate::input::Runs;
use base64::Engine;
use base64::engine::general_purpose::STANDARD_PAD_INDIFFERENT as BASE64;
use std::io::Cursor;

/// The first bytes of a bitmap without runs, and of one with them.
pub(super) const COOKIES: [&[u8]; 2] = [b"\x3a\x30\0\0", b"\x3b\x30"];

pub(super) fn from_bytes(bytes: &[u8]) -> Result<Runs, String> {
    if let Some(what) = detect::other_roaring(bytes, bytes) {
        return Err(format!("this is {what}"));
    }
    let mut cursor = Cursor::new(bytes);
    let bitmap = roaring::RoaringBitmap::deserialize_from(&mut cursor);
    let place = format!("Roaring bitmap, byte {}", cursor.position());
    let bitmap = bitmap.map_err(|error| format!("{place}: {}", stream::explain(&error)))?;
    if cursor.position() < bytes.len() as u64 {
        return Err(format!("{place}: more bytes follow it"));
    }
    let mut values = bitmap.iter();
    Ok(crate::input::normalize(std::iter::from_fn(|| values.next_range()).collect()))
}

fn without_hex_prefix(text: &str) -> &str {
    let prefixes = ["\\\\x", "\\x", "0x", "X'", "x'"];
    let digits = prefixes.iter().find_map(|prefix| text.strip_prefix(prefix));
    digits.unwrap_or(text).trim_end_matches('\'')
}

fn from_base64(text: &str) -> Result<Vec<u8>, String> {
    let standard = text.replace("\\/", "/").replace('-', "+").replace('_', "/").replace('\n', "");
    BASE64.decode(standard).map_err(|error| format!("its base64 is damaged ({error})"))
}

#[derive(Clone, Copy)]
enum Writing {
    Hex,
    Base64,
}

/// How `text` writes a bitmap, judging by its first characters.
fn writing_of(text: &str) -> Option<Writing> {
    let starts_bitmap = |head: &[u8]| {
        COOKIES.iter().any(|cookie| head.starts_with(cookie)) || detect::is_roaring_64(head)
    };
    let head =
        |text: &str, most: usize| text.get(..most.min(text.len() / 4 * 4)).map(str::to_owned);
    if text.len() < 11 || text.bytes().take(24).any(|byte| matches!(byte, b' ' | b',' | b'\t')) {
        return None;
    }
    if hex::decode(head(without_hex_prefix(text), 32)?).is_ok_and(|head| starts_bitmap(&head)) {
        return Some(Writing::Hex);
    }
    from_base64(&head(text, 24)?).is_ok_and(|head| starts_bitmap(&head)).then_some(Writing::Base64)
}

pub(super) fn is_in_text(text: &str) -> bool {
    writing_of(text).is_some() && !text.contains([' ', ',', ';', '\t'])
}

/// The elements of `text`, if it is meant as a bitmap.
pub(super) fn from_text(text: &str) -> Option<Result<Runs, String>> {
    let bytes = match writing_of(text)? {
        Writing::Hex => hex::decode(without_hex_prefix(text))
            .map_err(|error| format!("its hex is damaged ({error})")),
        Writing::Base64 => from_base64(text),
    };
    let bytes = bytes.map_err(|cause| format!("this starts as a Roaring bitmap, but {cause}"));
    Some(bytes.and_then(|bytes| from_bytes(&bytes)))
}
