//! NumPy's `.npy`: one array of whole numbers, which is one set, or a matrix with one set a row.
//!
//! The crates for it bring a whole parser of Python literals, for a header with three fixed keys.

use super::collection::{Elements, Found};
use super::text::MOST_SETS;
use crate::text::shortened;

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";
const CUT_SHORT: &str = "this .npy file is cut short";

/// How one value is stored.
#[derive(Clone, Copy)]
struct Type {
    /// `i`, `u` or `f`.
    letter: u8,
    size: usize,
    is_big_endian: bool,
}

pub(super) fn read(bytes: &[u8]) -> Result<Vec<Found>, String> {
    let (header, data) = split_header(bytes).ok_or(CUT_SHORT)?;
    let header = String::from_utf8_lossy(header).replace(' ', "");
    let stored_as = Type::in_header(&header)?;
    let (rows, width) = shape_in(&header)?;
    let size = rows.checked_mul(width).and_then(|count| count.checked_mul(stored_as.size));
    match size {
        Some(size) if size == data.len() => {}
        Some(size) if size < data.len() => return Err("more follows this .npy file's array".into()),
        _ => return Err(CUT_SHORT.into()),
    }
    let is_by_columns = header.contains("'fortran_order':True");
    let element = |row: usize, column: usize| {
        let index = if is_by_columns { column * rows + row } else { row * width + column };
        let value = stored_as.value(&data[index * stored_as.size..][..stored_as.size]);
        let fault = || {
            format!(
                "value {index} is {value}, but elements are whole, from 0 to \
            4294967295"
            )
        };
        (f64::from(value as u32) == value).then_some(value as u32).ok_or_else(fault)
    };
    let set = |row: usize| {
        let mut values =
            (0..width).map(|column| element(row, column)).collect::<Result<Vec<_>, _>>()?;
        values.sort_unstable();
        values.dedup();
        Ok(Found { name: None, elements: Elements::Values(values) })
    };
    (0..rows).map(set).collect()
}

fn unsigned(most_significant_first: impl Iterator<Item = u8>) -> u64 {
    most_significant_first.fold(0, |number, byte| number << 8 | u64::from(byte))
}

fn split_header(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    let major_version = *bytes.get(MAGIC.len())?;
    let (length, rest) =
        bytes.get(8..)?.split_at_checked(if major_version == 1 { 2 } else { 4 })?;
    rest.split_at_checked(unsigned(length.iter().rev().copied()) as usize)
}

fn between<'a>(header: &'a str, start: &str, end: char) -> Option<&'a str> {
    Some(header.split_once(start)?.1.split_once(end)?.0)
}

/// The number of sets, and of values in each.
fn shape_in(header: &str) -> Result<(usize, usize), String> {
    let shape = between(header, "'shape':(", ')').ok_or("this .npy file's header has no shape")?;
    let lengths = shape.split_terminator(',').map(|len| len.trim_end_matches('L').parse().ok());
    match lengths.collect::<Option<Vec<usize>>>().as_deref() {
        Some(&[len] | &[len, 1]) => Ok((1, len)),
        Some(&[rows, width]) if rows <= MOST_SETS => Ok((rows, width)),
        _ => Err(format!(
            "this .npy array has the shape ({}); save a flat \
            one",
            shortened(shape, 40)
        )),
    }
}

impl Type {
    fn in_header(header: &str) -> Result<Self, String> {
        let name = between(header, "'descr':'", '\'').unwrap_or("record");
        match *name.as_bytes() {
            [order, letter @ (b'i' | b'u'), size @ (b'1' | b'2' | b'4' | b'8')]
            | [order, letter @ b'f', size @ b'8'] => {
                Ok(Self { letter, size: usize::from(size - b'0'), is_big_endian: order == b'>' })
            }
            _ => Err(format!(
                "this .npy array has the type “{}”; save \
                integers",
                shortened(name, 24)
            )),
        }
    }

    /// Exact for everything that can be an element.
    fn value(self, bytes: &[u8]) -> f64 {
        let bytes = bytes.iter().copied();
        let bits = if self.is_big_endian { unsigned(bytes) } else { unsigned(bytes.rev()) };
        let unused_bits = 64 - 8 * self.size;
        match self.letter {
            b'f' => f64::from_bits(bits),
            b'i' => ((bits << unused_bits) as i64 >> unused_bits) as f64,
            _ => bits as f64,
        }
    }
}
