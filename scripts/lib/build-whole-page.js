// A hook of Trunk's. The first download leaves the benchmark out, and this builds the page that has
// it. finish-site.js puts that beside the worker. A development build is whole already.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";

const OUT = "target/whole-page";

/** @type {(command: string, flags: string, ...paths: string[]) => unknown} */
const run = (command, flags, ...paths) =>
  execFileSync(command, [...flags.split(" "), ...paths], { stdio: "inherit" });

if (process.env.TRUNK_PROFILE === "release") {
  const built = join(process.env.CARGO_TARGET_DIR ?? "", "wasm32-unknown-unknown/page");
  const selection = "--no-default-features --features app --bin whole_page";
  fs.rmSync(OUT, { recursive: true, force: true });
  run("cargo", `build --quiet --locked --offline --profile page ${selection}`);
  const binding = `--target web --no-typescript --remove-name-section --out-dir ${OUT}/page`;
  run("wasm-bindgen", binding, join(built, "whole_page.wasm"));
  fs.copyFileSync("www/whole-page.js", join(OUT, "whole-page.js"));
}
