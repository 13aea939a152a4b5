// The rules of the HTML standard, with values that follow from its text. test/browser/canvas.test.ts has Chromium's.

import { defineGame, Picture, Random, rect, Sprite } from "holm";
import { Canvas, CanvasGradient, createCanvas, DOMMatrix, ImageData, Path2D } from "holm/canvas";
import { simulate } from "holm/testing";
import { expect, test, vi } from "vitest";
import { BLACK, CLEAR, ink, newContext, pixel, RED } from "./pixel.ts";

const named = (name: string) => expect.objectContaining({ name });

test.each([
  ["fillStyle", "Tomato", "#ff6347"],
  ["fillStyle", "rgb(0 255 0 / 45%)", "rgba(0, 255, 0, 0.45)"],
  ["strokeStyle", "hsl(120, 100%, 25%", "#008000"],
  ["strokeStyle", "rgb(100%, 0, 0)", "#000000"],
  ["shadowColor", "lab(50 10% -5)", "lab(50 12.5 -5)"],
  ["font", "italic 700 12pt/2 Open  Sans, SERIF", 'italic bold 16px "Open Sans", serif'],
  ["font", "12px", "10px sans-serif"],
  ["filter", "blur(5)", "none"],
  ["letterSpacing", "1.5EM", "1.5em"],
  ["lineWidth", "2.5", 2.5],
  ["lineWidth", 0, 1],
  ["globalAlpha", 1.1, 1],
  ["lineCap", "ROUND", "butt"],
  ["globalCompositeOperation", "constructor", "source-over"],
])("setting %s to %s makes it %s", (name, value, expected) => {
  expect(Object.assign(newContext(), { [name]: value })[name]).toBe(expected);
});

test.each([
  ["IndexSizeError", (c) => c.arc(0, 0, -1, 0, 1)],
  ["IndexSizeError", (c) => c.createRadialGradient(0, 0, -1, 0, 0, 1)],
  ["IndexSizeError", (c) => c.getImageData(0, 0, 0, 1)],
  ["SyntaxError", (c) => c.createConicGradient(0, 0, 0).addColorStop(0, "reddish")],
  ["SyntaxError", (c) => c.createPattern(c.canvas, "tile")],
  ["SyntaxError", () => new DOMMatrix("spin(1)")],
  ["InvalidStateError", (c) => c.drawImage(createCanvas(0, 1), 0, 0)],
  ["InvalidStateError", () => new ImageData(new Uint8ClampedArray(5), 1)],
  ["RangeError", (c) => c.roundRect(0, 0, 1, 1, [])],
  ["TypeError", (c) => c.lineTo(1)],
  ["TypeError", (c) => c.fill("odd")],
  ["TypeError", (c) => c.createLinearGradient(0, 0, NaN, 0)],
  ["TypeError", () => new CanvasGradient()],
  ["HolmError", () => createCanvas(16_385, 1)],
  ["HolmError", (c) => c.getImageData(0, 0, 1e5, 1e5)],
  ["HolmError", (c) => c.canvas.toBuffer("image/webp")],
])("%s is thrown by %s", (name, call) => {
  expect(() => call(newContext())).toThrow(named(name));
});

test("a call with a number that is not finite is left out of the path and the transform", () => {
  const c = newContext();
  c.translate(NaN, 5);
  c.moveTo(0, 0);
  c.lineTo(10, 0);
  c.lineTo(Infinity, 3);
  c.arc(undefined, 0, -1, 0, 1);
  c.lineTo(10, 10);
  c.fill();
  expect(ink(c)).toBeCloseTo(50, 0);
});

test("a stroke has the width of the transform at the time of stroking, on the path as it was made", () => {
  const c = newContext();
  c.moveTo(5, 20);
  c.lineTo(15, 20);
  c.scale(3, 6);
  c.stroke();
  expect(ink(c)).toBeCloseTo(60, 0);
  expect([c.isPointInStroke(10, 22.9), c.isPointInStroke(10, 23.2)]).toEqual([true, false]);
});

