//! ds2i and PISA `.docs`: sequences of `[n][n values]` as little-endian `u32`, the first of them
//! `[1][universe]`.

use super::collection::{Collector, Elements};
use super::stream::Stream;
use crate::MAX_UNIVERSE;
use std::io::Read;

/// Values read at once. Memory follows the bytes that arrive, never a length field.
const BATCH: usize = 1 << 14;

const HEADER_HINT: &str = "if the file has no universe header, choose --format docs-headerless";

pub(super) fn read(
    content: &mut dyn Read,
    has_header: bool,
    collector: &mut Collector,
) -> Result<(), String> {
    let mut reader =
        Reader { stream: Stream::new(content), universe: MAX_UNIVERSE, bytes: vec![[0; 4]; BATCH] };
    if has_header {
        reader.universe = reader
            .header()
            .map_err(|cause| format!(".docs header, byte {}: {cause}", reader.stream.offset))?;
        collector.widen_universe(reader.universe);
    }
    collector.remarks().note(&format!(
        "Read as .docs {} a universe header.",
        if has_header { "with" } else { "without" }
    ));
    let guess = if has_header {
        ""
    } else {
        "read as .docs without a header, since no other format fits: "
    };
    for number in 0u64.. {
        match reader.list(collector) {
            Ok(true) => {}
            Ok(false) if number == 0 => {
                return Err("there are no lists after the .docs header".into());
            }
            Ok(false) => break,
            Err(cause) => {
                return Err(format!(
                    "{guess}list {number}, byte {}: {cause}",
                    reader.stream.offset
                ));
            }
        }
    }
    Ok(())
}

struct Reader<'a> {
    stream: Stream<'a>,
    universe: u64,
    bytes: Vec<[u8; 4]>,
}

impl Reader<'_> {
    fn header(&mut self) -> Result<u64, String> {
        match u32::from_le_bytes(self.stream.bytes()?) {
            1 => Ok(u32::from_le_bytes(self.stream.bytes()?).into()),
            len => Err(format!("the first sequence has {len} values, not 1; {HEADER_HINT}")),
        }
    }

    /// Reads and checks one list, whether or not it is kept. Returns false at the end of the file.
    fn list(&mut self, collector: &mut Collector) -> Result<bool, String> {
        if self.stream.at_end()? {
            return Ok(false);
        }
        let len = u32::from_le_bytes(self.stream.bytes()?);
        let keeps = collector.admits(None, len.into());
        let mut values = Vec::new();
        let mut least = 0;
        let mut left = len as usize;
        while left > 0 {
            let batch = &mut self.bytes[..left.min(BATCH)];
            let filled = self.stream.fill(batch.as_flattened_mut());
            filled.map_err(|cause| format!("{cause}, inside a list said to have {len} values"))?;
            for (index, value) in
                batch.iter().map(|&bytes| u64::from(u32::from_le_bytes(bytes))).enumerate()
            {
                if value < least || value >= self.universe {
                    self.stream.offset -= 4 * (batch.len() - index) as u64;
                    return Err(if value < least {
                        format!("values must increase, but {value} follows {}", least - 1)
                    } else {
                        format!(
                            "{value} is outside the universe [0..{}); {HEADER_HINT}",
                            self.universe
                        )
                    });
                }
                least = value + 1;
            }
            if keeps {
                values.extend(batch.iter().map(|&bytes| u32::from_le_bytes(bytes)));
            }
            left -= batch.len();
        }
        collector.widen_universe(least);
        if keeps {
            collector.keep(None, Elements::Values(values));
        }
        Ok(true)
    }
}
