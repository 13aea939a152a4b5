// An X server of the tests' own, and the means to act on its windows as a user does.

import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadSdl } from "../../src/platform/desktop/sdl.ts";
import { startXvfb } from "../xvfb.ts";
import { until } from "./program.ts";

/** Why windows cannot be tested on this machine, or `null`. */
async function whatIsMissing() {
  if (process.platform !== "linux") return "They need Linux, for Xvfb.";
  const tool = ["Xvfb", "xdotool"].find((name) => spawnSync(name, ["-help"]).error);
  if (tool) return `${tool} is not installed. Install it with: sudo apt install ${tool.toLowerCase()}`;
  return loadSdl().then(
    () => null,
    (error) => error.message,
  );
}

export const missing = await whatIsMissing();
if (missing && process.env.HOLM_NEED_DESKTOP === "1") throw new Error(`The native window cannot be tested. ${missing}`);
if (missing) process.stderr.write(`\nSkipping the tests of the native window. ${missing}\n`);

export async function startXServer(width: number, height: number, moreFlags: string[] = []) {
  const folder = mkdtempSync(join(tmpdir(), "holm-x-"));
  const { display, stop } = await startXvfb(width, height, [...moreFlags, "-fbdir", folder]);
  const xdo = (...words) =>
    execFileSync("xdotool", words.map(String), {
      env: { ...process.env, DISPLAY: display, LC_ALL: "C.UTF-8" },
      encoding: "utf8",
      stdio: "pipe",
    }).trim();
  const placeOf = (window) =>
    xdo("getwindowgeometry", "--shell", window)
      .split("\n")
      .slice(1, 5)
      .map((line) => Number(line.split("=")[1]));

  return {
    display,
    xdo,
    /** Waits for a window whose title starts so. */
    find: (title) => until(() => xdo("search", "--onlyvisible", "--name", `^${title}`)),
    /** Its x, y, width and height. */
    placeOf,
    /** What the screen shows where a window is, as RGBA. */
    screenshot(window) {
      const [left, top, across, down] = placeOf(window);
      // An XWD file, which ends with the pixels as blue, green, red and a spare byte.
      const screen = readFileSync(join(folder, "Xvfb_screen0")).subarray(-4 * width * height);
      const rgba = Buffer.alloc(4 * across * down, 255);
      for (let y = 0, to = 0; y < down; y++) {
        for (let x = 0, from = 4 * ((top + y) * width + left); x < across; x++, from += 4, to += 4) {
          for (let i = 0; i < 3; i++) rgba[to + i] = screen[from + 2 - i];
        }
      }
      return rgba;
    },
    /** The colours along a window's middle row, each with how many pixels in a row have it. */
    middleRow(window) {
      const [, , across, down] = placeOf(window);
      const row = this.screenshot(window).subarray(4 * across * (down >> 1));
      const runs = row.toString("hex", 0, 4 * across).match(/(.{8})\1*/g);
      return runs.map((run) => `${run.slice(0, 6)} × ${run.length / 8}`);
    },
    /** Sends what a window manager does for the close button. xdotool's own close destroys a window without asking. */
    async askToClose(window) {
      const x11 = (await import("koffi")).default.load("libX11.so.6");
      const connection = x11.func("void *XOpenDisplay(str)")(display);
      const atom = (name) => x11.func("ulong XInternAtom(void *, str, int)")(connection, name, 0);
      // An XClientMessageEvent, of type 33 and format 32. Each field takes a long.
      const fields = [33, 0, 0, 0, window, atom("WM_PROTOCOLS"), 32, atom("WM_DELETE_WINDOW")];
      const event = new BigUint64Array(24);
      event.set(fields.map(BigInt));
      x11.func("int XSendEvent(void *, ulong, int, long, void *)")(connection, Number(window), 0, 0, event);
      x11.func("int XCloseDisplay(void *)")(connection);
    },
    async stop() {
      await stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
