// Typing sets, and stepping through algorithms.

import assert from "node:assert/strict";
import { test } from "node:test";
import { PAPER, button, choose, download, eventually, field, open, shows } from "./harness.js";

/** The figure at rest. Whether a step moves into place depends on how soon it follows the last. */
async function drawn(page) {
  const markup = await page.locator("[data-testid=figure] > g[aria-hidden]").innerHTML();
  return markup.replaceAll(/ class="arriving"|;--d[xy]:[^;"]*/g, "");
}

test("it opens on the paper's example, all on one laptop screen, without the benchmark's code", async (t) => {
  const page = await open(t);
  for (const part of [
    field(page, "S2"),
    page.getByTestId("figure"),
    page.getByTestId("narration"),
    button(page, "Play"),
  ]) {
    const { y, height } = await part.boundingBox();
    assert.ok(y >= 0 && y + height <= 768);
  }
  assert.equal(await field(page, "S1").inputValue(), "1,3,7-12");
  await page.evaluate(() => navigator.serviceWorker.ready);
  assert.deepEqual(
    page.site.requests.filter((path) => path.startsWith("workers")),
    [],
  );
});

test("it plays the paper's example to {7, 12} and 10 intervals", async (t) => {
  const page = await open(t);
  await page.getByLabel("Speed").selectOption("16");
  await button(page, "Play").click();
  await shows(page, "narration", /The intersection is \{7, 12\}.* 10 intervals/);
  await shows(page, "result", "{7, 12}");
  await button(page, "Play").waitFor();
  await page.getByText("Where the results are in each set").click();
  assert.deepEqual(await page.getByTestId("ranks").locator("td").allTextContents(), [
    "3",
    "3",
    "8",
    "4",
  ]);
});

test("buttons, the slider and keys all move the step, and the code follows", async (t) => {
  const page = await open(t, PAPER);
  const litCode = () => page.locator("[data-testid=pseudocode] [aria-current]").allTextContents();
  for (const [key, step] of [
    ["ArrowRight", 1],
    ["PageDown", 2],
    ["PageUp", 1],
    ["End", 37],
    ["ArrowLeft", 36],
    ["Home", 0],
  ]) {
    await page.keyboard.press(key);
    await shows(page, "step", `${step} / 37`);
  }
  await page.keyboard.press("Space");
  await button(page, "Pause").click();
  await page.getByRole("slider", { name: "Step" }).fill("25");
  await shows(page, "narration", /S2 has nothing in \[8\.\.11\]/);
  assert.equal(await page.getByTestId("narration").getAttribute("aria-live"), "polite");
  const [picture, code] = [await drawn(page), await litCode()];
  await button(page, "Next step").click();
  await shows(page, "step", "26 / 37");
  assert.notDeepEqual(await litCode(), code);
  await button(page, "Previous step").click();
  await eventually(() => drawn(page), picture);
  await eventually(() => page.url(), `${page.site.url}${PAPER}&step=25`);
});

test("sets can be added up to eight and removed down to one", async (t) => {
  const page = await open(t, `${PAPER}&step=end`);
  await button(page, "Add a set").click();
  await field(page, "S3").fill("{12, 13}");
  await shows(page, "result", "{12}");
  for (let sets = 3; sets < 8; sets++) await button(page, "Add a set").click();
  assert.ok(await button(page, "Add a set").isDisabled());
  for (let sets = 8; sets > 1; sets--) await button(page, `Remove S${sets}`).click();
  await shows(page, "result", "{1, 3, 7, 8, 9, 10, 11, 12}");
  assert.ok(await button(page, "Remove S1").isDisabled());
});

test("a wrong set, universe or size is named, and keeps the text and the picture", async (t) => {
  const page = await open(t, "#step=end");
  const cases = [
    ["S1", "1, 9-7", /“9-7”/],
    ["S1", "0-4294967295", /4,294,967,301 elements, and the explorer stops at 1,000,000/],
    ["Universe", "10", /“7-12”.*universe/],
  ];
  for (const [name, text, message] of cases) {
    const before = await field(page, name).inputValue();
    await field(page, name).fill(text);
    await eventually(() => page.getByRole("alert").first().textContent(), message);
    assert.equal(await field(page, name).inputValue(), text);
    await shows(page, "result", "{7, 12}");
    await shows(page, "narration", /^The input has a mistake/);
    await field(page, name).fill(before);
  }
});

test("a figure that appears under a resting pointer lights nothing", async (t) => {
  const page = await open(t, `${PAPER}&step=end`);
  const plain = await drawn(page);
  const node = page.getByLabel("S1, node over [8..11], code 11");
  const { x, y, width, height } = await node.boundingBox();
  await button(page, "Learn").click();
  await node.waitFor({ state: "detached" });
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.goBack();
  await eventually(() => node.evaluate((target) => target.matches(":hover")), true);
  assert.equal(await drawn(page), plain);
});

test("pointing at a node lights it, and clicks and keys edit the sets", async (t) => {
  const page = await open(t, `${PAPER}&step=end`);
  const plain = await drawn(page);
  await page.getByLabel("S1, node over [8..11], code 11").hover();
  await eventually(async () => (await drawn(page)) !== plain, true);
  const pointed = await drawn(page);
  await page.mouse.move(0, 0);
  await eventually(() => drawn(page), plain);
  await page.getByLabel("S1, node over [8..11], code 11").focus();
  await eventually(() => drawn(page), pointed);
  await button(page, "Add 8 to S2").click();
  await shows(page, "result", "{7, 8, 12}");
  await button(page, "Remove 8 from S1").focus();
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("Enter");
  await shows(page, "result", "{8, 12}");
  assert.equal(await field(page, "S1").inputValue(), "1,3,8-12");
});

test("run compression makes 00 nodes, where a set drops out", async (t) => {
  const page = await open(t, "#sets=1,3,7-12;2,5,7,9,10,15");
  await page.getByLabel("Compress runs").check();
  await page.getByLabel("S1, node over [8..11], code 00").waitFor();
  await page.getByRole("slider", { name: "Step" }).fill("26");
  await shows(page, "narration", /S1.*drops out/);
});

test("every algorithm ends on the right answer", async (t) => {
  const page = await open(t, `${PAPER}&x=6`);
  const answers = {
    parallel: "{7, 12}",
    merge: "{7, 12}",
    bk: "{7, 12}",
    tp: "{7, 12}",
    rank: "2",
    select: "10",
    predecessor: "3",
    successor: "7",
  };
  for (const [algorithm, answer] of Object.entries(answers)) {
    await page.getByLabel("Step through").selectOption(algorithm);
    await button(page, "Last step").click();
    await shows(page, "result", answer);
  }
});

test("the smallest certificates stand beside the trie's", async (t) => {
  const page = await open(t, "#sets=7-15;5-14;4-9,11-14;8-15&runs=1&step=end");
  await page.getByLabel("Show the shortest certificate").check();
  await shows(page, "figure", /δ = 9.*ξ = 5/);
});

test("Play holds a sentence for as long as it takes to read, and skims routine steps", async (t) => {
  const page = await open(t, PAPER);
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await button(page, "Play").click();
  await shows(page, "step", "1 / 37");
  await page.clock.runFor(4000);
  await shows(page, "step", "1 / 37");
  await eventually(async () => {
    await page.clock.runFor(200);
    return page.getByTestId("narration").textContent();
  }, "The walk goes down to [0..7].");
  await page.clock.runFor(500);
  await shows(page, "step", "3 / 37");
});

test("Space plays after an example is chosen, and Escape leaves a field", async (t) => {
  const page = await open(t);
  await choose(page, "Examples", /^Hard/);
  await page.keyboard.press("Space");
  await button(page, "Pause").click();
  await field(page, "S1").click();
  await page.keyboard.press("Escape");
  await page.keyboard.press("End");
  await shows(page, "narration", /^Done/);
});

test("a universe that is no power of two is explained", async (t) => {
  const page = await open(t);
  await field(page, "Universe").fill("1,000");
  await shows(page, "padding", /covers 0 to 1,023\. From 1,000 up/);
});

test("the slider follows the steps, before it is dragged and after", async (t) => {
  const page = await open(t, `${PAPER}&step=4`);
  const slider = page.getByRole("slider", { name: "Step" });
  await button(page, "Next step").click();
  await eventually(() => slider.inputValue(), "5");
  await slider.fill("20");
  await shows(page, "step", "20 / 37");
  await button(page, "Next step").click();
  await eventually(() => slider.inputValue(), "21");
});

test("an input too long for a link stays out of the address, and survives a reload", async (t) => {
  const page = await open(t, "#sets=1;3,9000,9001&step=end");
  const long = Array.from({ length: 4000 }, (_, index) => 3 * index).join();
  await field(page, "S1").fill(long);
  await eventually(() => page.url(), /#local=\w{8}&step=end$/);
  await page.reload();
  await shows(page, "result", "{3, 9000}");
  assert.equal(await field(page, "S1").inputValue(), long);
  await page.locator("summary", { hasText: "Share" }).click();
  await shows(page, "too-long", /too long for a link/);
  const saved = await download(page, () => button(page, "Save the sets as a file").click());
  assert.match(String(saved), /^S1: \{0, 3, 6.*\nS2: \{3, 9000, 9001\}\n$/);
  await page.goBack();
  await shows(page, "result", "{}");
});

test("Back and Forward undo and redo changes", async (t) => {
  const page = await open(t, `${PAPER}&step=end`);
  await field(page, "S2").fill("1");
  await field(page, "S2").fill("1, 3");
  await eventually(() => page.url(), /;1,%203/);
  await page.goBack();
  await shows(page, "result", "{7, 12}");
  await page.goForward();
  await shows(page, "result", "{1, 3}");
  await page.reload();
  await shows(page, "result", "{1, 3}");
});

test("a damaged link says what is wrong and shows the rest", async (t) => {
  const page = await open(t, "#sets=1-4;3-6&step=end&algo=magic&%FF");
  await shows(page, "notice", /algo: “magic” is not an algorithm/);
  await shows(page, "result", "{3, 4}");
});
