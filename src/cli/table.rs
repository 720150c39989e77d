//! Aligned columns for the terminal.

use std::io::{self, Write};

/// Writes `rows`, the first of them the header. Columns listed in `left` align left, the others
/// right.
pub(super) fn write(out: &mut impl Write, rows: &[Vec<String>], left: &[usize]) -> io::Result<()> {
    let width = |column: usize| {
        rows.iter()
            .filter_map(|row| row.get(column))
            .map(|cell| cell.chars().count())
            .max()
            .unwrap_or(0)
    };
    let widths = Vec::from_iter((0..rows.first().map_or(0, Vec::len)).map(width));
    for row in rows {
        let pad = |(column, (cell, &width)): (usize, (&String, &usize))| {
            if left.contains(&column) {
                format!("{cell:<width$}")
            } else {
                format!("{cell:>width$}")
            }
        };
        writeln!(
            out,
            "{}",
            Vec::from_iter(row.iter().zip(&widths).enumerate().map(pad)).join("  ").trim_end()
        )?;
    }
    Ok(())
}
