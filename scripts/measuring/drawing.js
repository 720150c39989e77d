// Times the explorer's first picture and its steps, on 100,000 elements.

import { LAPTOP } from "../../tests/browser/support.js";
import { figure, quantile } from "./tables.js";
import { browser, site } from "./tools.js";

/** @typedef {{ hash: string, kept: string | null }} Entry A fragment, and the input kept beside it. */

const SETS = 8;
const SET_LENGTH = 12_500;
const VISITS = 5;

export const LARGE_INPUT_COLUMNS = [
  "Sets",
  "They arrive",
  "First picture: median / slowest",
  "A step: median / 95th percentile",
];

/**
 * Runs in the page. Each time runs from the event to the end of the next frame's painting.
 * @param {Entry} entry
 */
async function drawAndStep({ hash, kept }) {
  const afterPainting = () => new Promise((resolve) => setTimeout(resolve));
  const textOf = (/** @type {string} */ id) =>
    document.querySelector(`[data-testid=${id}]`)?.textContent ?? "";
  const arrived = performance.now();
  if (kept === null) {
    location.hash = hash;
  } else {
    history.pushState(kept, "", hash);
    dispatchEvent(new PopStateEvent("popstate"));
  }
  do await new Promise(requestAnimationFrame);
  while (!textOf("figure").includes("12,500 elements"));
  await afterPainting();
  const draw = performance.now() - arrived;
  const steps = [];
  for (let step = 0; step < 300; step++) {
    await new Promise(requestAnimationFrame);
    const pressed = performance.now();
    document.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
    await afterPainting();
    steps.push(performance.now() - pressed);
  }
  if (!textOf("step").startsWith("300 / ")) throw new Error(`stuck at step ${textOf("step")}`);
  return { draw, steps };
}

/** @type {(shared: number, isNamed: boolean) => string} */
function linkTo(shared, isNamed) {
  /** @type {(number: number) => string} */
  const typed = (number) => {
    // Multiplying by an odd number scatters distinct values over all 32 bits.
    const values = Array.from({ length: SET_LENGTH }, (_, index) => {
      const seed = index < shared ? index : index + SET_LENGTH * number;
      return Math.imul(seed, 2654435761) >>> 0;
    });
    return isNamed ? encodeURIComponent(`word ${number} = {${values.join(", ")}}`) : values.join();
  };
  return `#u=2^32&sets=${Array.from({ length: SETS }, (_, number) => typed(number)).join(";")}`;
}

/**
 * The history entry that the page makes of a link's input.
 * @type {(link: string) => Promise<Entry>}
 */
async function keptByThePage(link) {
  const page = await browser.newPage({ viewport: LAPTOP });
  await page.goto(site.url);
  await page.evaluate(drawAndStep, { hash: link, kept: null });
  await page.keyboard.press("Home");
  await page.waitForFunction(() => history.state !== null && !location.hash.includes("step="));
  const entry = await page.evaluate(() => ({ hash: location.hash, kept: history.state }));
  await page.close();
  return entry;
}

/** @type {(entry: Entry) => Promise<string[]>} */
async function timesOf(entry) {
  const draws = [];
  const steps = [];
  for (let visit = 0; visit < VISITS; visit++) {
    const page = await browser.newPage({ viewport: LAPTOP });
    await page.goto(site.url);
    await page.evaluate(() => navigator.serviceWorker.ready);
    const times = await page.evaluate(drawAndStep, entry);
    draws.push(times.draw);
    steps.push(...times.steps);
    await page.close();
  }
  return [
    `${figure(quantile(draws, 0.5))} / ${figure(quantile(draws, 1))}`,
    `${figure(quantile(steps, 0.5))} / ${figure(quantile(steps, 0.95))}`,
  ];
}

export async function largeInputs() {
  const links = {
    "Nothing shared": linkTo(0, false),
    "All shared": linkTo(SET_LENGTH, false),
    "All shared, with names and braces": linkTo(SET_LENGTH, true),
  };
  const rows = [];
  for (const [name, link] of Object.entries(links)) {
    const kept = await keptByThePage(link);
    rows.push([name, "Beside the address", ...(await timesOf(kept))]);
    const megabytes = (link.length / 1e6).toFixed(1);
    rows.push(["", `In a link of ${megabytes} MB`, ...(await timesOf({ hash: link, kept: null }))]);
  }
  return rows;
}
