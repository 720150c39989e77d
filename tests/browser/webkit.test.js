// The main flows in WebKitGTK, over WebDriver, on a virtual screen.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { after } from "node:test";
import { testMainFlows } from "./main-flows.js";
import { LAPTOP, eventually, serve } from "./support.js";

async function startScreen() {
  const size = `${LAPTOP.width}x${LAPTOP.height + 200}x24`;
  const options = ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", size];
  const screen = spawn("Xvfb", options, { stdio: ["ignore", "pipe", "ignore"] });
  const [number] = await once(screen.stdout, "data");
  return { screen, display: `:${String(number).trim()}` };
}

async function freePort() {
  const placeholder = await serve();
  await placeholder.close();
  return new URL(placeholder.url).port;
}

async function startWebKit() {
  const { screen, display } = await startScreen();
  const port = await freePort();
  // Safari has shared memory as it comes. WebKitGTK has to be asked.
  const env = { ...process.env, DISPLAY: display, JSC_useSharedArrayBuffer: "1" };
  const options = ["--host=127.0.0.1", `--port=${port}`];
  const driver = spawn("WebKitWebDriver", options, { env, stdio: "ignore" });
  let session = "";

  async function send(method, path, parameters) {
    const body = JSON.stringify(parameters);
    const response = await fetch(`http://127.0.0.1:${port}${session}${path}`, { method, body });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }

  async function sendToElement(selector, command, parameters) {
    const found = await send("POST", "/element", { using: "css selector", value: selector });
    return send("POST", `/element/${Object.values(found)[0]}/${command}`, parameters);
  }

  after(async () => {
    await send("DELETE", "").finally(() => [driver, screen].forEach((child) => child.kill()));
  });
  await eventually(() => send("GET", "/status").then(({ ready }) => ready, String), true);
  const { sessionId } = await send("POST", "/session", { capabilities: {} });
  session = `/session/${sessionId}`;
  await send("POST", "/window/rect", { width: LAPTOP.width, height: LAPTOP.height + 100 });

  return {
    goto: (url) => send("POST", "/url", { url }),
    click: (selector) => sendToElement(selector, "click", {}),
    type: (selector, text) => sendToElement(selector, "value", { text }),
    evaluate: (work, ...args) =>
      send("POST", "/execute/sync", { script: `return (${work})(...arguments)`, args }),
  };
}

if (process.platform === "linux") testMainFlows("WebKit", await startWebKit());
else testMainFlows("WebKit", undefined, { skip: "WebKitGTK runs only on Linux" });
