// What people bring from other libraries, and what a compiler would have caught.

import * as holm from "holm";
import { readFont, writePicture } from "holm/node";
import { expect, test } from "vitest";

const { Batch, Canvas, Color, drawText, Effect, Layer, Path, rect, vec } = holm;
const AREA = rect(0, 0, 4, 4);
const FONT = new URL("../examples/text/assets/atkinson-hyperlegible.woff", import.meta.url);

test.each([
  ["Path.parse", () => new Path("M0 0L5 5")],
  ["one radius or four", () => new Path().roundedRect(0, 0, 9, 9, [4, 4])],
  ["Expected options", (canvas) => canvas.stroke(AREA, "red", 4)],
  ["Expected options", (canvas) => canvas.drawPicture(canvas, 0, 0, 16, 16)],
  ["takes a Matrix", (canvas) => canvas.transform(1, 0, 0, 1, 3, 3)],
  ["two numbers", (canvas) => canvas.translate(vec(1, 1))],
  ["list of lengths", (canvas) => canvas.stroke(AREA, "red", { dash: 4 })],
  ["Color.bytes", () => Color.rgb(30, 144, 255)],
  ["from 0 to 1", () => Color.hsl(120, 100, 50)],
  ["needs a Random", () => Color.random()],
  ["fromImageData", (canvas) => holm.encodePng(canvas.toImageData())],
  ["one by one", (canvas) => holm.withEffects(canvas, [Effect.blur(1)])],
  ["draw(target, x, y, options)", (canvas) => new Batch().draw(canvas, { tint: "red" })],
  ["a path and then", (canvas) => writePicture(canvas, "a.png")],
])("a mistake is refused with %j", async (words, mistake) => {
  const error = { name: "HolmError", message: expect.stringContaining(words) };
  await expect(async () => mistake(new Canvas(4, 4))).rejects.toMatchObject(error);
});

test.each(["copy", "in", "out", "reverse-in", "reverse-atop"])(
  "text under %s changes only what it covers",
  async (blend) => {
    for (const font of [undefined, await readFont(FONT)]) {
      const [ink, styled, stated] = [0, 1, 2].map(() => new Canvas(80, 40));
      const style = { font, size: 24, color: "#00000080" };
      ink.stroke(holm.textPath("Hi o", style), "red", { width: 2 });
      ink.fill(holm.textPath("Hi o", style), "red");
      for (const canvas of [styled, stated]) canvas.clear("white");
      drawText(styled, "Hi o", 0, 0, { ...style, blend });
      stated.blend(blend);
      drawText(stated, "Hi o", 0, 0, style);
      const [covered, drawn] = [ink, styled].map((canvas) => new Int32Array(canvas.toRgba().buffer));
      expect(stated.toRgba()).toEqual(styled.toRgba());
      expect([drawn.some((pixel) => pixel !== -1), drawn.some((pixel, i) => pixel !== -1 && !covered[i])]).toEqual([
        true,
        false,
      ]);
    }
  },
);

test("a sum of colours fades as the colour that it prints as", () => {
  const [sum, plain] = [Color.from("#400000").add("#004000"), "#404000"].map((color) => {
    const canvas = new Canvas(20, 20);
    canvas.clear("white");
    canvas.fill(AREA, color, { opacity: 0.5 });
    drawText(canvas, "H", 8, 4, { color, opacity: 0.5 });
    return canvas.toRgba();
  });
  expect(sum).toEqual(plain);
});

test("every drawable is drawn at the place that it is given, and takes an opacity or a blend mode", () => {
  const dot = holm.pictureFromRows(["#"], { "#": "white" });
  const [batch, stack, particles] = [new Batch(), new holm.LayerStack(1, 1), new holm.Particles({ size: 1 })];
  batch.drawPicture(dot, 0, 0, { frame: null, opacity: 0.2 });
  stack.add({ opacity: 0.2 }).picture.clear("white");
  particles.burst(1, vec(0.5, 0.5), { tint: "#fff3" });
  const corner = { anchor: "top-left" };
  for (const drawable of [
    ...[batch, stack, particles, new Layer(dot, { opacity: 0.2 })],
    new holm.Group([new holm.Sprite(dot, corner)], { opacity: 0.2 }),
    new holm.TiledSprite(dot, { ...corner, opacity: 0.2 }),
    new holm.Sprite(dot, { ...corner, tint: "#333", blend: "plus" }),
  ]) {
    const canvas = new Canvas(3, 3);
    canvas.clear("#000080");
    drawable.draw(canvas, 2, 1);
    expect([canvas.getPixel(0, 0), canvas.getPixel(2, 1)].map((color) => color.toBytes()[0])).toEqual([0, 51]);
    expect(canvas.getPixel(2, 1).toBytes()[2]).toBeGreaterThan(150);
  }
});

test("colours that sums have taken far past 1 still blend", () => {
  expect(`${holm.blendColors(new Color(9, 0, 0, 1), "white", "multiply")}`).toBe("#ff0000");
});

test("wrapped text tells how wide its widest line is", () => {
  expect(holm.measureText("Hi", { maxWidth: 200 })).toMatchObject({ width: 200, widest: holm.measureText("Hi").width });
});
