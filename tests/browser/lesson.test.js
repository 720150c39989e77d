// The lesson, the invitation to it, and the terms that open their meanings.

import assert from "node:assert/strict";
import { test } from "node:test";
import { PAPER, button, eventually, field, open, shows } from "./harness.js";

const live = (page, name) => page.getByTestId(`live-${name}`);

async function isAtTop(page, chapter) {
  const { y } = await page
    .locator("h2")
    .nth(chapter - 1)
    .boundingBox();
  return y >= 0 && y < 60;
}

async function isInView(page, name) {
  const { y } = await page.getByRole("link", { name }).boundingBox();
  return y >= 0 && y < page.viewportSize().height;
}

test("the empty link invites to the lesson, which has ten chapters with a check each", async (t) => {
  const page = await open(t);
  await page.getByTestId("figure").waitFor();
  await button(page, "Start the lesson").click();
  await eventually(() => page.locator("h2").count(), 10);
  assert.deepEqual(await page.locator("header .tab").allTextContents(), [
    "Learn",
    "Explore",
    "Practice",
    "Benchmark",
  ]);
  for (const check of await page.getByTestId("check").all()) {
    const verdicts = [];
    for (const choice of await check.getByRole("button").all()) {
      await choice.click();
      await eventually(() => choice.getAttribute("aria-pressed"), "true");
      verdicts.push(await check.locator(".verdict b").textContent());
    }
    assert.deepEqual(verdicts.sort(), ["Right. ", "That is not it. ", "That is not it. "]);
  }
});

