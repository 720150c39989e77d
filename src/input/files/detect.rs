//! Tells a file's format from its first bytes.

use super::{bitmap, ciff, npy, text, zstd};
use crate::input::Format;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Gzip,
    Zstd,
    Zip,
    Text,
    Roaring,
    ByteTrie,
    Npy,
    Ciff,
    Docs { has_header: bool },
}

/// Formats that we know but do not read, with what to tell their owners.
const UNSUPPORTED: [(&[u8], &str); 15] = [
    (b"\xd0\xcf\x11\xe0", "an old Excel or Office file; save it as CSV"),
    (b"%PDF-", "a PDF"),
    (b"\x89PNG", "an image"),
    (b"\xff\xd8\xff", "an image"),
    (b"GIF89a", "an image"),
    (b"\xfd7zXZ", "compressed with xz; unpack it, or use gzip or zstd"),
    (b"\x04\x22\x4d\x18", "compressed with LZ4; unpack it, or use gzip or zstd"),
    (b"7z\xbc\xaf", "a 7-Zip archive; unpack it, or use zip"),
    (b"Rar!\x1a\x07", "a RAR archive; unpack it, or use zip"),
    (b"PAR1", "a Parquet file; export it as CSV"),
    (b"ARROW1", "an Arrow or Feather file; export it as CSV"),
    (b"Obj\x01", "an Avro file; export it as CSV"),
    (b"\x89HDF", "an HDF5 file; save its arrays as .npy"),
    (b"SQLite format 3", "an SQLite database; export a query as CSV"),
    (b"\x80\x04\x95", "a Python pickle; print the sets, or save them as JSON"),
];
/// The low 15 bits of a frozen bitmap's last word.
const FROZEN_COOKIE: u32 = 13766;

pub(super) fn is_zip(head: &[u8]) -> bool {
    head.starts_with(b"PK\x03\x04") || head.starts_with(b"PK\x05\x06")
}

fn starts_roaring(head: &[u8]) -> bool {
    bitmap::COOKIES.iter().any(|cookie| head.starts_with(cookie))
}

/// A count of 32-bit bitmaps, the first one's key, and that bitmap. Java's older form has a flag
/// and a big-endian count instead.
pub(super) fn is_roaring_64(head: &[u8]) -> bool {
    let is_portable =
        matches!(head, [_, _, _, _, 0, 0, 0, 0, _, _, _, _, rest @ ..] if starts_roaring(rest));
    let is_java =
        matches!(head, [0 | 1, 0, _, _, _, _, _, _, _, rest @ ..] if starts_roaring(rest));
    is_portable || is_java
}

/// Names a form of Roaring that we do not read. `tail` ends where the file does.
pub(super) fn other_roaring(head: &[u8], tail: &[u8]) -> Option<&'static str> {
    if starts_roaring(head) {
        return None;
    }
    if is_roaring_64(head) {
        return Some("a 64-bit Roaring bitmap, but elements here have 32 bits");
    }
    let last_word = u32::from_le_bytes(*tail.last_chunk()?);
    let is_frozen = last_word & 0x7fff == FROZEN_COOKIE && last_word >> 15 <= 1 << 16;
    is_frozen.then_some("a frozen Roaring bitmap; save it in the portable format")
}

fn unsupported(head: &[u8]) -> Option<&'static str> {
    if head.get(257..262) == Some(b"ustar") {
        return Some("a tar archive; unpack it, or use zip");
    }
    if head.starts_with(b"BZh") && head.get(4..10) == Some(b"1AY&SY") {
        return Some("compressed with bzip2; unpack it, or use gzip or zstd");
    }
    UNSUPPORTED.iter().find(|(magic, _)| head.starts_with(magic)).map(|(_, what)| *what)
}

pub(super) fn kind_of(head: &[u8], format: Format) -> Result<Kind, String> {
    if let Some(container) = container_of(head) {
        return Ok(container);
    }
    if matches!(format, Format::Docs | Format::DocsHeaderless) {
        return Ok(Kind::Docs { has_header: format == Format::Docs });
    }
    if let Some(what) = unsupported(head) {
        return Err(format!("this is {what}"));
    }
    Ok(match head {
        _ if head.starts_with(crate::byte_trie::MAGIC) => Kind::ByteTrie,
        _ if head.starts_with(npy::MAGIC) => Kind::Npy,
        _ if text::encoding_of(head).is_some() => Kind::Text,
        _ if starts_roaring(head) || is_roaring_64(head) => Kind::Roaring,
        _ if ciff::starts_with_header(head) => Kind::Ciff,
        _ if is_spoilt_text(head) => {
            return Err(
                "this looks like text, but has control characters in it; remove them".into()
            );
        }
        _ => Kind::Docs { has_header: head.starts_with(&1u32.to_le_bytes()) },
    })
}

/// The numbers of a `.docs` file have many zero bytes, and others outside ASCII.
fn is_spoilt_text(head: &[u8]) -> bool {
    let is_typed = |byte: &&u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    10 * head.iter().filter(is_typed).count() > 8 * head.len()
}

pub(super) fn container_of(head: &[u8]) -> Option<Kind> {
    match head {
        [0x1f, 0x8b, 0x08, ..] => Some(Kind::Gzip),
        _ if zstd::starts_a_frame(head) => Some(Kind::Zstd),
        _ => is_zip(head).then_some(Kind::Zip),
    }
}
