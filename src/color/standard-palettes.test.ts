import { expect, test } from "vitest";
import { htmlPalette, vgaPalette, webSafePalette } from "./standard-palettes.ts";

test.each([
  [0, "#000000 #0000aa #00aa00 #00aaaa #aa0000 #aa00aa #aa5500 #aaaaaa #555555 #5555ff"],
  [14, "#ffff55 #ffffff #000000 #141414 #202020 #2c2c2c"],
  [30, "#e3e3e3 #ffffff #0000ff #4100ff #7d00ff #be00ff #ff00ff #ff00be #ff007d #ff0041 #ff0000 #ff4100"],
  [54, "#007dff #0041ff #7d7dff #9e7dff"],
  [102, "#b6dbff #b6c7ff #000071 #1c0071"],
  [245, "#2c3c41 #2c3441 #2c3041 #000000 #000000 #000000 #000000 #000000 #000000 #000000 #000000"],
])("the VGA palette has the colours of mode 13h from index %i", (from, colors) => {
  const want = colors.split(" ");
  expect(Array.from(vgaPalette(), String).slice(from, from + want.length)).toEqual(want);
});

test("the web-safe palette counts in base six, red first", () => {
  expect(`${webSafePalette().get(36 * 1 + 6 * 3 + 5)}`).toBe("#3399ff");
});

test("the HTML palette starts with its greys and ends with aqua", () => {
  expect([0, 1, 2, 3, 4, 15].map((i) => htmlPalette().get(i)).join(" ")).toBe(
    "#000000 #c0c0c0 #808080 #ffffff #800000 #00ffff",
  );
});

test("each call gives a whole palette of its own", () => {
  const makers = [vgaPalette, webSafePalette, htmlPalette];
  for (const make of makers) make().truncate(1);
  expect(makers.map((make) => make().length)).toEqual([256, 216, 16]);
});
