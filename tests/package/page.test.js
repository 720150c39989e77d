// The installed package in Chromium: with no bundler, and through Vite's server and its build.

import { join } from "node:path";
import { test } from "node:test";
import { build, createServer } from "vite";
import { eventually, host, newPage } from "../browser/harness.js";
import { project, write } from "./install.js";

const pageImporting = (source) => `<!doctype html><body><script type="module">
  import { TrieSet } from "${source}";
  const a = TrieSet.from([1, 3, 7, 12]);
  document.body.textContent = TrieSet.intersect([a, TrieSet.deserialize(a.difference([1, 3]).serialize())]);
</script>`;
const VITE = { root: project, base: "./", logLevel: "error", configFile: false };

async function assertShowsTheAnswer(t, url) {
  const page = await newPage(t);
  await page.goto(url);
  await eventually(() => page.locator("body").innerText(), "7,12");
}

test("a page with no bundler", async (t) => {
  write("index.html", pageImporting("./node_modules/trieset/index.js"));
  await assertShowsTheAnswer(t, (await host(t, { folder: project })).url);
});

test("Vite's development server", async (t) => {
  write("index.html", pageImporting("trieset"));
  const server = await createServer({ ...VITE, server: { host: "127.0.0.1", port: 0 } });
  t.after(() => server.close());
  await server.listen();
  await assertShowsTheAnswer(t, server.resolvedUrls.local[0]);
});

test("Vite's build", async (t) => {
  write("index.html", pageImporting("trieset"));
  await build(VITE);
  await assertShowsTheAnswer(t, (await host(t, { folder: join(project, "dist") })).url);
});
