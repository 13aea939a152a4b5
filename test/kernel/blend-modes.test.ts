import { createCanvas } from "@napi-rs/canvas";
import { blendColors, Canvas, Color, Picture, Random } from "holm";
import { expect, test } from "vitest";
import { colorOf, expectModel } from "./model.ts";

// The formulas as W3C Compositing and Blending writes them, with b the backdrop and s the source.
const lum = ([r, g, b]) => 0.3 * r + 0.59 * g + 0.11 * b;
const sat = (c) => Math.max(...c) - Math.min(...c);
const setSat = (c, s) => c.map((v) => (sat(c) > 0 ? ((v - Math.min(...c)) * s) / sat(c) : 0));
function setLum(given, l) {
  let c = given.map((v) => v + l - lum(given));
  const [n, x] = [Math.min(...c), Math.max(...c)];
  if (n < -1e-12) c = c.map((v) => l + ((v - l) * l) / (l - n));
  if (x > 1 + 1e-12) c = c.map((v) => l + ((v - l) * (1 - l)) / (x - l));
  return c;
}
const each = (mix) => (b, s) => b.map((v, i) => mix(v, s[i]));
const hardLight = (b, s) => (s <= 0.5 ? b * 2 * s : b + (2 * s - 1) - b * (2 * s - 1));
const d = (b) => (b <= 0.25 ? ((16 * b - 12) * b + 4) * b : Math.sqrt(b));
const FORMULAS = {
  overlay: each((b, s) => hardLight(s, b)),
  darken: each(Math.min),
  lighten: each(Math.max),
  "color-dodge": each((b, s) => (b === 0 ? 0 : s === 1 ? 1 : Math.min(1, b / (1 - s)))),
  "color-burn": each((b, s) => (b === 1 ? 1 : s === 0 ? 0 : 1 - Math.min(1, (1 - b) / s))),
  "hard-light": each(hardLight),
  "soft-light": each((b, s) => (s <= 0.5 ? b - (1 - 2 * s) * b * (1 - b) : b + (2 * s - 1) * (d(b) - b))),
  exclusion: each((b, s) => b + s - 2 * b * s),
  hue: (b, s) => setLum(setSat(s, sat(b)), lum(b)),
  saturation: (b, s) => setLum(setSat(b, sat(s)), lum(b)),
  color: (b, s) => setLum(s, lum(b)),
  luminosity: (b, s) => setLum(b, lum(s)),
};

const [WIDTH, HEIGHT] = [67, 30];

/** Premultiplied pixels, among them many greys, near greys, and channels at either end. */
function samples(seed, alphas) {
  const random = new Random(seed);
  const picture = new Picture(WIDTH, HEIGHT);
  for (let i = 0; i < WIDTH * HEIGHT; i++) {
    const a = random.pick(alphas);
    const grey = random.int(0, a);
    const channel = () => random.pick([0, a, grey, grey, Math.max(grey - 1, 0), random.int(0, a), random.int(0, a)]);
    picture.pixels.set([channel(), channel(), channel(), a], 4 * i);
  }
  return picture;
}

const pixelAt = (picture, x, y) => [...picture.pixels.subarray(4 * (y * WIDTH + x), 4 * (y * WIDTH + x + 1))];

function blended(source, backdrop, blend) {
  const canvas = new Canvas(WIDTH, HEIGHT);
  canvas.drawPicture(backdrop, 0, 0);
  canvas.drawPicture(source, 0, 0, { blend });
  return canvas;
}

test.each(Object.entries(FORMULAS))("%s is the standard's formula, on a canvas and on colours", (blend, formula) => {
  const [source, backdrop] = [1, 2].map((seed) => samples(seed, [0, 1, 77, 128, 254, 255, 255]));
  let worst = 0;
  expectModel(blended(source, backdrop, blend), 0.6, (x, y) => {
    const [s, b] = [pixelAt(source, x, y), pixelAt(backdrop, x, y)];
    const both = (s[3] * b[3]) / 255;
    const mix = [...formula(...[b, s].map((c) => c.slice(0, 3).map((v) => v / (c[3] || 1)))), 1];
    const wanted = mix.map((v, i) => s[i] * (1 - b[3] / 255) + b[i] * (1 - s[3] / 255) + both * v);
    const got = blendColors(colorOf(s), colorOf(b), blend);
    worst = Math.max(worst, ...[got.r, got.g, got.b, got.a].map((v, i) => Math.abs(255 * v - wanted[i])));
    return wanted;
  });
  expect(worst).toBeLessThan(1e-6);
});

test.each(Object.keys(FORMULAS))("%s is within 2 levels of Skia's on opaque pixels", (blend) => {
  const pictures = [3, 4].map((seed) => samples(seed, [255]));
  const [above, below] = pictures.map((picture) => {
    const context = createCanvas(WIDTH, HEIGHT).getContext("2d");
    const image = context.createImageData(WIDTH, HEIGHT);
    image.data.set(picture.pixels);
    context.putImageData(image, 0, 0);
    return context;
  });
  below.globalCompositeOperation = blend;
  below.drawImage(above.canvas, 0, 0);
  const skia = { pixels: below.getImageData(0, 0, WIDTH, HEIGHT).data };
  expectModel(blended(...pictures, blend), 2, (x, y) => pixelAt(skia, x, y));
});

test("a translucent grey has no hue to give", () => {
  expect(`${blendColors(Color.rgb(0.3, 0.3, 0.3).withAlpha(0.7), "black", "hue")}`).toBe("#000000");
  expect(`${blendColors("gray", "red", "hue")}`).toBe("#4d4d4d");
});
