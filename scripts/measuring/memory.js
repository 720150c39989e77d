// The resident memory of a tab or of the command, as Linux counts it.

import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { COMMAND, browser } from "./tools.js";

const devtools = await browser.newBrowserCDPSession();

/** @type {(pid: number | undefined, key: string) => number} */
function megabytes(pid, key) {
  const status = readFileSync(`/proc/${pid}/status`, "utf8");
  const kibibytes = Number(status.match(`${key}:\\s*(\\d+)`)?.[1] ?? 0);
  return kibibytes * 1.024e-3;
}

/**
 * The largest tab's memory: now with `VmRSS`, or at its peak with `VmHWM`.
 * @param {string} key
 */
export async function tabMegabytes(key) {
  const { processInfo } = await devtools.send("SystemInfo.getProcessInfo");
  const tabs = processInfo.filter(({ type }) => type === "renderer");
  return Math.max(...tabs.map(({ id }) => megabytes(id, key)));
}

/**
 * Runs the command to its end, and returns its peak in megabytes.
 * @param {string[]} commandArguments
 */
export async function peakOfCommand(commandArguments) {
  const command = spawn(COMMAND, commandArguments, { stdio: "ignore" });
  let peak = 0;
  while (command.exitCode === null && command.signalCode === null) {
    peak = Math.max(peak, megabytes(command.pid, "VmHWM"));
    await sleep(5);
  }
  if (command.exitCode !== 0) throw new Error(`trieset ${commandArguments.join(" ")} failed`);
  return peak;
}
