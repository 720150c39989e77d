//! Files into a collection of sets. Formats are told by content, binary ones are streamed, and
//! containers unwrapped.

mod ciff;
mod collection;
mod detect;
mod docs;
mod json;
mod lines;
#[cfg(any(feature = "worker", test))]
mod overlap;
mod query_log;
mod stream;
mod table;
#[cfg(test)]
mod tests;
mod tokens;

use super::Format;
use crate::text::{grouped, shortened};
pub(crate) use collection::{Collection, Keep, List};
use collection::{Collector, Reading};
use detect::Kind;
#[cfg(feature = "worker")]
pub(crate) use overlap::overlapping_pair;
pub(crate) use query_log::read_query_log;
use std::cell::Cell;
use std::io::{self, BufReader, Cursor, Read, Seek};
use stream::Metered;

/// Text, a Roaring bitmap and a zip inside another container are held whole, so they have a size
/// limit.
const LARGEST_HELD: u64 = 128 << 20;
/// A zip of gzipped files is two containers deep.
const DEEPEST_NESTING: u32 = 2;
const MOST_ZIP_ENTRIES: usize = 100_000;
/// Unpacking may give this much, plus `LARGEST_RATIO` times the input. Real collections unpack 3 to
/// 10 times.
const FREELY_UNPACKED: u64 = 64 << 20;
const LARGEST_RATIO: u64 = 100;
/// Bytes that detection looks at.
const HEAD: u64 = 1 << 16;

pub(crate) trait ReadSeek: Read + Seek {}
impl<T: Read + Seek> ReadSeek for T {}

pub(crate) struct Source {
    pub name: String,
    pub size: u64,
    pub content: Box<dyn ReadSeek>,
}

/// Reads `sources` in natural name order, keeping what `keep` asks for. `progress` hears of the
/// share read so far.
pub(crate) fn read_collection(
    sources: &mut [Source],
    format: Format,
    keep: &Keep,
    progress: &dyn Fn(f64),
) -> Result<Collection, String> {
    sources.sort_by_cached_key(|source| natural_key(&source.name));
    let total = sources.iter().map(|source| source.size).sum::<u64>();
    let read = Cell::new(0);
    let unpacked = Cell::new(0);
    let limit = || FREELY_UNPACKED + LARGEST_RATIO * read.get();
    let count_unpacked = |bytes| {
        unpacked.set(unpacked.get() + bytes);
        let refusal = || {
            io::Error::other(format!(
                "it unpacks to over {LARGEST_RATIO} times its size; unpack it first"
            ))
        };
        if unpacked.get() > limit() { Err(refusal()) } else { Ok(()) }
    };
    let count_read = |bytes| {
        read.set(read.get() + bytes);
        progress((read.get() as f64 / total.max(1) as f64).min(1.0));
        Ok(())
    };
    let mut reader =
        Reader { format, collector: Collector::new(keep), count_unpacked: &count_unpacked };
    for Source { name, content, .. } in sources.iter_mut() {
        let mut content =
            BufReader::with_capacity(1 << 20, Metered { inner: content, count: &count_read });
        reader
            .seekable(name, &mut content)
            .map_err(|cause| format!("{}: {cause}", shortened(name, 200)))?;
    }
    let name = match sources {
        [only] => base_name(&only.name).to_owned(),
        _ => format!("{} files", sources.len()),
    };
    Ok(reader.collector.finish(name))
}

fn base_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// Orders `csv2` before `csv10`.
fn natural_key(name: &str) -> Vec<Vec<u8>> {
    let name = name.to_lowercase();
    let parts = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    let padded = |part: &[u8]| [&vec![b'0'; 30usize.saturating_sub(part.len())], part].concat();
    parts.map(|part| if part[0].is_ascii_digit() { padded(part) } else { part.to_vec() }).collect()
}

fn describe(error: impl ToString) -> String {
    error.to_string()
}

fn read_up_to(content: &mut dyn Read, most: u64) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    match content.take(most).read_to_end(&mut bytes) {
        Ok(_) => Ok(bytes),
        Err(error) => {
            Err(format!("after byte {}: {}", grouped(bytes.len() as u64), stream::explain(&error)))
        }
    }
}

fn read_whole(content: &mut dyn Read, what: &str) -> Result<Vec<u8>, String> {
    let bytes = read_up_to(content, LARGEST_HELD + 1)?;
    if bytes.len() as u64 > LARGEST_HELD {
        return Err(format!(
            "{what} is limited to {} MiB; .docs and CIFF files have no limit",
            LARGEST_HELD >> 20
        ));
    }
    Ok(bytes)
}

