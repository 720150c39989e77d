// The main flows, for the engines that Playwright cannot drive unless they are its own builds.
// An engine needs only `goto(url)`, `evaluate(function, ...arguments)`, `click(selector)` and
// `type(selector, text)`.

import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, serve } from "./support.js";

const BENCH = "#view=bench&only=byte-trie,rtrie-v,roaring&rounds=1&count=3&threads=2";
const byTestId = (id) => `[data-testid=${id}]`;

/** The text of an element, once it is there. */
async function textOf(engine, selector) {
  const read = (selector) => document.querySelector(selector)?.textContent ?? null;
  // The page may reload for threads, which ends a script that is under way.
  const isThere = () => engine.evaluate(read, selector).then((text) => text !== null, String);
  await eventually(isThere, true, 120_000);
  return engine.evaluate(read, selector);
}

function drop(selector, text) {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], "runs.txt"));
  const event = new DragEvent("drop", { bubbles: true });
  Object.defineProperty(event, "dataTransfer", { value: dataTransfer });
  document.querySelector(selector).dispatchEvent(event);
}

async function threadsOnDroppedFile(engine) {
  await textOf(engine, byTestId("bench-run"));
  await engine.evaluate(drop, ".bench", "0-99999\n50000-200000");
  await engine.click(byTestId("bench-run"));
  const report = JSON.parse(await textOf(engine, "[data-testid=bench-report], .error"));
  assert.equal(report.queries.mean_result_len, 50_000);
  return report.results.map((row) => row.verified && row.threads);
}

export function testMainFlows(name, engine, options = {}) {
  /** Each test has a host of its own, and so starts without a service worker. */
  async function open(t, link, override = () => undefined) {
    const site = await serve();
    site.override = override;
    t.after(site.close);
    await engine.goto(site.url + link);
  }

  test(`${name} plays typed sets to their intersection`, options, async (t) => {
    await open(t, "#sets=1,3,7-12;");
    await textOf(engine, "#set-1");
    await engine.type("#set-1", "2,5,7,12,15");
    await engine.evaluate(() => {
      const speed = document.querySelector("[aria-label=Speed]");
      speed.value = "16";
      speed.dispatchEvent(new Event("change", { bubbles: true }));
    });
    await engine.click(".play");
    await textOf(engine, "[aria-label='Last step'][aria-disabled=true]");
    assert.equal(await textOf(engine, byTestId("result")), "{7, 12}");
    assert.match(await textOf(engine, byTestId("narration")), /10 intervals/);
    const termLine = () =>
      getComputedStyle(document.querySelector(".term:not(.mark)")).textDecorationLine;
    assert.equal(await engine.evaluate(termLine), "underline");
  });

  test(`${name} opens a dropped file on a page that is not isolated`, options, async (t) => {
    await open(t, "#step=end");
    await textOf(engine, byTestId("figure"));
    assert.equal(await engine.evaluate(() => crossOriginIsolated), false);
    await engine.evaluate(drop, byTestId("figure"), "1 2 30\n2 30 40");
    await textOf(engine, "dialog[open] .primary");
    await engine.click("dialog[open] .primary");
    await eventually(() => textOf(engine, byTestId("result")), "{2, 30}");
  });

  test(`${name} gets threads from the service worker`, options, async (t) => {
    await open(t, BENCH);
    assert.deepEqual(await threadsOnDroppedFile(engine), [1, 2, 1, 2, 1, 2]);
  });

  test(`${name} runs the benchmark on one thread without isolation`, options, async (t) => {
    await open(t, BENCH, (path) => (path === "sw.js" ? "not a script" : undefined));
    assert.deepEqual(await threadsOnDroppedFile(engine), [1, 1, 1]);
  });
}