test("a subpath with no length gets no caps", () => {
  const c = Object.assign(newContext(), { lineCap: "square", lineWidth: 4 });
  c.stroke(new Path2D("M5 5L5 5 M10 20h10 M30 30z"));
  expect(ink(c)).toBeCloseTo(14 * 4, 0);
});

test("arcTo and roundRect cut a quarter circle from a corner", () => {
  const [first, second] = [newContext(), newContext()];
  first.moveTo(0, 0);
  first.arcTo(40, 0, 40, 40, 20);
  first.lineTo(40, 40);
  first.lineTo(0, 40);
  second.roundRect(40, 0, -40, 40, [20, 0, 0, 0]);
  for (const c of [first, second]) {
    c.fill();
    expect(Math.abs(ink(c) - (1200 + 100 * Math.PI))).toBeLessThan(3);
    expect(pixel(c, 38, 1)).toEqual(CLEAR);
  }
});

test.each(["copy", "source-in", "source-out", "destination-in", "destination-atop"])(
  "%s clears what the shape does not cover, but only within the clip",
  (operation) => {
    const c = newContext();
    c.fillRect(0, 0, 40, 40);
    c.clip(new Path2D("M0 0h20v40H0z"));
    c.globalCompositeOperation = operation;
    c.fillRect(0, 0, 5, 5);
    expect([pixel(c, 10, 10), pixel(c, 30, 10)]).toEqual([CLEAR, BLACK]);
  },
);

test("a shadow has the shape's alpha, and is moved in pixels of the canvas", () => {
  const c = Object.assign(newContext(), { shadowColor: "red", shadowOffsetX: 20, fillStyle: "#00f8" });
  c.rotate(Math.PI / 2);
  c.fillRect(0, -10, 10, 10);
  expect(pixel(c, 25, 5)).toEqual([255, 0, 0, 0x88]);
});

test("a shadow's blur is a Gaussian of half its size, to which what is off the canvas adds", () => {
  const c = Object.assign(newContext(), { shadowColor: "black", shadowBlur: 20 });
  c.fillRect(-500, -500, 499.5, 1000);
  // The normal distribution has 15.9% of its area beyond one deviation, and 2.3% beyond two.
  expect(Math.abs(pixel(c, 9, 20)[3] - 0.159 * 255)).toBeLessThan(4);
  expect(Math.abs(pixel(c, 19, 20)[3] - 0.023 * 255)).toBeLessThan(4);
});

test("a canvas with no alpha starts black and stays opaque", () => {
  const c = createCanvas(4, 4).getContext("2d", { alpha: false });
  expect(pixel(c, 0, 0)).toEqual(BLACK);
  Object.assign(c, { globalCompositeOperation: "copy", fillStyle: "#f008" }).fillRect(0, 0, 2, 2);
  c.clearRect(1, 1, 1, 1);
  c.putImageData(new ImageData(new Uint8ClampedArray([255, 0, 0, 9]), 1), 3, 0);
  expect([pixel(c, 0, 0), pixel(c, 1, 1), pixel(c, 3, 3), pixel(c, 3, 0)]).toEqual([
    [0x88, 0, 0, 255],
    BLACK,
    BLACK,
    RED,
  ]);
});

test("setting a side clears the canvas and resets the context, and a refused size changes nothing", () => {
  const canvas = new Canvas();
  const c = Object.assign(canvas.getContext("2d"), { lineWidth: 9 });
  c.fillRect(0, 0, 5, 5);
  c.clip();
  expect(() => Object.assign(canvas, { width: 1e6 })).toThrow(named("HolmError"));
  expect([canvas.width, canvas.height, c.lineWidth, ink(c)]).toEqual([300, 150, 9, 25]);
  canvas.height = 150;
  c.fillRect(10, 10, 2, 2);
  expect([c.lineWidth, ink(c)]).toEqual([1, 4]);
});