struct Reader<'a> {
    format: Format,
    collector: Collector<'a>,
    count_unpacked: &'a dyn Fn(u64) -> io::Result<()>,
}

impl Reader<'_> {
    fn seekable(&mut self, name: &str, content: &mut dyn ReadSeek) -> Result<(), String> {
        content.rewind().map_err(describe)?;
        let head = read_up_to(content, 4)?;
        if detect::is_zip(&head) {
            self.zip(content, 1)
        } else {
            self.stream(name, &mut Cursor::new(head).chain(content), 0)
        }
    }

    fn stream(&mut self, name: &str, content: &mut dyn Read, depth: u32) -> Result<(), String> {
        let head = read_up_to(content, HEAD)?;
        let kind = detect::kind_of(&head, self.format)?;
        let content: &mut dyn Read = &mut Cursor::new(head).chain(content);
        match kind {
            Kind::Gzip | Kind::Zip if depth == DEEPEST_NESTING => Err(format!(
                "archives are nested more than {DEEPEST_NESTING} deep; unpack it first"
            )),
            Kind::Gzip => {
                let inner = flate2::read::MultiGzDecoder::new(content);
                self.stream(name, &mut Metered { inner, count: self.count_unpacked }, depth + 1)
            }
            Kind::Zip => self
                .zip(&mut Cursor::new(read_whole(content, "a zip inside an archive")?), depth + 1),
            Kind::Docs { has_header } => docs::read(content, has_header, &mut self.collector),
            Kind::Ciff => ciff::read(content, &mut self.collector),
            Kind::Roaring => self.roaring(name, &read_whole(content, "a Roaring bitmap")?),
            Kind::Text => {
                let text = detect::decode(read_whole(content, "text")?)?;
                let Reading { mut sets, notes } = match json::read(&text) {
                    Some(reading) => reading?,
                    None => lines::read(&text, self.format)?,
                };
                if let [only] = &mut sets[..] {
                    only.name.get_or_insert_with(|| base_name(name).to_owned());
                }
                notes.into_iter().for_each(|note| self.collector.note(note));
                sets.into_iter().for_each(|set| self.collector.add_runs(set.name, &set.runs));
                Ok(())
            }
        }
    }

    fn zip(&mut self, content: &mut dyn ReadSeek, depth: u32) -> Result<(), String> {
        let damaged = |error| format!("this zip cannot be read: {error}");
        let mut archive = zip::ZipArchive::new(content).map_err(damaged)?;
        if archive.len() > MOST_ZIP_ENTRIES {
            return Err(format!("a zip is limited to {} files", grouped(MOST_ZIP_ENTRIES as u64)));
        }
        let name_of = |index| Some((archive.name_for_index(index)?.ok()?.into_owned(), index));
        let mut entries = (0..archive.len())
            .map(name_of)
            .collect::<Option<Vec<_>>>()
            .ok_or("a name in this zip is damaged")?;
        if entries.iter().any(|(name, _)| name == "[Content_Types].xml" || name == "mimetype") {
            return Err("this is a spreadsheet or another office document; save it as CSV".into());
        }
        // Folders, and what macOS and Windows add to an archive unasked.
        let clutter = |name: &str| {
            matches!(base_name(name), "" | "Thumbs.db" | "desktop.ini")
                || base_name(name).starts_with('.')
        };
        entries.retain(|(name, _)| !clutter(name));
        entries.sort_by_cached_key(|(name, _)| natural_key(name));
        if entries.is_empty() {
            return Err("this zip holds no files".into());
        }
        entries.iter().try_for_each(|(name, index)| {
            let entry = archive.by_index(*index).map_err(damaged);
            let read = entry.and_then(|inner| {
                self.stream(name, &mut Metered { inner, count: self.count_unpacked }, depth)
            });
            read.map_err(|cause| format!("{}: {cause}", shortened(name, 200)))
        })
    }

    fn roaring(&mut self, name: &str, bytes: &[u8]) -> Result<(), String> {
        let mut cursor = Cursor::new(bytes);
        let bitmap = roaring::RoaringBitmap::deserialize_from(&mut cursor)
            .map_err(|error| stream::explain(&error));
        let whole = cursor.position() == bytes.len() as u64;
        let bitmap = bitmap
            .and_then(|bitmap| if whole { Ok(bitmap) } else { Err("more bytes follow it".into()) });
        let bitmap = bitmap
            .map_err(|cause| format!("Roaring bitmap, byte {}: {cause}", cursor.position()))?;
        self.collector.note("Read as a portable Roaring bitmap.".into());
        if self.collector.admits(bitmap.len()) {
            self.collector.keep(Some(base_name(name).to_owned()), bitmap.iter().collect());
        }
        Ok(())
    }
}
