// A pretend machine for the scripts: a copy of them, and a PATH that holds only stand-in commands
// and the plain Unix tools. Every stand-in logs its call.

import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const PLAIN_TOOLS =
  "awk bash cat chmod cmp cp dirname env find grep ln mkdir mv rm sed sleep sort touch tr";
const pathOf = (tool) => execFileSync("sh", ["-c", `command -v ${tool}`], { encoding: "utf8" });
const TOOL_PATHS = PLAIN_TOOLS.split(" ").map((tool) => [tool, pathOf(tool).trim()]);

const lock = fs.readFileSync(join(ROOT, "Cargo.lock"), "utf8");
export const BINDGEN = lock.match(/name = "wasm-bindgen"\s+version = "(.*)"/)[1];

export const SOURCE = "sysroot/lib/rustlib/src/rust/library/std/Cargo.toml";
export const RUST_LLD = "sysroot/lib/rustlib/host/bin/rust-lld";

export const rustc = (version) =>
  `[ "$1" = --print ] && echo "$HOME/sysroot" || echo "rustc ${version} (0a 2026-01-01)"`;

/** The stand-ins of an apt that offers these packages, at these versions. */
export function apt(offers) {
  const cases = Object.entries(offers).map(([name, version]) => `${name}) v=${version};;`);
  return {
    "apt-cache": `
      case "\${@: -1}" in ${cases.join(" ")} *) v="(none)";; esac
      [[ $* == *policy* ]] && echo "  Candidate: $v"
      [[ $* != *depends* ]] || printf 'libstd-rust-web-1.96\\nlibllvm22\\n'`,
    "apt-get": `
      [[ $* != *--simulate* ]] || printf 'Remv rustc\\nInst libllvm22 (22)\\nInst rustc-web (1)\\n'
      [[ $* != *download* ]] || touch rust.deb`,
    "dpkg-deb": `mkdir -p "$3/usr/bin"; cp "$HOME"/bin/{cargo,rustc} "$3/usr/bin"`,
    sudo: `"$@"`,
  };
}

/** A developer who has everything. A test takes away or changes what it is about. */
const EQUIPPED = {
  id: `[ "$1" = -u ] && echo 1000 || echo someone`,
  cc: "",
  rustc: rustc("1.95.0"),
  cargo: `[ "$1" != info ] || mkdir -p "$HOME/.cargo/registry/src/index/trunk-0.21.14"`,
  node: "echo v22.1.0",
  npm: "mkdir -p node_modules",
  trunk: `
    [ "$1" != --version ] || exec env echo "trunk 0.21.14"
    echo "linker=\${CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER:-} cargo=$(command -v cargo)"`,
  "wasm-bindgen": `echo "wasm-bindgen ${BINDGEN}"`,
};

/** In `commands`, null removes a command. */
export function machine(t, { commands = {}, files = [SOURCE, RUST_LLD], env = {} } = {}) {
  const home = fs.mkdtempSync(join(tmpdir(), "trieset machine "));
  t.after(() => fs.rmSync(home, { recursive: true, force: true }));
  const write = (path, text) => {
    fs.mkdirSync(dirname(join(home, path)), { recursive: true });
    fs.writeFileSync(join(home, path), text, { mode: 0o755 });
  };
  for (const [name, script] of Object.entries({ ...EQUIPPED, ...commands })) {
    const logCall = `echo "${name} $*" >>"$HOME/calls"`;
    if (script !== null) write(`bin/${name}`, `#!/usr/bin/env bash\n${logCall}\n${script}\n`);
  }
  write("bin/echo", '#!/usr/bin/env bash\necho "$@"\n');
  for (const [tool, path] of TOOL_PATHS) fs.symlinkSync(path, join(home, "bin", tool));
  for (const path of files) write(path, "");
  for (const path of ["scripts", "Cargo.toml", "Cargo.lock", "package-lock.json"]) {
    fs.cpSync(join(ROOT, path), join(home, "clone", path), { recursive: true });
  }

  function run(line) {
    write("calls", "");
    const { status, stdout, stderr } = spawnSync("bash", ["-c", line], {
      cwd: join(home, "clone"),
      env: { HOME: home, PATH: join(home, "bin"), ...env },
      encoding: "utf8",
    });
    const calls = fs.readFileSync(join(home, "calls"), "utf8");
    return { status, said: stdout + stderr, calls };
  }

  return {
    run,
    write,
    serve: () => run("scripts/serve"),
    call: (name) => run(`set -euo pipefail; . scripts/lib/common.sh; ${name}`),
  };
}
