//! Paths and pipes as sources for the reader.

use crate::input::files::Source;
use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::{Path, PathBuf};

/// Standard input cannot be read twice, so it is held whole.
const LARGEST_PIPE: u64 = 1 << 30;

pub(super) fn open(path: &Path) -> Result<Source, String> {
    let name = path.display().to_string();
    let held = |pipe: &mut dyn Read| {
        let mut bytes = Vec::new();
        match pipe.take(LARGEST_PIPE + 1).read_to_end(&mut bytes)? as u64 {
            size @ ..=LARGEST_PIPE => {
                Ok(Source { name: name.clone(), size, content: Box::new(io::Cursor::new(bytes)) })
            }
            _ => Err(io::Error::other("a pipe is limited to 1 GiB; save it to a file")),
        }
    };
    let opened = match name.as_str() {
        "-" => held(&mut io::stdin()),
        _ => File::open(path).and_then(|mut file| match file.metadata()? {
            facts if facts.is_file() => Ok(Source {
                name: name.clone(),
                size: facts.len(),
                content: Box::new(Reopened::new(path)),
            }),
            facts if facts.is_dir() => {
                Err(io::Error::other("this is a folder; name the files in it"))
            }
            _ => held(&mut file),
        }),
    };
    opened.map_err(|error| format!("{name}: {error}"))
}

/// A file that is open only while it is read, so that a collection may have more files than a
/// process has handles.
struct Reopened {
    path: PathBuf,
    position: u64,
}

impl Reopened {
    fn new(path: &Path) -> Self {
        Self { path: path.into(), position: 0 }
    }

    fn at_position<T>(&mut self, action: impl FnOnce(&mut File) -> io::Result<T>) -> io::Result<T> {
        let mut file = File::open(&self.path)?;
        file.seek(io::SeekFrom::Start(self.position))?;
        let outcome = action(&mut file)?;
        self.position = file.stream_position()?;
        Ok(outcome)
    }
}

impl Read for Reopened {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.at_position(|file| file.read(buffer))
    }
}

impl Seek for Reopened {
    fn seek(&mut self, to: io::SeekFrom) -> io::Result<u64> {
        self.at_position(|file| file.seek(to))
    }
}
