// The examples, and the ways out of the page.

import assert from "node:assert/strict";
import { test } from "node:test";
import { PAPER, button, choose, download, eventually, field, open, shows } from "./harness.js";

test("each example opens in one click, on its own input", async (t) => {
  const page = await open(t, "#sets=1");
  const examples = page.locator(".menu .two-columns .item");
  const links = new Set([page.url()]);
  assert.equal(await examples.count(), 12);
  for (const example of await examples.all()) {
    await page.locator("summary", { hasText: "Examples" }).click();
    await example.click();
    await eventually(() => links.has(page.url()), false);
    links.add(page.url());
    assert.equal(await page.getByRole("alert").count(), 0);
  }
});

test("the search engine answers a query, and ranks fetch the frequencies", async (t) => {
  const page = await open(t);
  await choose(page, "Examples", /^A tiny search engine/);
  await button(page, "Last step").click();
  await shows(page, "result", "{1, 6}");
  await shows(
    page,
    "hits",
    /^1 a dog chased the cat and the cat rancat: rank 2 fetches frequency 2/,
  );
  await field(page, "Query").fill("the AND cat");
  await shows(page, "result", "{0, 1, 4}");
});

test("a step saves as SVG, PNG and TikZ, where hostile names stay text", async (t) => {
  const names = ["<img onerror=>", "\\input{x}", "=1+1"];
  const page = await open(
    t,
    `#sets=${names.map((name) => encodeURIComponent(`${name}: 1, 3`)).join(";")}&step=1`,
  );
  await eventually(() => page.locator("label.set-name").allTextContents(), names);
  assert.equal(await page.locator("img").count(), 0);
  const save = (format) => download(page, () => choose(page, "Share", `Save as ${format}`));
  const parse = (svg) => {
    const picture = new DOMParser().parseFromString(svg, "image/svg+xml");
    return [
      picture.querySelectorAll("img, parsererror").length,
      picture.querySelector("title").textContent,
    ];
  };
  assert.deepEqual(await page.evaluate(parse, String(await save("SVG"))), [
    0,
    await page.getByTestId("narration").textContent(),
  ]);
  const png = await save("PNG");
  assert.deepEqual([png.toString("latin1", 1, 4), png.readUInt32BE(16)], ["PNG", 1960]);
  const tikz = String(await save("TikZ"));
  assert.ok(
    tikz.includes("\\begin{tikzpicture}") &&
      tikz.includes("\\textbackslash{}input") &&
      !tikz.includes("\\input"),
  );
});

test("the handout has the sets, the pseudocode and every step, on three pages", async (t) => {
  const page = await open(t, PAPER);
  await choose(page, "Share", "Printable handout");
  await eventually(() => page.locator(".handout figcaption p").count(), 38);
  assert.match(await page.locator(".given").textContent(), /S1 = \{1, 3, 7\.\.12\}.*AND/);
  assert.match(await page.locator("figcaption p").last().textContent(), /^37\. Done/);
  for (const format of ["A4", "Letter"]) {
    const margin = { top: "1cm", right: "1cm", bottom: "1cm", left: "1cm" };
    const pdf = (await page.pdf({ format, margin })).toString("latin1");
    assert.ok(pdf.match(/\/Type \/Page\b/g).length <= 3, format);
  }
});

test("the link and the embed code reach the clipboard, and the embed plays", async (t) => {
  const page = await open(t, `${PAPER}&step=36`, {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  await choose(page, "Share", "Copy link");
  await eventually(clipboard, page.url());
  await button(page, "Copy embed code").click();
  await eventually(clipboard, /^<iframe/);
  const snippet = await clipboard();
  page.site.override = (path) => (path === "notes.html" ? snippet : undefined);
  await page.goto(`${page.site.url}notes.html`);
  const frame = page.frameLocator("iframe");
  await button(frame, "Next step").click();
  await shows(frame, "narration", /^Done/);
  assert.equal(await frame.getByRole("textbox").count(), 0);
});

test("the chosen theme lasts", async (t) => {
  const page = await open(t, "", { colorScheme: "light" });
  await page.getByRole("button", { name: /^Theme/ }).click();
  await page.reload();
  await eventually(
    () => page.evaluate(() => getComputedStyle(document.body).backgroundColor),
    "rgb(26, 26, 28)",
  );
});
