import { createCanvas } from "@napi-rs/canvas";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Random } from "../math/random.ts";
import { Color } from "./color.ts";
import { colorNames } from "./color-names.ts";

const byte = fc.integer({ min: 0, max: 255 });
const visible = fc.tuple(byte, byte, byte, fc.integer({ min: 1, max: 255 }));
const skia = createCanvas(1, 1).getContext("2d");

function drawnBySkia(css: string) {
  skia.clearRect(0, 0, 1, 1);
  skia.fillStyle = css;
  skia.fillRect(0, 0, 1, 1);
  return [...skia.getImageData(0, 0, 1, 1).data];
}

describe("CSS strings", () => {
  test("all 148 names and transparent are the colours that Skia draws", () => {
    expect(colorNames().size).toBe(149);
    for (const name of colorNames().keys()) expect(Color.from(name).toBytes(), name).toEqual(drawnBySkia(name));
  });

  test("hsl() is within a level of what Skia draws", () => {
    const percent = fc.integer({ min: 0, max: 100 });
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 720 }), percent, percent, (h, s, l) => {
        const css = `hsl(${h}, ${s}%, ${l}%)`;
        const want = drawnBySkia(css);
        for (const [i, got] of Color.from(css).toBytes().entries()) expect(Math.abs(got - want[i])).toBeLessThan(2);
      }),
    );
  });

  test.each([
    ["#f80", "#ff8800"],
    ["#F808", "#ff880088"],
    ["#12345678", "#12345678"],
    ["  RebeccaPurple\n", "#663399"],
    ["rgb(1,2,3)", "#010203"],
    ["RGBA( 1 , 2 , 3 , .5 )", "#01020380"],
    ["rgb(100% 50% 0%/20%)", "#ff800033"],
    ["rgba(1e2\n+16 none)", "#641000"],
    ["rgb(300 -4 127.5 / 7)", "#ff0080"],
    ["hsl(120, 100%, 25%)", "#008000"],
    ["hsla(-120deg 100 50 / 0.2)", "#0000ff33"],
    ["hsl(0.5turn 100% 50%)", "#00ffff"],
    ["hsl(100grad 100% 50%)", "#80ff00"],
    ["hsl(3.14159rad 200% 50%)", "#00ffff"],
  ])("%j is %s", (css, hex) => {
    expect(Color.from(css).toString()).toBe(hex);
  });

  test.each([
    ...["", "#", "#12345", "#ggg", "constructor", "lab(1 2 3)", "rgb()", "rgb(1 2)", "rgb(1 2 3", "rgb(1 2 3 4)"],
    ...["rgb(1,2,3,)", "rgb(1, 2 3)", "rgb(1 2 / 3)", "rgb(1 2 3 / 4 / 5)", "rgb(1deg 2 3)", "hsl(5% 2% 3%)"],
    ...["rgb(NaN, 0, 0)", "hsl(1e999 2% 3%)"],
  ])("%j is refused with the forms that work", (css) => {
    const message = expect.stringContaining('"#ff8800cc"');
    expect(() => Color.from(css)).toThrow(expect.objectContaining({ code: "unknown-color", message }));
  });

  test("a slip is answered with what was meant", () => {
    expect(() => Color.from("tomatto")).toThrow('No color "tomatto". Did you mean "tomato"?');
    expect(() => Color.from("Light Blue")).toThrow('Did you mean "lightblue"?');
    expect(() => Color.from("ff8800")).toThrow('Did you mean "#ff8800"?');
  });

  test.each([
    [undefined, "undefined"],
    [null, "null"],
    [0xff0000, "16711680"],
    [[1, 0, 0], "this array"],
    [Object.create(null), "this object"],
  ])("%j is named as not being a colour", (value, name) => {
    const message = expect.stringContaining(`Expected a color but got ${name}.`);
    expect(() => Color.from(value)).toThrow(expect.objectContaining({ code: "bad-color", message }));
  });

  test("a repeated string is parsed once, and is forgotten after thousands of others", () => {
    const first = Color.from("#123");
    expect(Color.from("#123")).toBe(first);
    for (let i = 0; i < 3000; i++) Color.from(`hsl(${i} 50% 50%)`);
    expect(Color.from("#123")).not.toBe(first);
  });
});

