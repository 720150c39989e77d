//! Query logs: one query a line, as list numbers from 0, after an optional `id:`.

use super::{Source, detect, read_up_to, read_whole, tokens};
use crate::text::shortened;
use std::io::{Cursor, Read};

/// Each query's distinct list numbers.
pub(crate) fn read_query_log(source: &mut Source) -> Result<Vec<Vec<u64>>, String> {
    read(&mut source.content).map_err(|cause| format!("{}: {cause}", shortened(&source.name, 200)))
}

fn read(content: &mut dyn Read) -> Result<Vec<Vec<u64>>, String> {
    let head = read_up_to(content, 2)?;
    let is_gzip = head == b"\x1f\x8b";
    let mut content = Cursor::new(head).chain(content);
    let content: &mut dyn Read =
        if is_gzip { &mut flate2::read::MultiGzDecoder::new(content) } else { &mut content };
    let text = detect::decode(read_whole(content, "a query log")?)?;
    let mut queries = Vec::new();
    for line in tokens::meaningful_lines(&text) {
        let terms = line.text.split_once(':').map_or(line.text, |(_, terms)| terms);
        let parse = |word: &str| {
            word.parse().map_err(|_| {
                format!("line {}: “{}” is not a list number", line.number, shortened(word, 24))
            })
        };
        let words =
            terms.split(|c: char| c.is_whitespace() || c == ',').filter(|word| !word.is_empty());
        let mut query = words.map(parse).collect::<Result<Vec<u64>, _>>()?;
        query.sort_unstable();
        query.dedup();
        queries.extend(Some(query).filter(|query| !query.is_empty()));
        tokens::check_set_count(queries.len()).map_err(|cause| cause.replace("sets", "queries"))?;
    }
    if queries.is_empty() { Err("there are no queries in it".into()) } else { Ok(queries) }
}
