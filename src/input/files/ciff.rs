//! The Common Index File Format: a header, postings lists and document records, as length-prefixed
//! protobuf.

use super::collection::{Collector, Elements, Found};
use super::stream::Stream;
use prost::Message;
use std::io::Read;

/// A list of 40 million postings fits.
const LARGEST_MESSAGE: usize = 256 << 20;
/// A message's buffer grows by this much at a time, as its bytes arrive.
const GROWTH: usize = 1 << 20;

#[derive(Message)]
pub(super) struct Header {
    #[prost(int32, tag = "1")]
    pub version: i32,
    #[prost(int32, tag = "2")]
    pub num_postings_lists: i32,
    #[prost(int32, tag = "3")]
    pub num_docs: i32,
    #[prost(int32, tag = "5")]
    pub total_docs: i32,
}

#[derive(Message)]
pub(super) struct PostingsList {
    #[prost(bytes = "vec", tag = "1")]
    pub term: Vec<u8>,
    #[prost(message, repeated, tag = "4")]
    pub postings: Vec<Posting>,
}

#[derive(Message)]
pub(super) struct Posting {
    #[prost(int32, tag = "1")]
    pub gap: i32,
}

pub(super) fn starts_with_header(head: &[u8]) -> bool {
    let after_length =
        head.iter().position(|&byte| byte < 0x80).map_or(&[][..], |end| &head[end + 1..]);
    match Header::decode_length_delimited(head) {
        Ok(header) => header.version == 1 || header.num_postings_lists > 0,
        // A file cut short inside its header still shows version 1 and the next field's tag.
        Err(_) => after_length.starts_with(&[0x08, 0x01, 0x10]),
    }
}

pub(super) fn read(content: &mut dyn Read, collector: &mut Collector) -> Result<(), String> {
    let mut stream = Stream::new(content);
    let mut buffer = Vec::new();
    let header: Header = message(&mut stream, &mut buffer)
        .map_err(|cause| format!("CIFF header, byte 0: {cause}"))?;
    let universe = u64::try_from(header.total_docs).ok().filter(|&total| total > 0);
    collector.widen_universe(universe.unwrap_or(1));
    collector.remarks().note("Read as CIFF, with each term as its set's name.");
    for number in 0..header.num_postings_lists {
        let start = stream.offset;
        let list =
            message(&mut stream, &mut buffer).and_then(|list| add(list, universe, collector));
        list.map_err(|cause| format!("list {number}, byte {start}: {cause}"))?;
    }
    for number in 0..header.num_docs {
        let start = stream.offset;
        message::<()>(&mut stream, &mut buffer)
            .map_err(|cause| format!("document record {number}, byte {start}: {cause}"))?;
    }
    if stream.at_end()? {
        Ok(())
    } else {
        Err(format!("byte {}: more follows than the header announced", stream.offset))
    }
}

fn message<M: Message + Default>(stream: &mut Stream, buffer: &mut Vec<u8>) -> Result<M, String> {
    buffer.clear();
    while buffer.len() < 10 && buffer.last().is_none_or(|&byte| byte >= 0x80) {
        buffer.extend(stream.bytes::<1>()?);
    }
    let len =
        prost::decode_length_delimiter(&buffer[..]).ok().filter(|&len| len <= LARGEST_MESSAGE);
    let len = len.ok_or_else(|| {
        format!("its length is damaged, or over the limit of {} MiB", LARGEST_MESSAGE >> 20)
    })?;
    buffer.clear();
    while buffer.len() < len {
        let have = buffer.len();
        buffer.resize(len.min(have + GROWTH), 0);
        stream.fill(&mut buffer[have..])?;
    }
    M::decode(&buffer[..]).map_err(|error| error.to_string())
}

fn add(list: PostingsList, universe: Option<u64>, collector: &mut Collector) -> Result<(), String> {
    let mut document = 0;
    let end = universe.unwrap_or(1 << 31) as i64;
    let values = list.postings.into_iter().enumerate().map(|(index, Posting { gap })| {
        document += i64::from(gap);
        match gap {
            _ if gap < i32::from(index > 0) => {
                Err(format!("documents must increase, but posting {index} has the gap {gap}"))
            }
            _ if document >= end => {
                Err(format!("document {document} is outside the universe [0..{end})"))
            }
            _ => Ok(document as u32),
        }
    });
    let values = values.collect::<Result<Vec<u32>, String>>()?;
    let name = String::from_utf8_lossy(&list.term).into_owned();
    collector.add(Found { name: Some(name), elements: Elements::Values(values) });
    Ok(())
}
