// The main flows in Firefox, which Playwright cannot drive unless it is its own build.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import puppeteer from "puppeteer-core";
import { LAPTOP, findBrowser, serve } from "./support.js";

const executablePath = findBrowser("FIREFOX", ["firefox-esr", "firefox"]);
const [browser, site] = await Promise.all([puppeteer.launch({ browser: "firefox", executablePath, defaultViewport: LAPTOP }), serve()]);
after(() => Promise.all([browser.close(), site.close()]));

async function open(link) {
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  await page.goto(site.url + link);
  return page;
}

async function textOf(page, testId) {
  return (await page.waitForSelector(`[data-testid=${testId}]`)).evaluate((element) => element.textContent);
}

test("Firefox plays typed sets to their intersection", async () => {
  const page = await open("#sets=1,3,7-12;");
  await (await page.waitForSelector("#set-1")).type("2,5,7,12,15");
  await page.select("[aria-label=Speed]", "16");
  await page.click(".play");
  await page.waitForSelector("[aria-label='Last step'][aria-disabled=true]");
  assert.equal(await textOf(page, "result"), "{7, 12}");
  assert.match(await textOf(page, "narration"), /10 intervals/);
});

test("Firefox gets threads from the service worker, and verifies a dropped file", async () => {
  const page = await open("#view=bench&only=byte-trie,rtrie-v,roaring&rounds=1&count=3&threads=2");
  await page.waitForSelector("[data-testid=bench-run]");
  await page.$eval(".bench", (view) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["0-99999\n50000-200000"], "runs.txt"));
    view.dispatchEvent(Object.defineProperty(new DragEvent("drop", { bubbles: true }), "dataTransfer", { value: dataTransfer }));
  });
  await page.click("[data-testid=bench-run]");
  const report = JSON.parse(await textOf(page, "bench-report"));
  assert.equal(report.queries.mean_result_len, 50_000);
  assert.deepEqual(report.results.map((row) => row.verified && row.threads), [1, 2, 1, 2, 1, 2]);
});
