import fc from "fast-check";
import { expect, test } from "vitest";
import { Color } from "./color.ts";
import { type ColorModel, fromModel, MODELS, toModel } from "./models.ts";

// Object.keys forgets the type of a record's keys.
const NAMES = Object.keys(MODELS) as ColorModel[];
const byte = fc.integer({ min: 0, max: 255 });
const word = fc.integer({ min: 0, max: 65535 });

test.each<[ColorModel, number[]]>([
  ["rgba", [51, 0, 0, 51]],
  ["rgba64", [13107, 0, 0, 13107]],
  ["nrgba", [255, 0, 0, 51]],
  ["nrgba64", [65535, 0, 0, 13107]],
  ["gray", [15]],
  ["gray16", [3919]],
  ["alpha", [51]],
  ["alpha16", [13107]],
  ["cmyk", [0, 255, 255, 204]],
  ["ycbcr", [15, 119, 154]],
  ["nycbcra", [76, 85, 255, 51]],
])("red at a fifth of full alpha is, as %s, %j", (name, samples) => {
  expect(toModel("#ff000033", name)).toEqual(samples);
  const written = [-1];
  MODELS[name].write(Uint16Array.of(9, 9, 13107, 0, 0, 13107), 2, written, 1);
  expect(written).toEqual([-1, ...samples]);
});

test.each(NAMES)("%s reads at any offset what fromModel gives, and touches nothing else", (name) => {
  const { channels, bits, read } = MODELS[name];
  fc.assert(
    fc.property(fc.array(bits === 8 ? byte : word, { minLength: channels, maxLength: channels }), (samples) => {
      const out = new Uint16Array(6).fill(7);
      read([9, 9, ...samples, 9], 2, out, 1);
      expect([out[0], out[5]]).toEqual([7, 7]);
      expect(
        fromModel(name, samples)
          .scaled(65535)
          .equals(new Color(out[1], out[2], out[3], out[4]), 1),
      ).toBe(true);
    }),
  );
});

test.each(NAMES)("%s writes samples that fit, even for channels above their alpha", (name) => {
  const { channels, bits, write } = MODELS[name];
  const edge = fc.oneof(word, fc.constantFrom(0, 1, 65535));
  fc.assert(
    fc.property(fc.tuple(edge, edge, edge, edge), (rgba64) => {
      const samples: number[] = [];
      write(Uint16Array.from(rgba64), 0, samples, 0);
      return samples.length === channels && samples.every((each) => each >>> bits === 0 && Number.isInteger(each));
    }),
  );
});

test("straight bytes survive the 16-bit go-between at every alpha but 0", () => {
  const wide = new Uint16Array(4);
  const back: number[] = [];
  const lost = [];
  for (let a = 1; a < 256; a++) {
    for (let r = 0; r < 256; r++) {
      MODELS.nrgba.read([r, 0, 0, a], 0, wide, 0);
      MODELS.nrgba.write(wide, 0, back, 0);
      if (back[0] !== r || back[3] !== a) lost.push([r, a]);
    }
  }
  expect(lost).toEqual([]);
});

test("straight 16-bit samples survive a Color even when they are faint", () => {
  fc.assert(
    fc.property(fc.tuple(word, word, word, fc.integer({ min: 1, max: 300 })), (samples) => {
      expect(toModel(fromModel("nrgba64", samples), "nrgba64")).toEqual(samples);
    }),
  );
});

test.each<[ColorModel, number]>([
  ["cmyk", 0],
  ["ycbcr", 1],
])("an opaque colour comes back from %s within %i levels", (name, levels) => {
  fc.assert(
    fc.property(fc.tuple(byte, byte, byte), (rgb) => {
      const back = fromModel(name, toModel(Color.bytes(...rgb), name)).toBytes();
      return rgb.every((channel, i) => Math.abs(channel - back[i]) <= levels);
    }),
  );
});

test("a colour out of range is clamped as it is drawn", () => {
  expect(toModel(new Color(2, -1, NaN, 0.2), "rgba")).toEqual([51, 0, 0, 51]);
});

test("a wrong model or wrong samples are named", () => {
  // @ts-expect-error: a caller in JavaScript can misspell it
  expect(() => toModel("red", "grey")).toThrow('No color model "grey". Did you mean "gray"?');
  for (const samples of [[], [1, 2], [256], [-1], [0.5], [NaN]]) {
    expect(() => fromModel("gray", samples)).toThrow("an array of 1, each a whole number from 0 to 255");
  }
});