describe("conversions", () => {
  test("straight bytes come back exactly at every alpha but 0", () => {
    const lost = [];
    for (let a = 1; a < 256; a++) {
      for (let r = 0; r < 256; r++)
        if (`${Color.bytes(r, 0, 255, a).toBytes()}` !== `${r},0,255,${a}`) lost.push([r, a]);
    }
    expect(lost).toEqual([]);
  });

  test("hues are in radians", () => {
    expect(`${Color.hsl((2 * Math.PI) / 3, 1, 0.5)}`).toBe("#00ff00");
    expect(`${Color.hsv(-Math.PI / 3, 0.5, 0.8, 0.2)}`).toBe("#cc66cc33");
    expect(Color.from("#336699").toHsl()).toEqual([(7 * Math.PI) / 6, 0.5, 0.4, 1].map((x) => expect.closeTo(x, 12)));
    expect(Color.from("#336699").toHsv()).toEqual([(7 * Math.PI) / 6, 2 / 3, 0.6, 1].map((x) => expect.closeTo(x, 12)));
  });

  test("greys have no hue and no saturation", () => {
    expect(Color.white.toHsl()).toEqual([0, 0, 1, 1]);
    expect(Color.black.toHsv()).toEqual([0, 0, 0, 1]);
    expect(Color.transparent.toHsl()).toEqual([0, 0, 0, 0]);
  });

  test("HSL, HSV and text lead back to the same colour", () => {
    fc.assert(
      fc.property(visible, (bytes) => {
        const color = Color.bytes(...bytes);
        expect(Color.hsl(...color.toHsl()).toBytes()).toEqual(bytes);
        expect(Color.hsv(...color.toHsv()).toBytes()).toEqual(bytes);
        expect(Color.from(`${color}`)).toEqual(color);
      }),
    );
  });

  test("packed has red in the low byte, premultiplied", () => {
    expect(Color.from("#112233").packed).toBe(0xff332211 | 0);
    expect(Color.from("#ff800080").packed).toBe(0x80004080 | 0);
    expect(new Color(NaN, 9, -1, 0.2).packed).toBe(0x33003300);
    expect(new Color(1, 1, 1, NaN).packed).toBe(0);
  });

  test("no packed channel is above alpha, whatever the numbers", () => {
    const channel = fc.oneof(fc.double(), fc.double({ min: 0, max: 1 }));
    fc.assert(
      fc.property(channel, channel, channel, channel, (r, g, b, a) => {
        const { packed } = new Color(r, g, b, a);
        return [0, 8, 16].every((shift) => ((packed >> shift) & 255) <= packed >>> 24);
      }),
    );
  });

  test("a colour that has been drawn still equals one that has not", () => {
    const drawn = new Color(0, 0, 0, 0.2);
    expect(drawn.packed).toBe(0x33000000);
    expect(drawn).toStrictEqual(new Color(0, 0, 0, 0.2));
  });
});

describe("arithmetic", () => {
  const color = new Color(0.5, 0.25, 0, 0.5);

  test("works on all four premultiplied channels and does not clamp", () => {
    expect(color.add("red")).toEqual(new Color(1.5, 0.25, 0, 1.5));
    expect(color.subtract("red")).toEqual(new Color(-0.5, 0.25, 0, -0.5));
    expect(color.multiply(color)).toEqual(new Color(0.25, 0.0625, 0, 0.25));
    expect(color.scaled(4)).toEqual(new Color(2, 1, 0, 2));
  });

  test("a sum past opaque reads as it is drawn", () => {
    const sum = Color.from("red").add("lime");
    expect([`${sum}`, `${sum.withAlpha(0.2)}`, sum.packed]).toEqual(["#ffff00", "#ffff0033", 0xff00ffff | 0]);
  });

  test("a fade to transparent does not darken", () => {
    expect(`${Color.from("orange").lerp("transparent", 0.8)}`).toBe("#ffa50033");
  });

  test("withAlpha replaces alpha rather than multiplying it", () => {
    expect(color.withAlpha(1)).toEqual(new Color(1, 0.5, 0, 1));
    expect(Color.transparent.withAlpha(1)).toEqual(Color.black);
  });

  test("equals forgives rounding, and more only when asked", () => {
    expect(Color.rgb(0.1 + 0.2, 0, 0).equals(Color.rgb(0.3, 0, 0))).toBe(true);
    expect(Color.black.equals("#010000")).toBe(false);
    expect(Color.black.equals("#010000", 0.004)).toBe(true);
    expect(Color.black.equals(new Color(NaN, 0, 0, 1), 1)).toBe(false);
  });

  test("a random colour is opaque and follows its generator", () => {
    const twin = new Random(1);
    expect(Color.random(new Random(1))).toEqual(Color.rgb(twin.next(), twin.next(), twin.next()));
  });
});

test("the characters on either side of the hexadecimal digits are refused", () => {
  for (const character of "/:@G`g") expect(() => Color.from(`#12${character}`)).toThrow("No color");
  expect(Color.from("#09afAF").toBytes()).toEqual([0x09, 0xaf, 0xaf, 255]);
});
