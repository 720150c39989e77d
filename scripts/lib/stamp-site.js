// Names the workers' folder by its content, and writes a service worker that knows this version's files.
// So no address ever serves two contents, except the page itself and its icons.

import { createHash } from "node:crypto";
import { readFileSync, readdirSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";

const site = process.argv[2];

/** @param {string} folder */
function filesIn(folder) {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return paths.filter((path) => statSync(join(folder, path)).isFile()).map((path) => path.replaceAll(sep, "/")).sort();
}

/** @param {string} folder */
function digest(folder) {
  const hash = createHash("sha256").update(serviceWorker);
  for (const path of filesIn(folder)) hash.update(path).update(readFileSync(join(folder, path)));
  return hash.digest("hex").slice(0, 16);
}

const serviceWorker = readFileSync(new URL("../../www/sw.js", import.meta.url), "utf8");
const workers = `workers-${digest(join(site, "workers"))}`;
renameSync(join(site, "workers"), join(site, workers));

const version = digest(site);
const page = readFileSync(join(site, "index.html"), "utf8");
writeFileSync(join(site, "index.html"), page.replace("__WORKERS__", workers).replace("__VERSION__", version));

const files = filesIn(site).filter((path) => !["index.html", "_headers"].includes(path));
writeFileSync(join(site, "sw.js"), serviceWorker.replace("__VERSION__", version).replace('["__FILES__"]', JSON.stringify(files)));
