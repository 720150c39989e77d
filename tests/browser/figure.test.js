// The figure as a browser sets it: whole, legible and clear of the player, on any screen.

import assert from "node:assert/strict";
import { test } from "node:test";
import { PAPER, button, choose, eventually, field, open, shows } from "./harness.js";
import { LAPTOP } from "./support.js";

const SKETCH = "#sets=1,3,7-12,100-125,200;2,5,7,12,15,101,122,200";
const FOUR_RUNS = "#sets=7-15;5-14;4-9,11-14;8-15&runs=1&step=end&smallest=1";
const EIGHT = `#sets=${[1, 2, 3, 4, 5, 6, 7, 8].map((set) => `0,${set},9-12`).join(";")}&step=end`;
const spread = (count, stride, first) =>
  Array.from({ length: count }, (_, index) => first + index * stride);

/** What is wrong with the page as it is laid out. Runs in the page. */
function faults() {
  const figure = document.querySelector("[data-testid=figure]");
  const box = figure.getBoundingClientRect();
  const scale = box.width / figure.viewBox.baseVal.width;
  const found = [];
  const check = (isGood, fault) => isGood || found.push(fault);
  const dock = document.querySelector(".dock").getBoundingClientRect();
  const sentence = document.querySelector(".narration");
  check(box.top >= 0 && box.bottom <= dock.top + 1, "the player covers the figure");
  check(dock.bottom <= innerHeight + 1, "the player is off screen");
  check(sentence.scrollHeight <= sentence.clientHeight + 2, "the sentence is cut");
  check(document.documentElement.scrollWidth <= innerWidth, "it scrolls sideways");
  check(innerWidth <= 700 || document.documentElement.scrollHeight <= innerHeight, "it scrolls");
  // Some fonts, such as Noto Sans Mono, put much blank space above and below each letter.
  const LINE_HEIGHT = 1.17;
  const letterBox = (text, index) => {
    const { x, y, width, height } = text.getExtentOfChar(index);
    const blank = Math.max(0, height - LINE_HEIGHT * text.getAttribute("font-size"));
    return { x, y: y + blank / 2, width, height: height - blank };
  };
  // Codes on one line share an element, so the characters are compared.
  const letters = [...figure.querySelectorAll("text")].flatMap((text) => {
    check(text.getAttribute("font-size") * scale >= 10.999, `${text.textContent} is small`);
    const extent = (_, index) => ({ text, extent: letterBox(text, index) });
    return Array.from({ length: text.getNumberOfChars() }, extent);
  });
  const depth = (a, b, start, size) =>
    Math.min(a[start] + a[size], b[start] + b[size]) - Math.max(a[start], b[start]);
  for (const [index, { text, extent }] of letters.entries()) {
    const hits = (other) =>
      other.text !== text &&
      depth(extent, other.extent, "x", "width") > 0.5 &&
      depth(extent, other.extent, "y", "height") > 1;
    check(!letters.slice(0, index).some(hits), `${text.textContent} overlaps another label`);
  }
  return found;
}

const labels = (page) => page.locator("[data-testid=figure] text").allTextContents();

async function go(page, link, viewport) {
  await page.setViewportSize(viewport);
  await page.goto(page.site.url + link);
  await page.reload();
  await page.getByTestId("figure").waitFor();
}

test("small inputs are whole on a laptop, at the first, a middle and the last step", async (t) => {
  const page = await open(t);
  const inputs = [
    [spread(24, 39, 101), spread(12, 78, 101)],
    [spread(24, 1, 1000), spread(12, 2, 1000)],
    [
      [0, 1, 2, 4, 8, 16],
      [0, 32, 64, 128],
      [0, 256, 512, 1023],
    ],
    [
      [2 ** 31, ...[1, 5, 9, 13].map((bit) => 2 ** 31 + 2 ** bit)],
      [2 ** 31, ...[18, 23, 28].map((bit) => 2 ** 31 + 2 ** bit)],
    ],
  ];
  for (const sets of inputs) {
    for (const step of [0, 21, "end"]) {
      const link = `#sets=${sets.join(";")}&step=${step}`;
      await go(page, link, LAPTOP);
      assert.deepEqual(await page.evaluate(faults), [], link);
      const shown = await labels(page);
      const inRun = (value) => (label) => {
        const [first, last = first] = label.split("–").map(Number);
        return first <= value && value <= last;
      };
      assert.deepEqual(
        sets.flat().filter((value) => !shown.some(inRun(value))),
        [],
        link,
      );
      assert.equal(await page.getByLabel(/^Fold the trie/).count(), sets.length, link);
    }
  }
});

