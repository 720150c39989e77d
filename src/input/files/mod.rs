//! Files into a collection of sets. Formats are told by content, binary ones are streamed, and
//! containers unwrapped.

mod bitmap;
mod choice;
mod ciff;
mod collection;
mod detect;
mod docs;
mod npy;
#[cfg(any(feature = "worker", test))]
mod overlap;
mod query_log;
mod stream;
#[cfg(test)]
mod tests;
mod text;
mod zstd;

use super::{Format, ReadAs};
use crate::ByteTrie;
use crate::text::{grouped, shortened};
#[cfg(feature = "cli")]
pub(crate) use choice::Unresolved;
pub(crate) use choice::{Directory, Wanted};
pub(crate) use collection::{Collection, Elements, Keep, List, Remarks};
use collection::{Collector, Found};
use detect::Kind;
#[cfg(feature = "worker")]
pub(crate) use overlap::overlapping_pair;
pub(crate) use query_log::QueryLog;
use std::cell::Cell;
use std::io::{self, BufReader, Cursor, Read, Seek};
use stream::{Metered, Tail};

/// The limit on whatever is held whole: all but `.docs`, CIFF and tables of pairs.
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
    asked: &ReadAs,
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
    let mut reader = Reader {
        asked,
        collector: Collector::new(keep),
        count_unpacked: &count_unpacked,
        has_many_files: sources.len() > 1,
    };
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

fn too_large_to_hold(what: &str) -> String {
    let most = LARGEST_HELD >> 20;
    format!("{what} is limited to {most} MiB; .docs, CIFF and tables of pairs have no limit")
}

fn read_whole(content: &mut dyn Read, what: &str) -> Result<Vec<u8>, String> {
    let bytes = read_up_to(content, LARGEST_HELD + 1)?;
    if bytes.len() as u64 > LARGEST_HELD {
        return Err(too_large_to_hold(what));
    }
    Ok(bytes)
}

struct Reader<'a> {
    asked: &'a ReadAs,
    collector: Collector<'a>,
    count_unpacked: &'a dyn Fn(u64) -> io::Result<()>,
    /// Then each warning names its file.
    has_many_files: bool,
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
        let kind = detect::kind_of(&head, self.asked.format)?;
        let content: &mut dyn Read = &mut Cursor::new(head).chain(content);
        match kind {
            Kind::Gzip | Kind::Zstd | Kind::Zip if depth == DEEPEST_NESTING => Err(format!(
                "archives are nested more than {DEEPEST_NESTING} deep; unpack it first"
            )),
            Kind::Gzip => {
                let inner = flate2::read::MultiGzDecoder::new(content);
                self.stream(name, &mut Metered { inner, count: self.count_unpacked }, depth + 1)
            }
            Kind::Zstd => {
                let inner = zstd::Decoder::new(content);
                self.stream(name, &mut Metered { inner, count: self.count_unpacked }, depth + 1)
            }
            Kind::Zip => self
                .zip(&mut Cursor::new(read_whole(content, "a zip inside an archive")?), depth + 1),
            Kind::Docs { has_header } => self.docs(content, has_header),
            Kind::Ciff => ciff::read(content, &mut self.collector),
            Kind::Roaring => {
                let runs = bitmap::from_bytes(&read_whole(content, "a Roaring bitmap")?)?;
                self.collector.remarks().note("Read as a portable Roaring bitmap.");
                self.add(name, vec![Found::new(None, runs)]);
                Ok(())
            }
            Kind::ByteTrie => {
                let set = ByteTrie::from_bytes(&read_whole(content, "a saved set")?);
                let set = set.map_err(|error| format!("saved byte trie, {error}"))?;
                self.collector.remarks().note("Read as a saved byte trie.");
                self.add(name, vec![Found::new(None, set.to_runs())]);
                Ok(())
            }
            Kind::Npy => {
                let sets = npy::read(&read_whole(content, "a .npy file")?)?;
                self.collector.remarks().note("Read as a NumPy array.");
                self.add(name, sets);
                Ok(())
            }
            Kind::Text => {
                let mut remarks = Remarks::default();
                let sets = text::read(content, self.asked, self.collector.room(), &mut remarks)?;
                self.collector.remarks().absorb(remarks, self.has_many_files.then_some(name));
                self.add(name, sets);
                Ok(())
            }
        }
    }

    /// A file's only set takes the file's name, if it has none of its own.
    fn add(&mut self, file: &str, mut sets: Vec<Found>) {
        if let [only] = &mut sets[..] {
            only.name.get_or_insert_with(|| base_name(file).to_owned());
        }
        sets.into_iter().for_each(|set| self.collector.add(set));
    }

    /// `.docs` has no mark of its own, and a frozen bitmap has its mark only at the end.
    fn docs(&mut self, content: &mut dyn Read, has_header: bool) -> Result<(), String> {
        let mut content = Tail::new(content);
        docs::read(&mut content, has_header, &mut self.collector).map_err(|cause| {
            let is_guess = self.asked.format == Format::Auto;
            let tail = is_guess.then(|| content.last_word(LARGEST_HELD)).flatten();
            let other = tail.and_then(|tail| detect::other_roaring(&[], &tail));
            other.map_or(cause, |what| format!("this is {what}"))
        })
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
            return Err("this is a spreadsheet (xlsx, ods) or other office file; save it as \
                CSV"
            .into());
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
        self.has_many_files |= entries.len() > 1;
        entries.iter().try_for_each(|(name, index)| {
            let entry = archive.by_index(*index).map_err(damaged);
            let read = entry.and_then(|inner| {
                self.stream(name, &mut Metered { inner, count: self.count_unpacked }, depth)
            });
            read.map_err(|cause| format!("{}: {cause}", shortened(name, 200)))
        })
    }
}
