// Every view, in both themes and at both widths, has no axe-core violation and does not scroll sideways.

import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { PAPER, QUICK_BENCH, open } from "./harness.js";
import { ISOLATION, LAPTOP, PHONE, runBenchmark } from "./support.js";

const LINKS = [
  `${PAPER}&step=26`,
  `${PAPER}&runs=1&smallest=1&step=end`,
  `${PAPER}&algo=bk&step=2`,
  `${PAPER}&algo=rank&step=2`,
  `${PAPER}&embed=1`,
  `${PAPER}&present=1`,
  "#sets=0-999;500-2000&step=9",
  "#sets=1;1,2;1,3;1,4;1,5;1,6;1,7;1,x&u=2^32&algo=parallel&colour=red",
  "#docs=a%20b%0Ab&q=b&step=end",
  "#view=learn",
  "#view=practice&round=7",
  "#view=practice&round=7&sheet=key",
  "#view=handout&sets=1;1",
  QUICK_BENCH,
];

async function faults(page) {
  const { violations } = await page.evaluate("axe.run()");
  const isTooWide = await page.evaluate(() => document.documentElement.scrollWidth > innerWidth);
  const described = violations.map(
    ({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join(" ")}`,
  );
  return described.concat(isTooWide ? ["scrolls sideways"] : []);
}

for (const colorScheme of ["light", "dark"]) {
  for (const viewport of [LAPTOP, PHONE]) {
    test(`${colorScheme}, ${viewport.width} pixels wide`, async (t) => {
      const page = await open(t, "", { colorScheme, viewport, headers: ISOLATION });
      await page.evaluate(axe.source);
      for (const menu of await page.locator(".menu > summary").all()) {
        await menu.click();
        assert.deepEqual(await faults(page), [], await menu.textContent());
        await page.keyboard.press("Escape");
      }
      for (const link of LINKS) {
        await page.goto(page.site.url + link);
        if (link === QUICK_BENCH) await runBenchmark(page);
        await page.locator("svg.drawing:visible").first().waitFor();
        await page
          .locator("main details")
          .evaluateAll((all) => all.forEach((details) => (details.open = true)));
        assert.deepEqual(await faults(page), [], link);
      }
    });
  }
}
