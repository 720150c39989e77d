// Lists the lines of source that pass 100 columns, and fails if there are any.
// Usage: long-lines.js FOLDER...

import fs from "node:fs";
import { join } from "node:path";

const MOST_COLUMNS = 100;
const SOURCE = /\.(rs|sh|css)$/;

for (const folder of process.argv.slice(2)) {
  const names = fs.readdirSync(folder, { recursive: true, encoding: "utf8" });
  for (const path of names.filter((name) => SOURCE.test(name)).map((name) => join(folder, name))) {
    const lines = fs.readFileSync(path, "utf8").split(/\r?\n/);
    for (const [index, line] of lines.entries()) {
      if ([...line].length <= MOST_COLUMNS) continue;
      console.error(`${path}:${index + 1}: this line passes ${MOST_COLUMNS} columns`);
      process.exitCode = 1;
    }
  }
}
