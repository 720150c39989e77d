// What the scripts decide to install, and what they advise, on many kinds of machine.

import assert from "node:assert/strict";
import { test } from "node:test";
import { BINDGEN, RUST_LLD, SOURCE, apt, machine, rustc } from "./machine.js";

const INSTALLS = /^(cargo (install|binstall)|npm|rustup|apt-get|sudo)/m;
const DEBIAN = apt({ "rustc-web": "1.96.0+dfsg1" });

function assertServes({ status, said, calls }) {
  assert.equal(status, 0, said);
  assert.match(calls, /^trunk serve --offline/m);
}

function assertRefuses({ status, said }, advice) {
  assert.equal(status, 1, said);
  assert.match(said, advice);
}

test("serving installs nothing where the tools are there, not even the npm packages", (t) => {
  const served = machine(t, { commands: { rustup: "", ...DEBIAN } }).serve();
  assertServes(served);
  assert.doesNotMatch(served.calls, INSTALLS);
});

test("the native tests need only Rust", (t) => {
  const commands = { node: null, npm: null, trunk: null, "wasm-bindgen": null };
  const { status, calls } = machine(t, { commands, files: [] }).run("scripts/test native");
  assert.equal(status, 0);
  assert.match(calls, /^cargo test/m);
  assert.doesNotMatch(calls, INSTALLS);
});

test("a missing or old Rust is named before anything is installed", (t) => {
  for (const [version, advice] of [
    [null, /needs Rust 1\.95 or later\. See/],
    [rustc("1.63.0"), /rustc is 1\.63\.0/],
    [rustc("1.9.0"), /rustc is 1\.9\.0/],
  ]) {
    const served = machine(t, { commands: { rustc: version, trunk: null } }).serve();
    assertRefuses(served, advice);
    assert.doesNotMatch(served.calls, INSTALLS);
  }
  assertServes(machine(t, { commands: { rustc: rustc("1.100.0-nightly") } }).serve());
});

test("rustup adds the source where it is missing", (t) => {
  const rustup = `mkdir -p "$(dirname "$HOME/${SOURCE}")"; touch "$HOME/${SOURCE}"`;
  const served = machine(t, { commands: { rustup, ...DEBIAN }, files: [RUST_LLD] }).serve();
  assertServes(served);
  assert.match(served.calls, /^rustup component add rust-src$/m);
  assert.doesNotMatch(served.calls, /^apt-get/m);
});

test("a compiler with its source needs no rustup, and links with LLVM's linker", (t) => {
  const served = machine(t, { commands: { "wasm-ld": "" }, files: [SOURCE] }).serve();
  assertServes(served);
  assert.match(served.said, /linker=wasm-ld /);
  assertRefuses(machine(t, { files: [SOURCE] }).serve(), /wasm-ld.*package named lld/);
});

test("a compiler without its source gets advice that fits it", (t) => {
  for (const commands of [{}, apt({}), apt({ "rustc-web": "1.85.0" })]) {
    const served = machine(t, { commands, files: [] }).serve();
    assertRefuses(served, /standard library, in .*sysroot.*named rust-src/);
  }
});

test("Debian's compiler is unpacked once, without root and without installing", (t) => {
  for (const [rustup, env] of [
    ["exit 1", {}],
    ["exit 0", { TRIESET_WASM_RUST: "debian" }],
  ]) {
    const debian = machine(t, { commands: { rustup, ...DEBIAN }, files: [], env });
    const first = debian.serve();
    assertServes(first);
    assert.match(first.calls, /download cargo-web libllvm22 libstd-rust-web-1\.96 .*lld-22 /);
    assert.match(first.said, /cargo=.*debian-toolchain\/bin\/cargo/);
    assert.doesNotMatch(first.calls, /^sudo|^apt-get(?!.*--simulate).* install /m);
    assert.equal(/^rustup/m.test(first.calls), !env.TRIESET_WASM_RUST);
    assert.doesNotMatch(debian.serve().calls, INSTALLS);
  }
});

test("a download that fails is not taken for a compiler", (t) => {
  const commands = { ...DEBIAN, "dpkg-deb": "exit 2" };
  const broken = machine(t, { commands, files: [] });
  for (const { status, calls } of [broken.serve(), broken.serve()]) {
    assert.notEqual(status, 0);
    assert.match(calls, /^dpkg-deb/m);
  }
});

test("cargo binstall comes before compiling, and compiling after its failure", (t) => {
  const lacking = { trunk: null, "wasm-bindgen": "echo wasm-bindgen 0.2.1", "cargo-binstall": "" };
  const both = "need_bindgen wasm-bindgen; need_trunk";
  const fetched = machine(t, { commands: lacking }).call(both).calls;
  assert.match(
    fetched,
    new RegExp(`binstall .*wasm-bindgen-cli@${BINDGEN}\n[^]*binstall .*trunk@`),
  );
  assert.doesNotMatch(fetched, /cargo install/);
  const failing = { ...lacking, cargo: `[ "$1" != binstall ]` };
  const compiled = machine(t, { commands: failing }).call("need_bindgen wasm-bindgen").calls;
  assert.match(compiled, /cargo install .*wasm-bindgen-cli@\S+ --bin wasm-bindgen\n/);
});

test("an old or foreign trunk is replaced by one whose libdeflate suits GCC 16", (t) => {
  for (const trunk of [null, "echo trunk 0.17.5", "echo 1.22.2"]) {
    const { status, calls } = machine(t, { commands: { trunk } }).call("need_trunk");
    assert.equal(status, 0);
    assert.match(calls, /cargo update .*libdeflate-sys.*\ncargo install .*--locked.*--path/);
  }
});

test("our outdated copy of a tool does not hide the user's", (t) => {
  const user = machine(t);
  user.write(
    ".cache/trieset/tools/bin/wasm-bindgen",
    "#!/usr/bin/env bash\necho wasm-bindgen 0.2.1",
  );
  assert.doesNotMatch(user.serve().calls, INSTALLS);
});

test("Node.js 18 fetches a newer one into the cache", (t) => {
  const npm = `
    mkdir -p "$3/node_modules/.bin"
    printf '#!/usr/bin/env bash\\necho v22.0.0' >"$3/node_modules/.bin/node"
    chmod +x "$3/node_modules/.bin/node"`;
  const old = machine(t, { commands: { node: "echo v18.19.0", npm } });
  assertServes(old.serve());
  assert.doesNotMatch(old.serve().calls, INSTALLS);
  const bare = machine(t, { commands: { node: null, npm: null } });
  assertRefuses(bare.serve(), /needs Node\.js 20 or later/);
});

test("a browser is installed under the name that the system has for it, removing nothing", (t) => {
  for (const name of ["firefox-esr", "firefox"]) {
    const { calls } = machine(t, { commands: apt({ [name]: "1:1snap1" }) }).call("need_firefox");
    assert.match(calls, new RegExp(`^apt-get .*--no-remove .*install ${name}$`, "m"));
  }
  assertRefuses(machine(t).call("need_firefox"), /needs Firefox \(or its path in \$FIREFOX\)/);
  assert.equal(machine(t, { env: { FIREFOX: "/opt/firefox" } }).call("need_firefox").status, 0);
});
