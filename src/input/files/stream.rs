//! Readers that count their bytes: for progress, for limits, and for the offsets in errors.

use std::io::{self, Read, Seek, SeekFrom};

/// Tells `count` of every read, and fails if that does.
pub(super) struct Metered<'a, R> {
    pub inner: R,
    pub count: &'a dyn Fn(u64) -> io::Result<()>,
}

impl<R: Read> Read for Metered<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let bytes = self.inner.read(buffer)?;
        (self.count)(bytes as u64).map(|()| bytes)
    }
}

impl<R: Seek> Seek for Metered<'_, R> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.inner.seek(to)
    }
}

/// Remembers the last four bytes that passed.
pub(super) struct Tail<'a> {
    inner: &'a mut dyn Read,
    last: [u8; 4],
}

impl<'a> Tail<'a> {
    pub fn new(inner: &'a mut dyn Read) -> Self {
        Self { inner, last: [0; 4] }
    }

    /// The last bytes of the content, if it ends within `most` more.
    pub fn last_word(&mut self, most: u64) -> Option<[u8; 4]> {
        let passed = io::copy(&mut self.take(most), &mut io::sink()).ok()?;
        (passed < most).then_some(self.last)
    }
}

impl Read for Tail<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let bytes = self.inner.read(buffer)?;
        for &byte in &buffer[bytes.saturating_sub(4)..bytes] {
            self.last = [self.last[1], self.last[2], self.last[3], byte];
        }
        Ok(bytes)
    }
}

pub(super) fn explain(error: &io::Error) -> String {
    if error.kind() == io::ErrorKind::UnexpectedEof {
        "the file is cut short".into()
    } else {
        error.to_string()
    }
}

/// A buffered stream that knows its offset.
pub(super) struct Stream<'a> {
    inner: io::BufReader<&'a mut dyn Read>,
    pub offset: u64,
}

impl<'a> Stream<'a> {
    pub fn new(content: &'a mut dyn Read) -> Self {
        Self { inner: io::BufReader::with_capacity(1 << 18, content), offset: 0 }
    }

    pub fn at_end(&mut self) -> Result<bool, String> {
        io::BufRead::fill_buf(&mut self.inner)
            .map(<[u8]>::is_empty)
            .map_err(|error| explain(&error))
    }

    /// Fills `buffer`. On failure the offset is where the content ended.
    pub fn fill(&mut self, mut buffer: &mut [u8]) -> Result<(), String> {
        while !buffer.is_empty() {
            let bytes = match self.inner.read(buffer) {
                Ok(0) => Err(io::ErrorKind::UnexpectedEof.into()),
                other => other,
            };
            let bytes = bytes.map_err(|error| explain(&error))?;
            buffer = &mut buffer[bytes..];
            self.offset += bytes as u64;
        }
        Ok(())
    }

    pub fn bytes<const N: usize>(&mut self) -> Result<[u8; N], String> {
        let mut bytes = [0; N];
        self.fill(&mut bytes).map(|()| bytes)
    }
}
