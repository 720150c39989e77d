// A round of practice, and its worksheet.

import assert from "node:assert/strict";
import { test } from "node:test";
import { button, eventually, open, shows } from "./harness.js";

const ROUND = "#view=practice&round=7";
const nodes = (...spans) => spans.map((span) => `The node over [${span}]`);
const cuts = (...starts) => starts.map((start) => `Cut between ${start - 1} and ${start}`);
const bits = (...places) =>
  places.map(([side, span]) => `The ${side} bit of the node over [${span}] is 0`);

/** The right answers to round 7. */
const ANSWERS = [
  bits(
    ["left", "0..3"],
    ["right", "0..3"],
    ["left", "4..7"],
    ["right", "8..11"],
    ["left", "12..15"],
    ["right", "12..15"],
  ),
  ["2", "3", "8", "15"],
  ["Node 5 of B4"],
  nodes("0..15", "0..7", "0..3", "4..7", "4..5"),
  cuts(4, 8, 12, 13, 14),
  cuts(4, 8, 10, 11, 13),
  ["Pair A"],
  nodes("12..15", "6..7", "10..11"),
];

const focused = (page) => page.evaluate(() => document.activeElement.textContent);

test("a round is answered by keyboard, survives a reload, and ends with a review", async (t) => {
  const page = await open(t, ROUND);
  for (const [index, spots] of ANSWERS.entries()) {
    if (index === 2) {
      await button(page, "Node 1 of B4").press("Space");
      await button(page, "Check my answer").press("Enter");
      await shows(page, "feedback", /You chose node 1\..* whose rank is 1/);
    }
    for (const spot of spots) await button(page, spot).press("Space");
    if (index === 3) await page.reload();
    await button(page, "Check my answer").press("Enter");
    await shows(page, "feedback", /^Right\./);
    await page.keyboard.press("Enter");
    await eventually(
      () => focused(page),
      index < 7 ? new RegExp(`Question ${index + 2} of 8`) : /review/,
    );
  }
  await shows(page, "score", "You got 7 of 8 right at the first try.");
  await button(page, "Start a round with new sets").click();
  await eventually(() => page.locator(".round h2").textContent(), /Question 1 of 8/);
});

test("the answer is shown only after a try, and does not score", async (t) => {
  const page = await open(t, ROUND);
  for (let question = 0; question < 8; question++) {
    await button(page, "Check my answer").waitFor();
    assert.equal(await button(page, "Show the answer").count(), 0);
    await button(page, "Check my answer").click();
    await button(page, "Show the answer").click();
    await shows(page, "feedback", /^The answer is/);
    await page.keyboard.press("Enter");
  }
  await shows(page, "score", /got 0 of 8/);
});

test("Practice starts a round that its link names", async (t) => {
  const page = await open(t, "#practice=1");
  await eventually(() => page.url(), /view=practice&round=\d+b$/);
  await page.getByText("Use this round with a class").click();
  assert.equal(await page.getByLabel("The link to this round").inputValue(), page.url());
});

test("a round prints as a worksheet without answers, and has a separate key", async (t) => {
  const page = await open(t, `${ROUND}&sheet=questions`);
  const sheet = page.locator(".worksheet");
  assert.equal(await sheet.locator("section").count(), 8);
  assert.equal(await sheet.locator(".picked").count(), 0);
  assert.doesNotMatch(await sheet.textContent(), /The answer is/);
  await button(page, "Show the answer key").click();
  await eventually(() => sheet.getByText("The answer is").count(), 8);
  assert.equal(await sheet.locator(".picked").count(), ANSWERS.flat().length);
});
