// Installs the tarball that scripts/pack left, in a new project outside the checkout.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const [, version] =
  /^version = "(.*)"/m.exec(fs.readFileSync(join(ROOT, "Cargo.toml"), "utf8")) ?? [];
export const TARBALL = join(ROOT, `target/trieset-${version}.tgz`);

export const project = fs.mkdtempSync(join(tmpdir(), "trieset-package-"));
process.on("exit", () => fs.rmSync(project, { recursive: true }));

/** @type {(name: string, text: string) => void} */
export const write = (name, text) => fs.writeFileSync(join(project, name), text);

/** @type {(command: string, ...flags: string[]) => string} */
export const run = (command, ...flags) =>
  execFileSync(command, flags, { cwd: project, encoding: "utf8" });

write("package.json", '{ "type": "module" }');
write("entry.js", 'export * from "trieset";');
run("npm", "install", "--offline", "--no-audit", "--no-fund", TARBALL);

export const { TrieSet } = await import(pathToFileURL(join(project, "entry.js")).href);
