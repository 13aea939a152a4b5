import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const USUAL = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

/** The browser that HOLM_CHROMIUM names, or an installed one, or else the one that npm brought. */
async function executable(): Promise<string> {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const installed = process.env.HOLM_CHROMIUM ?? [...onPath, ...USUAL].find(existsSync);
  return installed ?? (await import("@sparticuz/chromium")).default.executablePath();
}

/** Starts Chromium with nothing of its own on the network. */
export async function launchChromium(...flags: string[]): Promise<Browser> {
  const quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"];
  return chromium.launch({ executablePath: await executable(), args: [...quiet, ...flags] });
}
