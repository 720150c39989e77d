//! A browser `File` as a stream, read a slice at a time so that its size does not matter.

use crate::input::files::Source;
use std::io::{self, Read, Seek, SeekFrom};
use web_sys::{File, FileReaderSync};

struct FileStream {
    file: File,
    reader: FileReaderSync,
    position: u64,
    size: u64,
}

pub(super) fn source(file: File) -> Result<Source, String> {
    let reader = FileReaderSync::new().map_err(|_| "this browser cannot read files in a worker")?;
    let name = file.name();
    let size = file.size() as u64;
    Ok(Source { name, size, content: Box::new(FileStream { file, reader, position: 0, size }) })
}

impl Read for FileStream {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let start = self.position.min(self.size);
        let end = self.size.min(start + buffer.len() as u64);
        let slice = self
            .file
            .slice_with_f64_and_f64(start as f64, end as f64)
            .and_then(|slice| self.reader.read_as_array_buffer(&slice));
        let bytes = slice
            .map(|bytes| js_sys::Uint8Array::new(&bytes))
            .ok()
            .filter(|bytes| u64::from(bytes.length()) == end - start);
        let bytes = bytes.ok_or_else(|| {
            io::Error::other("it cannot be read; if it was changed or moved, choose it again")
        })?;
        bytes.copy_to(&mut buffer[..(end - start) as usize]);
        self.position = end;
        Ok((end - start) as usize)
    }
}

impl Seek for FileStream {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let target = match to {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::End(offset) => self.size.checked_add_signed(offset),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
        };
        self.position = target.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}