test("a pattern keeps the image as it was, and a gradient takes stops after it has been used", () => {
  const [c, tile] = [newContext(), newContext(2, 2)];
  tile.fillRect(0, 0, 2, 2);
  c.fillStyle = c.createPattern(tile.canvas, "repeat-x");
  tile.reset();
  c.fillRect(0, 0, 40, 40);
  expect(ink(c)).toBe(80);
  c.fillStyle = c.createLinearGradient(0, 0, 9, 0);
  c.fillRect(0, 0, 40, 40);
  expect(ink(c)).toBe(80);
  c.fillStyle.addColorStop(0.5, "red");
  c.fillRect(0, 0, 40, 40);
  expect(pixel(c, 30, 30)).toEqual(RED);
});

test("drawImage takes a part of a holm picture, counted from its own corner", () => {
  const sheet = new Picture(8, 8);
  sheet.setPixel(5, 6, "red");
  const c = newContext();
  c.drawImage(sheet.sub(rect(4, 4, 4, 4)), 1, 2, 1, 1, 10, 10, 3, 3);
  expect([pixel(c, 11, 11), ink(c)]).toEqual([RED, 9]);
});

test("a sprite of a canvas's picture shows what is drawn later", async () => {
  const c = newContext(8, 8);
  const play = (scene) => void scene.add({ graphic: new Sprite(c.canvas.picture, { anchor: "top-left" }) });
  const simulation = await simulate(defineGame({ width: 8, height: 8, scenes: { play } }));
  for (const color of ["red", "blue"]) {
    c.canvas.width = 8;
    Object.assign(c, { fillStyle: color }).fillRect(0, 0, 8, 8);
    expect(simulation.frame().getPixel(4, 4).equals(color)).toBe(true);
  }
  c.putImageData(new ImageData(new Uint8ClampedArray(RED), 1), 4, 4);
  expect(simulation.frame().getPixel(4, 4).equals("red")).toBe(true);
});

test.each([
  ["url() in a filter", (c) => Object.assign(c, { filter: "url(#glow)" })],
  ["relative colours", (c, i) => Object.assign(c, { fillStyle: `rgb(from red r g ${i})` })],
  ["color-mix()", (c, i) => Object.assign(c, { fillStyle: `color-mix(in oklab, red ${i}%, blue)` })],
  ["rec2020", (c, i) => Object.assign(c, { fillStyle: `color(rec2020 0 0 ${i})` })],
  ["display-p3", () => new ImageData(1, 1, { colorSpace: "display-p3" })],
  ["float16", () => createCanvas().getContext("2d", { colorType: "float16" })],
  ["drawFocusIfNeeded", (c) => c.drawFocusIfNeeded({})],
  ["lang", (c) => Object.assign(c, { lang: "tr" })],
  ["Comic Sans", (c, i) => Object.assign(c, { font: `${9 + i}px Comic Sans` }).measureText("a")],
  ["any context", (c) => c.canvas.getContext("webgl")],
  ["any type", (c) => c.canvas.toDataURL("image/webp")],
  ['"✓" is a box', () => newContext().fillText("Ж\u200d ✓", 0, 20)],
  ["PDF", () => createCanvas(1, 1, "pdf")],
])("what is not supported warns once: %s", (feature, use) => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  for (const i of [0, 1]) use(newContext(), i);
  expect(warn.mock.calls.map(([message]) => message.toLowerCase())).toEqual([
    expect.stringContaining(feature.toLowerCase()),
  ]);
});

