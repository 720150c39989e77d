//! Tells a file's format and text encoding from its first bytes.

use super::ciff;
use crate::input::Format;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Gzip,
    Zip,
    Text,
    Roaring,
    Ciff,
    Docs { has_header: bool },
}

/// Files that people do drop in by mistake, with what to tell them.
const UNSUPPORTED: [(&[u8], &str); 9] = [
    (b"\xd0\xcf\x11\xe0", "an old Excel or Office file; save it as CSV"),
    (b"%PDF-", "a PDF"),
    (b"\x89PNG", "an image"),
    (b"\xff\xd8\xff", "an image"),
    (b"BZh91AY", "compressed with bzip2; unpack it, or use gzip"),
    (b"\xfd7zXZ", "compressed with xz; unpack it, or use gzip"),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd; unpack it, or use gzip"),
    (b"7z\xbc\xaf", "a 7-Zip archive; unpack it, or use zip"),
    (b"PAR1", "a Parquet file; export it as CSV"),
];

pub(super) fn is_zip(head: &[u8]) -> bool {
    head.starts_with(b"PK\x03\x04") || head.starts_with(b"PK\x05\x06")
}

pub(super) fn kind_of(head: &[u8], format: Format) -> Result<Kind, String> {
    let unsupported =
        UNSUPPORTED.iter().find(|(magic, _)| head.starts_with(magic)).map(|(_, what)| *what);
    let is_tar = head.get(257..262) == Some(b"ustar");
    Ok(match format {
        _ if head.starts_with(b"\x1f\x8b\x08") => Kind::Gzip,
        _ if is_zip(head) => Kind::Zip,
        Format::Docs | Format::DocsHeaderless => Kind::Docs { has_header: format == Format::Docs },
        _ if unsupported.is_some() || is_tar => {
            return Err(format!(
                "this is {}",
                unsupported.unwrap_or("a tar archive; unpack it, or use zip")
            ));
        }
        _ if encoding_of(head).is_some() => Kind::Text,
        _ if head.starts_with(&12346u32.to_le_bytes())
            || head.starts_with(&12347u16.to_le_bytes()) =>
        {
            Kind::Roaring
        }
        _ if ciff::starts_with_header(head) => Kind::Ciff,
        _ => Kind::Docs { has_header: head.starts_with(&1u32.to_le_bytes()) },
    })
}

/// The encoding under which `bytes` start as text, if there is one. A mark decides; else UTF-16
/// shows by its zeros.
fn encoding_of(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(4096)];
    let zeros = |parity| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let encoding = match Encoding::for_bom(head) {
        Some((marked, _)) => marked,
        None if 4 * zeros(1) > head.len() => UTF_16LE,
        None if 4 * zeros(0) > head.len() => UTF_16BE,
        None => UTF_8,
    };
    let is_binary =
        |c: char| c < ' ' && !matches!(c, '\t' | '\n' | '\r' | '\x0b' | '\x0c' | '\x1a');
    (!encoding.decode_with_bom_removal(head).0.contains(is_binary)).then_some(encoding)
}

/// Decodes text, with `\n` for every kind of line end.
pub(super) fn decode(bytes: Vec<u8>) -> Result<String, String> {
    let encoding = encoding_of(&bytes).ok_or("this is not text")?;
    let text = match encoding.decode_with_bom_removal(&bytes) {
        (text, false) => text,
        _ if Encoding::for_bom(&bytes).is_none() && encoding == UTF_8 => {
            WINDOWS_1252.decode_without_bom_handling(&bytes).0
        }
        _ => return Err(format!("this {} text is damaged or cut short", encoding.name())),
    };
    let text = text.trim_end_matches('\x1a').replace("\r\n", "\n");
    drop(bytes);
    Ok(text.replace(['\r', '\u{85}', '\u{2028}'], "\n"))
}