test("each figure answers to its control", async (t) => {
  const page = await open(t, "#view=learn");
  const press = async (name, label, times = 1) => {
    for (let count = 0; count < times; count++) await button(live(page, name), label).click();
  };
  await press("merge", "Next", 12);
  await shows(page, "live-merge", /is \{13\}.* after 11 comparisons/);
  await press("paths", "6");
  await shows(page, "live-paths", /6 is 0110, which reads left, right, right, left.* 1 edge/);
  await press("rebuild", "Next", 6);
  await shows(page, "live-rebuild", /The whole set is back/);
  await press("rank", "Bit 7");
  await shows(page, "live-rank", /leads to node 6 of B4/);
  await press("directory", "Bit 32");
  await shows(page, "live-directory", /\d+ \+ \d+ = 22\./);
  await press("walk", "Next", 2);
  await shows(page, "live-walk", /dog has nothing in \[0\.\.7\]/);
  for (const cut of [2, 3, 5, 7, 8, 12, 13])
    await press("cuts", `Cut between ${cut - 1} and ${cut}`);
  await shows(
    page,
    "live-cuts",
    /has 11.*Your certificate has 8 intervals\. No certificate has fewer, so δ = 8/,
  );
  await page.getByText("Can we prove that?").click();
  await press("limit", "13");
  await shows(page, "live-limit", /δ = 2, .* 1 line\. It has 4 dots on 4 yellow bars/);
  await press("turns", "16");
  await shows(page, "live-turns", /δ = 16, and the walk takes 15 ANDs\./);
  await live(page, "race").getByRole("slider").fill("25");
  await shows(page, "adaptive", /^Here δ = 50, and the walk loses to the merge/);
  await shows(page, "live-race", /50 groups, with 20 numbers in each/);
  const raceLink = page.getByRole("link", { name: "Open the two sets of the race" });
  assert.match(await raceLink.getAttribute("href"), /^#sets=1-20,41-60,[^;]*;21-40,61-80,/);
  await shows(page, "live-sizes", /^The clustered set has 2,000 numbers/);
  await press("sizes", "Scattered");
  await shows(page, "live-sizes", /^The scattered set has 2,000 numbers/);
  await live(page, "runs").getByLabel("Compress runs").check();
  await shows(page, "live-runs", /7 nodes, which take 14 bits/);
  await press("shared-runs", "12");
  await shows(page, "live-shared-runs", /δ = 9 and ξ = 3/);
  await press("orders", "Two threads");
  await shows(page, "live-orders", /the 9 ANDs take only as long as 5 would/);
  await press("bytes", "Next", 3);
  await shows(page, "live-bytes", /\{28, 42\}/);
  await press("pieces", "[0..63]");
  await shows(page, "live-pieces", /a 1 for \[384\.\.447\],.* other 7 pieces/);
  await press("duel", "13");
  await press("duel", "3");
  await shows(page, "live-duel", /1 AND, .* 8 comparisons, so the walk wins\./);
});

test("no mark of the lesson's source shows on the page", async (t) => {
  const page = await open(t, "#view=learn");
  await live(page, "bytes").waitFor();
  assert.doesNotMatch(await page.locator(".lesson").textContent(), /[`‹›]|\*\*/);
});

test("a chapter's link opens the explorer, and Back returns to the link", async (t) => {
  const page = await open(t, "#view=learn");
  await page.getByRole("link", { name: "Step through this walk" }).click();
  await field(page, "cat").waitFor();
  await page.goBack();
  await eventually(() => isInView(page, "Step through this walk"), true);
  await page.getByRole("link", { name: "Test yourself" }).click();
  await page.locator(".round").waitFor();
  await page.goBack();
  await eventually(() => isInView(page, "Test yourself"), true);
  await button(page, "The whole idea").click();
  await eventually(() => isAtTop(page, 10), true);
});

test("on a phone, a link out of the lesson opens at the top of its view", async (t) => {
  const page = await open(t, "#view=learn", { viewport: { width: 375, height: 600 } });
  await page.getByRole("link", { name: "Step through this walk" }).click();
  await page.getByTestId("figure").waitFor();
  await eventually(() => page.evaluate(() => scrollY), 0);
});

test("the contents mark the chapter that is being read", async (t) => {
  const page = await open(t, "#view=learn&chapter=3");
  const marked = () => page.locator(".lesson nav [aria-current]").allTextContents();
  await eventually(marked, ["Two bits a node"]);
  await live(page, "cuts").scrollIntoViewIfNeeded();
  await eventually(marked, ["The certificate"]);
});

test("the figures and checks are as the reader left them after a visit to the explorer", async (t) => {
  const page = await open(t, "#view=learn");
  await button(live(page, "walk"), "Next").click();
  await button(live(page, "cuts"), "Cut between 1 and 2").click();
  await live(page, "runs").getByLabel("Compress runs").check();
  await button(page, "It skips both halves").click();
  await page.getByRole("link", { name: "Step through this walk" }).click();
  await field(page, "cat").waitFor();
  await page.goBack();
  await shows(page, "live-walk", /Step 1 of/);
  await shows(page, "live-merge", /Step 0 of/);
  await shows(page, "live-cuts", /You have 2 intervals/);
  await shows(page, "live-runs", /7 nodes/);
  assert.deepEqual(await page.locator(".verdict b").allTextContents(), ["Right. "]);
});

test("links to the earlier views open their chapters, with their settings", async (t) => {
  const page = await open(t, "#view=adaptive&pieces=1");
  await shows(page, "adaptive", /^Here δ = 2, and the walk beats/);
  await eventually(() => isAtTop(page, 7), true);
  await page.goto(`${page.site.url}#view=size&sets=0-7&u=16&shift=1`);
  await page.reload();
  const edges = page
    .getByTestId("sizes")
    .getByRole("row", { name: /^trie\(S\)/ })
    .locator("td");
  await eventually(() => edges.textContent(), "18");
  await eventually(() => isAtTop(page, 8), true);
  await page.goto(`${page.site.url}#tour=2`);
  await eventually(() => isAtTop(page, 2), true);
});

test("a link past the slider's usual end opens its race, and the slider stays long", async (t) => {
  const page = await open(t, "#view=adaptive&pieces=64");
  await shows(page, "adaptive", /^Here δ = 128, and the walk loses to the merge/);
  const slider = live(page, "race").getByRole("slider");
  assert.equal(await slider.inputValue(), "64");
  await slider.fill("2");
  await shows(page, "adaptive", /^Here δ = 4, and the walk beats the merge/);
  assert.equal(await slider.getAttribute("max"), "64");
});

test("the paper's measures come with the reader's own sets, or with a link's shift", async (t) => {
  const page = await open(t, "#view=learn");
  const tables = page.getByTestId("sizes");
  const ownSets = button(live(page, "sizes"), "Sets from the Explore tab");
  await ownSets.waitFor();
  assert.equal(await tables.count(), 0);
  await ownSets.click();
  await page.getByText("For readers of the paper").click();
  await shows(page, "sizes", /rTrie\(S\)/);

  await page.goto(`${page.site.url}#view=learn&shift=3`);
  await page.reload();
  await page.getByLabel("Add 3 to every number").fill("0");
  await page.getByText("Add 0 to every number").waitFor();
  assert.equal(await tables.isVisible(), true);
});

test("a term opens its meaning in place, by pointer and by keyboard", async (t) => {
  const page = await open(t, `${PAPER}&step=end`);
  await button(page.getByTestId("narration"), "δ").click();
  await shows(page, "meaning", /^δ, or delta, is the number of intervals/);
  await page.keyboard.press("Escape");
  await page.getByTestId("meaning").waitFor({ state: "detached" });
  await button(page, "The meaning of universe").press("Enter");
  await shows(page, "meaning", /^The universe is/);
  await page.getByTestId("figure").locator("[data-term=certificate]").click();
  await shows(page, "meaning", /^A certificate proves/);
});