test("extreme numbers throw only the standard's errors, and leave the context able to draw", () => {
  const random = new Random(1);
  const pick = (items) => items[Math.floor(random.next() * items.length)];
  const number = () =>
    pick([0, 1, 7, 20, 33.3, -9, 0.5, 1e-9, 1e-320, 1e5, -3e9, 1e19, 1e160, -1.7e308, NaN, Infinity]);
  const numbers = (count) => Array.from({ length: count }, number);
  const counts = {
    moveTo: 2,
    lineTo: 2,
    bezierCurveTo: 6,
    arc: 5,
    arcTo: 5,
    ellipse: 7,
    rect: 4,
    roundRect: 5,
    fill: 0,
  };
  Object.assign(counts, {
    stroke: 0,
    clip: 0,
    fillRect: 4,
    strokeRect: 4,
    clearRect: 4,
    scale: 2,
    rotate: 1,
    translate: 2,
  });
  Object.assign(counts, { isPointInPath: 2, isPointInStroke: 2, save: 0, restore: 0 });
  const tile = newContext(4, 4).canvas;
  const calls = [
    ...Object.entries(counts).map(
      ([name, count]) =>
        (c) =>
          c[name](...numbers(count)),
    ),
    ...["lineWidth", "miterLimit", "lineDashOffset", "shadowOffsetX"].map(
      (name) => (c) => Object.assign(c, { [name]: number() }),
    ),
    (c) => c.setLineDash(numbers(2)),
    (c) => c.drawImage(tile, ...numbers(pick([2, 4, 8]))),
    (c) => Object.assign(c, { font: `${number()}px sans-serif`, letterSpacing: `${number()}em` }),
    (c) => c[pick(["fillText", "strokeText"])]("Ab", ...numbers(pick([2, 3]))),
    (c) => Object.assign(c, { shadowColor: "red", shadowBlur: pick([0, 1e-320, 3]), lineCap: "round" }),
    (c) => Object.assign(c, { filter: `contrast(${number()}) hue-rotate(${number()}deg)` }),
    (c) => {
      c.fillStyle = c.strokeStyle = c[`create${pick(["Linear", "Radial", "Conic"])}Gradient`](...numbers(6));
      c.fillStyle.addColorStop(0, "red");
    },
  ];
  for (let program = 0; program < 400; program++) {
    const c = newContext(24, 24);
    for (let i = 0; i < 20; i++) {
      try {
        pick(calls)(c);
      } catch (error) {
        expect(`${error}`).toMatch(/^(IndexSizeError|RangeError: The radii|TypeError: create\w+ needs finite)/);
      }
    }
    c.reset();
    c.fillRect(0, 0, 2, 2);
    expect(ink(c)).toBe(4);
  }
});

test("the widest blur, and the widest canvas with a shadow, stay within the limits of a layer", () => {
  const c = Object.assign(newContext(), { shadowColor: "black", shadowBlur: 1e300, shadowOffsetX: 2e4 });
  c.fillRect(-3e4, -1e4, 2e4, 2e4);
  expect(pixel(c, 20, 20)).toEqual(BLACK);
  const wide = Object.assign(newContext(16_384, 2), { shadowColor: "red", shadowBlur: 2, fillStyle: "red" });
  wide.fillRect(-9, -9, 2e4, 20);
  expect(pixel(wide, 16_383, 1)).toEqual(RED);
});

test("dashes keep their true length all the way round a curve", () => {
  // Sixteen dashes and gaps fit the circle exactly, so the last gap is from 348.75° to 360°.
  const c = Object.assign(newContext(200, 200), { lineWidth: 6 });
  c.setLineDash([(2 * Math.PI * 90) / 32]);
  c.arc(100, 100, 90, 0, 2 * Math.PI);
  c.stroke();
  const at = (degrees: number) => [100 + 90 * Math.cos(degrees / 57.29578), 100 + 90 * Math.sin(degrees / 57.29578)];
  expect([348.6, 348.9].map((degrees) => c.isPointInStroke(...at(degrees)))).toEqual([true, false]);
  expect([347.9, 349.6].map((degrees) => pixel(c, ...at(degrees))[3])).toEqual([255, 0]);
});

test("putting back what getImageData gave changes no pixel, at any alpha", () => {
  const c = newContext(256, 256);
  const image = c.createImageData(256, 256);
  for (let i = 0; i < 256 * 256; i++) image.data.set([i % 256, 0, 255, i >> 8], 4 * i);
  c.putImageData(image, 0, 0);
  const before = c.getImageData(0, 0, 256, 256);
  c.putImageData(before, 0, 0);
  expect(c.getImageData(0, 0, 256, 256).data.findIndex((byte, at) => byte !== before.data[at])).toBe(-1);
});

test("a negative side wraps to 32 bits, and is the default if that leaves it at 2³¹ or more", () => {
  const widths = [24 - 2 ** 32, -5, -0.5, -Infinity].map((side) => createCanvas(side, 1).width);
  expect(widths).toEqual([24, 300, 0, 0]);
});
