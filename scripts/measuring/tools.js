// What the measuring scripts need: the two runners, and generated files.

import { execFileSync } from "node:child_process";
import { createCipheriv } from "node:crypto";
import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { LAPTOP, launch, runBenchmark, serve } from "../../tests/browser/support.js";

/**
 * @typedef {{ id: string, threads: number, bits_per_int: number, median_us: number, verified: boolean, build_ints_per_us: number }} Row
 * @typedef {{ results: Row[], split_results: Row[], data: Record<string, any>, environment: Record<string, any> }} Report
 * @typedef {{ file?: string, data?: string } & Record<string, string | number | undefined>} Setup Keys of a link, and a file.
 */

export const COMMAND = fileURLToPath(new URL("../../target/release/trieset", import.meta.url));
export const [browser, site] = await Promise.all([launch(), serve()]);
const scratch = mkdtempSync(join(tmpdir(), "trieset-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

export const machine = () =>
  `${cpus().length} cores of ${cpus()[0].model}, Chromium ${browser.version()}`;
export const finish = () => Promise.all([browser.close(), site.close()]);

/** @param {Report} report */
function verified(report) {
  const wrong = [...report.results, ...report.split_results].find((row) => !row.verified);
  if (wrong) throw new Error(`${wrong.id} gave a wrong answer on ${report.data.name}`);
  return report;
}

/** @param {Setup} setup */
export async function openBenchmark({ file, ...keys }) {
  const page = await browser.newPage({ viewport: LAPTOP });
  await page.goto(
    `${site.url}#view=bench${Object.entries(keys)
      .map(([key, value]) => `&${key}=${value}`)
      .join("")}`,
  );
  await page.getByTestId("bench-run").waitFor();
  if (file) await page.getByTestId("bench-file").setInputFiles(file);
  return page;
}

/** @param {Setup} setup */
export async function inChromium(setup) {
  console.error("Chromium:", JSON.stringify(setup));
  const page = await openBenchmark(setup);
  return verified(await runBenchmark(page, 0).finally(() => page.close()));
}

/** @param {Setup} setup */
export function natively({ file, data, ...keys }) {
  const flags = Object.entries({ ...keys, ...(data && { generate: data }) }).map(
    ([key, value]) => `--${key}=${value}`,
  );
  return verified(
    JSON.parse(
      execFileSync(COMMAND, ["bench", "--json", ...flags, ...(file ? [file] : [])], {
        encoding: "utf8",
      }),
    ),
  );
}

/**
 * Writes a `.docs` file of lists with the given lengths, whose gaps are uniform in 1..16. The same call gives the same file.
 * @param {string} name
 * @param {number[]} lengths
 */
export function writeDocs(name, lengths) {
  const [path, noise] = [
    join(scratch, name),
    createCipheriv("aes-128-ctr", Buffer.alloc(16), Buffer.alloc(16)),
  ];
  const file = openSync(path, "w");
  writeSync(file, Uint32Array.of(1, 16 * lengths.reduce((a, b) => Math.max(a, b)) + 1));
  for (const length of lengths) {
    const [gaps, list] = [noise.update(Buffer.alloc(length)), new Uint32Array(length + 1)];
    for (let index = 0; index < length; index++)
      list[index + 1] = list[index] + 1 + (gaps[index] % 16);
    list[0] = length;
    writeSync(file, list);
  }
  closeSync(file);
  return path;
}

/**
 * Writes a CSV file of `tag,id` rows in rising order of id, so that its 1,000 tags come at random.
 * @param {string} name
 * @param {number} rows
 */
export function writePairs(name, rows) {
  const BATCH = 100_000;
  const path = join(scratch, name);
  const noise = createCipheriv("aes-128-ctr", Buffer.alloc(16), Buffer.alloc(16));
  const file = openSync(path, "w");
  writeSync(file, "tag,id\n");
  for (let first = 0; first < rows; first += BATCH) {
    const tags = noise.update(Buffer.alloc(2 * BATCH));
    const lines = Array.from({ length: BATCH }, (_, row) => {
      return `tag${tags.readUInt16LE(2 * row) % 1000},${(first + row) >> 2}\n`;
    });
    writeSync(file, lines.join(""));
  }
  closeSync(file);
  return path;
}
