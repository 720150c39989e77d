//! A report's results as CSV.

use crate::bench::report::Report;

/// Quoted, and kept from being read as a formula by a spreadsheet.
fn text_cell(text: &str) -> String {
    let guard =
        if text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']) {
            "'"
        } else {
            ""
        };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}

pub(crate) fn write(report: &Report) -> String {
    let mut csv = String::from(
        "data,runtime,id,threads,mode,bits_per_int,median_us,lower_quartile_us,upper_quartile_us,\
         verified,op\r\n",
    );
    let number = |value: Option<f64>| value.map(|value| format!("{value:.4}")).unwrap_or_default();
    for (mode, rows) in [("whole queries", &report.results), ("split query", &report.split_results)]
    {
        for row in rows {
            let [data, runtime, id] = [&report.data.name, &report.environment.runtime, &row.id]
                .map(|text| text_cell(text));
            let quartile = |index: usize| row.spread_us.map(|spread| spread[index]);
            let figures = [Some(row.bits_per_int), row.median_us, quartile(0), quartile(1)]
                .map(number)
                .join(",");
            csv += &format!(
                "{data},{runtime},{id},{},{mode},{figures},{},{}\r\n",
                row.threads,
                row.verified,
                report.operation().id()
            );
        }
    }
    csv
}
