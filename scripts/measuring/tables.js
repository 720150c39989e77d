// Figures and Markdown tables.

/** @type {(values: number[], share: number) => number} */
export const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.round(share * (values.length - 1))];

/** @param {number} value */
export const figure = (value) =>
  value.toLocaleString(
    "en",
    value < 100
      ? { minimumSignificantDigits: 3, maximumSignificantDigits: 3 }
      : { maximumFractionDigits: 0 },
  );

/**
 * @param {string} title
 * @param {string[]} header
 * @param {(string | number)[][]} rows
 */
export function printTable(title, header, rows) {
  const lines = [header, header.map((_, column) => (column ? "---:" : "---")), ...rows];
  const cells = lines.map((line) =>
    line.map((cell) => (typeof cell === "number" ? figure(cell) : cell)),
  );
  console.log(`\n### ${title}\n\n${cells.map((line) => `| ${line.join(" | ")} |`).join("\n")}`);
}

/** One for each column. @param {number[][]} rows */
export const geometricMeans = (rows) =>
  rows[0].map((_, column) => rows.reduce((all, row) => all * row[column], 1) ** (1 / rows.length));
