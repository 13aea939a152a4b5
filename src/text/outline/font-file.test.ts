import { spawnSync } from "node:child_process";
import { Canvas, decodeFont, drawText, measureText, textPath } from "holm";
import { expect, test } from "vitest";
import { inRepository } from "../../../test/cli/holm.ts";
import { findTable, fontBytes } from "../../../test/fonts/fonts.ts";

const widthOf = (text, font) => measureText(text, { font, size: 1000 }).width;

test.each(["boxes.woff2", "both.ttc"])("%s gives the same text as the plain font that it holds", async (name) => {
  const fonts = await Promise.all([name, "boxes.ttf"].map((each) => decodeFont(fontBytes(each))));
  const [packed, plain] = fonts.map((font) => `${textPath("A-T fix ببب", { font })}`);
  expect(packed).toBe(plain);
});

test("a font of CFF outlines is kerned and drawn", async () => {
  const font = await decodeFont(fontBytes("cff.otf"));
  expect(textPath("Ag", { font, size: 1000 }).bounds.width).toBe(500 - 50 + 400);
});

test("a font with one wrong byte in its directory takes little memory", () => {
  const script = `import { readFileSync } from "node:fs";
    import { Canvas, decodeFont, drawText } from "holm";
    const bytes = readFileSync("test/fonts/boxes.ttf");
    bytes[102] = 1;
    const font = await decodeFont(bytes).catch((error) => { if (error.name !== "HolmError") throw error; });
    drawText(new Canvas(64, 64), "A-fix \\u0628\\u0628", 0, 0, { font });
    console.log(process.resourceUsage().maxRSS / 1024);`;
  const options = { cwd: inRepository("."), encoding: "utf8" } as const;
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", script], options);
  expect(stderr).toBe("");
  expect(Number.parseFloat(stdout)).toBeLessThan(200);
});

test("a font whose substitutions are damaged still draws its letters, and kerns them", async () => {
  const bytes = fontBytes("boxes.ttf");
  const { start } = findTable(bytes, "GSUB");
  bytes.fill(0xff, start + bytes.readUInt16BE(start + 8) + 2, start + 188);
  const font = await decodeFont(bytes);
  expect([widthOf("-T", font), `${textPath("fi", { font })}`]).toEqual([700, `${textPath("xx", { font })}`]);
});

test("a glyph that contains itself is drawn as a box, and the font's other glyphs as they are", async () => {
  const bytes = fontBytes("boxes.ttf");
  const T = 5;
  const glyph = findTable(bytes, "glyf").start + 2 * bytes.readUInt16BE(findTable(bytes, "loca").start + 2 * T);
  bytes.writeInt16BE(-1, glyph);
  bytes.set([0, 2, 0, T, 0, 0], glyph + 10);
  const [font, sound] = await Promise.all([bytes, fontBytes("boxes.ttf")].map((each) => decodeFont(each)));
  expect([widthOf("T", font), textPath("T", { font }).isEmpty]).toEqual([500, false]);
  expect(`${textPath("x", { font })}`).toBe(`${textPath("x", { font: sound })}`);
});

test("glyphs that a wrong size of em makes enormous are drawn where they cover the canvas", async () => {
  const bytes = fontBytes("scripts.ttf");
  bytes.writeUInt16BE(1, findTable(bytes, "head").start + 18);
  const canvas = new Canvas(8, 8);
  // The letter is 40,000 pixels wide and 50,000 high, and its baseline is 80,000 down.
  drawText(canvas, "e", -100, -60_000, { font: await decodeFont(bytes), size: 100 });
  expect(canvas.isOpaque).toBe(true);
});

test("a glyph that is wider than any canvas, though only a few pixels high, is drawn", async () => {
  const bytes = fontBytes("scripts.ttf");
  const glyph = findTable(bytes, "glyf").start + 2 * bytes.readUInt16BE(findTable(bytes, "loca").start + 2);
  // One contour of three points, with no instructions: a triangle of 30,000 × 1 units.
  bytes.set([0, 2, 0, 0, 0x31, 0x21, 0x35, 0x75, 0x30, 1], glyph + 10);
  bytes.writeUInt16BE(16, findTable(bytes, "head").start + 18);
  const canvas = new Canvas(4, 1);
  drawText(canvas, "e", -29_990, -799, { font: await decodeFont(bytes), size: 16 });
  expect(canvas.getPixel(0, 0).a).toBeGreaterThan(0.9);
});
