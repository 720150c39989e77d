// Files and pasted tables in the explorer.

import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { QUICK_BENCH, button, docs, eventually, field, file, open, shows } from "./harness.js";
import { runBenchmark } from "./support.js";

const typed = (page) =>
  page.locator(".set-field input").evaluateAll((inputs) => inputs.map((input) => input.value));

const previewed = (page) =>
  page
    .locator(".preview li")
    .evaluateAll((rows) =>
      rows.map((row) => [...row.children].map((part) => part.textContent).join(" ")),
    );
const take = (page) => button(page, "Use these sets").click();

test("a spreadsheet's export opens as columns", async (t) => {
  const page = await open(t, "#step=end");
  const saved = Buffer.from("\ufeffMy lists\r\ncats;=1+1\r\n1;2\r\n2;3\r\n3;\r\n", "utf16le");
  await page.getByTestId("explorer-file").setInputFiles(file("lists.csv", saved));
  await shows(page, "import", /Read as columns.*Skipped 1 line of title/);
  assert.deepEqual(await previewed(page), ["cats 3 elements 1-3", "=1+1 2 elements 2, 3"]);
  await take(page);
  await shows(page, "result", "{2, 3}");
  assert.equal(await field(page, "cats").inputValue(), "cats: 1-3");
});

test("a dropped file opens, and can be read the other way", async (t) => {
  const page = await open(t);
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["1,5\n3,7\n"], "pairs.txt"));
    return transfer;
  });
  await page.getByTestId("figure").dispatchEvent("drop", { dataTransfer });
  await shows(page, "preview", /Found 2 sets.*1, 5.*3, 7/);
  await button(page, "Read as columns").click();
  await shows(page, "preview", /1, 3.*5, 7/);
  await take(page);
  await eventually(() => typed(page), ["1, 3", "5, 7"]);
});

test("columns pasted from a spreadsheet become sets", async (t) => {
  const page = await open(t, "", { permissions: ["clipboard-read", "clipboard-write"] });
  await page.evaluate(() => navigator.clipboard.writeText("a\tb\r\n1\t4\r\n4\t\r\n"));
  await field(page, "S1").press("ControlOrMeta+v");
  await take(page);
  await eventually(() => typed(page), ["a: 1, 4", "b: 4"]);
});

test("what a program printed can be pasted, and added to the sets", async (t) => {
  const page = await open(t, "#sets=4", { permissions: ["clipboard-read", "clipboard-write"] });
  await page.evaluate(() => navigator.clipboard.writeText("{'a': array([1, 4]), 'b': {4, 9}}"));
  await field(page, "S1").press("ControlOrMeta+v");
  await button(page, "Add to mine").click();
  await eventually(() => typed(page), ["4", "a: 1, 4", "b: 4, 9"]);
});

test("a table's key and element columns can be picked, in the explorer and the benchmark", async (t) => {
  const table = file("visits.csv", "city,user,shop\nOslo,1,10\nOslo,2,20\nRome,1,30\nRome,3,20\n");
  for (const [link, input] of [
    ["#sets=4", "explorer-file"],
    [QUICK_BENCH, "bench-file"],
  ]) {
    const page = await open(t, link);
    await page.getByTestId(input).setInputFiles(table);
    await shows(page, "preview", /Skipped column “shop”.* the key and element columns/);
    await page.getByLabel("Element column").selectOption("shop");
    await eventually(() => previewed(page), ["Oslo 2 elements 10, 20", "Rome 2 elements 20, 30"]);
    if (input === "explorer-file") assert.deepEqual(await typed(page), ["4"]);
    else assert.equal((await runBenchmark(page)).data.universe, 31);
  }
});

test("a damaged file names the list and byte, and leaves the sets alone", async (t) => {
  const page = await open(t, "#sets=4;5");
  await page.getByTestId("explorer-file").setInputFiles(
    file(
      "a.docs.gz",
      gzipSync(
        docs(100, [
          [1, 2],
          [9, 8],
        ]),
      ),
    ),
  );
  await shows(page, "import", /a\.docs\.gz: .*list 1.*byte 28/);
  assert.deepEqual(await typed(page), ["4", "5"]);
});

test("a file of many lists offers a picker, with a pair that overlaps", async (t) => {
  const page = await open(t, "#step=end");
  const lines = Array.from(
    { length: 300 },
    (_, word) => `word${word}: ${1000 * word}, ${1000 * word + 1}`,
  );
  lines.push("cat: 5, 7, 9, 11", "dog: 7, 9, 12");
  await page.getByTestId("explorer-file").setInputFiles(file("index.txt", lines.join("\n")));
  await shows(page, "picker", /has 302 lists\. We suggest cat and dog, which share 2 elements/);
  await button(page, "Open 2 lists").click();
  await shows(page, "result", "{7, 9}");
  await button(page, "Choose other lists").click();
  await button(page, "Leave out cat").click();
  await field(page, "Search by name").fill("WORD299");
  await eventually(() => page.locator(".choices li").allTextContents(), ["word2992 elements"]);
  await page.getByLabel("word299").check();
  await button(page, "Open 2 lists").click();
  await eventually(() => typed(page), ["word299: 299000, 299001", "dog: 7, 9, 12"]);
});

test("offline, lines of text open without the reader, and other files say what they need", async (t) => {
  const page = await open(t, "#step=end", { serviceWorkers: "block", expectErrors: true });
  await page.site.close();
  await page.getByTestId("explorer-file").setInputFiles(file("a.txt", "a: 1 2 3\r\nb: 2-9\r\n"));
  await take(page);
  await shows(page, "result", "{2, 3}");
  await page.getByTestId("explorer-file").setInputFiles(file("a.docs", docs(9, [[1]])));
  await shows(page, "import", /needs the full reader.*offline/);
});
