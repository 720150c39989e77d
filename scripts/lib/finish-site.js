// Trunk's last hook. It adds the worker and the whole page, in a folder named by their content, and
// lists the site's files in the page, where the service worker finds them.
// So no address ever serves two contents, except the page itself, its icons and the service worker.
//
// Usage: finish-site.js [SITE [WORKER]]

import { createHash } from "node:crypto";
import fs from "node:fs";
import { join, sep } from "node:path";

const site = process.argv[2] ?? process.env.TRUNK_STAGING_DIR ?? "";
const builtWorker = process.argv[3] ?? "target/worker/module";

// A browser fetches the large icons only to install the site, and then keeps them itself.
const NOT_KEPT_OFFLINE = ["index.html", "_headers", "sw.js", "icon-192.png", "icon-512.png"];

/** @param {string} folder */
function filesIn(folder) {
  return fs
    .readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => fs.statSync(join(folder, path)).isFile())
    .map((path) => path.replaceAll(sep, "/"))
    .sort();
}

/** @param {string} folder */
function digest(folder) {
  const hash = createHash("sha256");
  for (const path of filesIn(folder)) {
    hash.update(path).update(fs.readFileSync(join(folder, path)));
  }
  return hash.digest("hex").slice(0, 16);
}

/** Returns the worker's folder, or nothing while `scripts/serve` is still building it. */
function addWorker() {
  if (!fs.existsSync(builtWorker)) return "";
  const unnamed = join(site, "workers");
  fs.cpSync(builtWorker, unnamed, { recursive: true });
  if (process.env.TRUNK_PROFILE === "release") {
    fs.cpSync("target/whole-page", unnamed, { recursive: true });
  }
  const folder = `workers-${digest(unnamed)}`;
  fs.cpSync(unnamed, join(site, folder), { recursive: true });
  fs.rmSync(unnamed, { recursive: true });
  return folder;
}

/** @param {string} styles */
function withoutComments(styles) {
  return styles.replace(/\/\*.*?\*\//gs, "").replace(/\n\s*/g, " ");
}

/** The first visit downloads these scripts, so they lose their indentation and lines of comment. */
function shrinkScripts() {
  const comments = /^ *(\/\/.*|\/\*\*([^*]|\*(?!\/))*\*\/)\n/gm;
  for (const name of fs.readdirSync(site).filter((name) => name.endsWith(".js"))) {
    const script = fs.readFileSync(join(site, name), "utf8");
    fs.writeFileSync(join(site, name), script.replace(comments, "").replace(/^\s+/gm, ""));
  }
}

shrinkScripts();
const workers = addWorker();
const files = filesIn(site).filter((path) => !NOT_KEPT_OFFLINE.includes(path));
const pagePath = join(site, "index.html");
const page = fs
  .readFileSync(pagePath, "utf8")
  .replace(/<style[ >].*?<\/style>/gs, withoutComments)
  .replace("__VERSION__", digest(site))
  .replace("__WORKERS__", workers)
  .replace("__FILES__", files.join(" "));
fs.writeFileSync(pagePath, page);