test("the certificate and the sentence stay in view in any window", async (t) => {
  const page = await open(t);
  const cases = [
    [FOUR_RUNS, 1024, 768],
    [EIGHT, 1920, 1080],
    [`${PAPER}&step=end&smallest=1`, 853, 480],
    [`${PAPER}&step=end&smallest=1`, 390, 844],
    ["#sets=3,17,90-140,400;17,100,130-200;5,17,120-135&step=40&embed=1", 700, 680],
    [`${PAPER}&step=26&embed=1`, 360, 560],
    [`${SKETCH}&step=end&present=1`, 1024, 768],
    [`${PAPER}&step=26&present=1`, 683, 512],
    [`${PAPER}&step=26&present=1`, 1920, 1080],
  ];
  for (const [link, width, height] of cases) {
    await go(page, link, { width, height });
    assert.deepEqual(await page.evaluate(faults), [], `${link} at ${width}x${height}`);
    await shows(page, "figure", /Certificate and|Walk and certificate|The walk/);
    assert.match(
      await page.locator("header").innerText(),
      /Intersectable Sets.*Arroyuelo.*Castillo/,
    );
  }
});

test("a large input has an overview, where a click goes to that place", async (t) => {
  const page = await open(t, `#sets=${spread(400, 7, 0)};${spread(300, 11, 0)}`);
  await shows(page, "window", "[0..4095]");
  const place = page.getByRole("button", { name: /^Go to / }).nth(20);
  const value = (await place.getAttribute("aria-label")).split(" ").pop();
  await place.click();
  await eventually(async () => (await labels(page)).includes(value), true);
  assert.deepEqual(await page.evaluate(faults), []);
  await button(page, "Pan right").click();
  await eventually(async () => (await labels(page)).includes(value), false);
  await page.getByLabel("Follow the steps").check();
  await button(page, "Zoom in").click();
  await shows(page, "window", "[0..2047]");
});

test("folded levels open on a click, and tries fold", async (t) => {
  const page = await open(t);
  await choose(page, "Examples", /^A huge universe/);
  await page
    .getByRole("button", { name: /^Open \d+ folded levels/ })
    .first()
    .click();
  await eventually(() => page.url(), /open=\d+-\d+/);
  await button(page, "Fold the quiet levels").click();
  await button(page, "Fold the trie of S1").click();
  await button(page, "Unfold the trie of S1").waitFor();
});

test("any level's bits can be read to their end, with positions", async (t) => {
  const page = await open(t, `#sets=${spread(1000, 2, 0)};1`);
  await button(page, "Read the bit vectors in full").click();
  await page.getByLabel("Go to a bit of B11").fill("2000");
  await shows(page, "bits", /B112,000 bits.*1,99310 10 10 10/);
  await page.keyboard.press("Escape");
  await page.getByTestId("bits").waitFor({ state: "detached" });
});

test("each set's byte trie can be read beside its bit vectors", async (t) => {
  const page = await open(t, "#sets=7,40000;65546-66436");
  await button(page, "Read the bit vectors in full").click();
  await page.getByLabel("Store it as a byte trie").check();
  await shows(page, "bits", /\[0\.\.65535\] is stored as a list of numbers.*7\s+40000/);
  await page.getByTestId("bits").getByRole("combobox").selectOption("1");
  await shows(page, "bits", /is stored as a list of runs.*\[10\.\.900\]/);
  await page.getByTestId("bits").getByRole("combobox").selectOption("result");
  await shows(page, "bits", /A bit vector holds the codes/);
});

test("a key and a button start and stop a presentation, in large type", async (t) => {
  const page = await open(t, PAPER);
  const labelHeight = () => page.locator("[data-testid=figure] text").first().boundingBox();
  const before = (await labelHeight()).height;
  await page.keyboard.press("p");
  await eventually(() => page.getByRole("textbox").count(), 0);
  await eventually(async () => (await labelHeight())?.height > 1.2 * before, true);
  await eventually(() => page.url(), /present=1/);
  await page.keyboard.press("Escape");
  await button(page, "Present").click();
  await button(page, "Stop presenting").click();
  await field(page, "S1").waitFor();
});

test("a link chooses the theme, and an embed is light unless told", async (t) => {
  const page = await open(t, "", { colorScheme: "dark" });
  const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const LIGHT = "rgb(253, 252, 249)";
  const DARK = "rgb(26, 26, 28)";
  const cases = {
    "#theme=light": LIGHT,
    "#step=1": DARK,
    "#embed=1": LIGHT,
    "#embed=1&theme=dark": DARK,
  };
  for (const [link, colour] of Object.entries(cases)) {
    await page.goto(page.site.url + link);
    await eventually(paper, colour);
  }
});

test("the console stays silent", async (t) => {
  const page = await open(t);
  const messages = [];
  page.on("console", (message) => messages.push(message.text()));
  await go(page, SKETCH, LAPTOP);
  await button(page, "Last step").click();
  await shows(page, "work", /ANDs.*A merge takes/);
  await page.getByText("One AND costs about 7 comparisons").waitFor();
  assert.deepEqual(messages, []);
});

test("a walk that copies nodes says what a copy costs", async (t) => {
  const page = await open(t, "#sets=0-23;8-31&runs=1&step=end");
  await shows(page, "work", /1 AND and 4 copied nodes, worth 7 \+ 4 = 11 comparisons/);
  await page.getByText("and a copied node costs 1.").waitFor();
});
