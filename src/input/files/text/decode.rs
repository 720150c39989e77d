//! Bytes into text, a few megabytes of whole lines at a time.

use crate::input::files::{LARGEST_HELD, read_up_to, too_large_to_hold};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::cell::Cell;
use std::io::Read;

const CHUNK: u64 = 1 << 20;

/// The encoding under which `bytes` start as text, if there is one. A mark decides; else UTF-16
/// shows by its zeros.
pub(crate) fn encoding_of(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(4096)];
    let zeros = |parity| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let encoding = match Encoding::for_bom(head) {
        Some((marked, _)) => marked,
        None if 4 * zeros(1) > head.len() => UTF_16LE,
        None if 4 * zeros(0) > head.len() => UTF_16BE,
        None => UTF_8,
    };
    let is_binary =
        |c: char| c < ' ' && !matches!(c, '\t' | '\n' | '\r' | '\x0b' | '\x0c' | '\x1a' | '\x1b');
    (!encoding.decode_with_bom_removal(head).0.contains(is_binary)).then_some(encoding)
}

pub(crate) struct Chunks<'a> {
    content: &'a mut dyn Read,
    encoding: &'static Encoding,
    /// Text without a mark that is not valid UTF-8 is taken as Windows-1252.
    is_marked: bool,
    /// Whether such text had accents in UTF-8 as well.
    is_mixed: Cell<bool>,
    waiting: Vec<u8>,
    has_ended: bool,
}

impl<'a> Chunks<'a> {
    pub fn new(content: &'a mut dyn Read) -> Result<Self, String> {
        let waiting = read_up_to(content, 4096)?;
        let encoding = encoding_of(&waiting).ok_or("this is not text")?;
        let is_marked = Encoding::for_bom(&waiting).is_some();
        Ok(Self {
            content,
            encoding,
            is_marked,
            is_mixed: Cell::new(false),
            waiting,
            has_ended: false,
        })
    }

    pub fn has_more(&self) -> bool {
        !self.has_ended
    }

    /// The next whole lines, with `\n` for every kind of line end.
    pub fn next_chunk(&mut self) -> Result<String, String> {
        let end = loop {
            let held = self.waiting.len() as u64;
            if held > LARGEST_HELD {
                return Err(too_large_to_hold("a line"));
            }
            let wanted = CHUNK.max(held).min(LARGEST_HELD + 1 - held);
            let more = read_up_to(self.content, wanted)?;
            self.has_ended = (more.len() as u64) < wanted;
            self.waiting.extend(more);
            if let Some(end) = self.has_ended.then_some(self.waiting.len()).or(self.last_break()) {
                break end;
            }
        };
        let text = self.decode(&self.waiting[..end])?;
        self.waiting.drain(..end);
        Ok(text)
    }

    /// Appends all the rest to `text`, which is then held whole.
    pub fn read_rest(&mut self, mut text: String, what: &str) -> Result<String, String> {
        while self.has_more() {
            text += &self.next_chunk()?;
            if text.len() as u64 > LARGEST_HELD {
                return Err(too_large_to_hold(what));
            }
        }
        Ok(text)
    }

    /// Where the last line starts, if possible outside the quotes of a cell.
    fn last_break(&self) -> Option<usize> {
        let width = if self.encoding == UTF_8 { 1 } else { 2 };
        let unit = |index: usize| match self.waiting[width * index..width * (index + 1)] {
            [high, low] if self.encoding == UTF_16BE => u16::from_be_bytes([high, low]),
            [low, high] => u16::from_le_bytes([low, high]),
            ref byte => byte[0].into(),
        };
        let is = |index: usize, ascii: u8| unit(index) == u16::from(ascii);
        let ends_line = |index| is(index, b'\n') || (is(index, b'\r') && !is(index + 1, b'\n'));
        let last = (self.waiting.len() / width).checked_sub(1)?;
        let mut quotes = (0..last).filter(|&index| is(index, b'"')).count();
        let unquoted = (0..last).rev().find(|&index| {
            quotes -= usize::from(is(index, b'"'));
            quotes % 2 == 0 && ends_line(index)
        });
        let end = unquoted.or_else(|| (0..last).rev().find(|&index| ends_line(index)))?;
        Some(width * (end + 1))
    }

    /// A warning, if what was read so far is in no one encoding.
    pub fn doubt(&self) -> Option<String> {
        let doubt =
            "The text is partly UTF-8 and partly not, so one name may have been read as two.";
        self.is_mixed.get().then(|| doubt.into())
    }

    fn decode(&self, bytes: &[u8]) -> Result<String, String> {
        let text = match self.encoding.decode_with_bom_removal(bytes) {
            (text, false) => text,
            _ if !self.is_marked && self.encoding == UTF_8 => {
                self.is_mixed.update(|is_mixed| {
                    is_mixed || bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii())
                });
                WINDOWS_1252.decode_without_bom_handling(bytes).0
            }
            _ => return Err(format!("this {} text is damaged or cut short", self.encoding.name())),
        };
        let text = text.trim_end_matches('\x1a');
        if text.is_ascii() && !text.contains('\r') && !text.contains('\x1b') {
            return Ok(text.into());
        }
        Ok(without_colours(text).replace("\r\n", "\n").replace(['\r', '\u{85}', '\u{2028}'], "\n"))
    }
}

/// Removes the codes, such as `ESC[33m`, with which a terminal's output is coloured.
fn without_colours(text: &str) -> String {
    let mut parts = text.split("\x1b[");
    let first = parts.next().unwrap_or_default();
    let after_code = |part| {
        let rest = str::trim_start_matches(part, |c: char| c.is_ascii_digit() || c == ';');
        rest.strip_prefix(['m', 'K']).unwrap_or(part)
    };
    [first].into_iter().chain(parts.map(after_code)).collect()
}
