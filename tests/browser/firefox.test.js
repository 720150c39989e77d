// The main flows in Firefox, over WebDriver BiDi.

import { after } from "node:test";
import puppeteer from "puppeteer-core";
import { testMainFlows } from "./main-flows.js";
import { LAPTOP, findBrowser } from "./support.js";

const executablePath = findBrowser("FIREFOX", ["firefox-esr", "firefox"]);
const browser = await puppeteer.launch({
  browser: "firefox",
  executablePath,
  defaultViewport: LAPTOP,
});
after(() => browser.close());

testMainFlows("Firefox", await browser.newPage());
