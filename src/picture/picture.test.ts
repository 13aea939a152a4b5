import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { arbitraryPicture, colorRows, FORMATS, largestDifference } from "../../test/arbitrary-picture.ts";
import { Color } from "../color/color.ts";
import { Palette } from "../color/palette.ts";
import { rect } from "../geometry/rect.ts";
import { Picture } from "./picture.ts";
import { ArrayStore } from "./pixel-store.ts";

const coded = (code: string) => expect.objectContaining({ name: "HolmError", code });

afterEach(() => vi.unstubAllGlobals());

describe("pixels", () => {
  test("a pixel is stored premultiplied at its offset from a negative origin", () => {
    const picture = new Picture(rect(-2, -1, 3, 2));
    picture.setPixel(-0.5, 0.9, Color.bytes(200, 100, 0, 51));
    expect([picture.stride, picture.offsetOf(-1, 0)]).toEqual([12, 16]);
    expect([...picture.pixels.subarray(16, 20)]).toEqual([40, 20, 0, 51]);
  });

  test.each(FORMATS)("outside a %s picture, reading gives transparent and writing does nothing", (format) => {
    const picture = new Picture(2, 2, { format, palette: new Palette(["black", "white"]) });
    const before = picture.pixels.slice();
    for (const x of [-0.1, 2, NaN, Infinity, 2 ** 32]) {
      picture.setPixel(x, 0, "red");
      expect(picture.getPixel(x, 0)).toEqual(Color.transparent);
    }
    expect(picture.pixels).toEqual(before);
    picture.setPixel(1, 1, "white");
    expect(picture.getPixel(1, 1).toString()).toBe("#ffffff");
  });

  test("a straight picture keeps a faint colour exactly", () => {
    const picture = new Picture(1, 1, { format: "nrgba" });
    picture.setPixel(0, 0, "#12345601");
    expect([...picture.pixels]).toEqual([0x12, 0x34, 0x56, 1]);
    expect(picture.getPixel(0, 0).toString()).toBe("#12345601");
  });

  test("chroma samples lie on a grid through the origin, and start neutral", () => {
    const picture = new Picture(rect(-3, -1, 5, 4), { format: "nycbcra", subsampling: "420" });
    expect(picture.planes).toMatchObject([
      { start: 0, stride: 5, length: 20 },
      { start: 20, stride: 3, length: 9 },
      { start: 29, stride: 3, length: 9 },
      { start: 38, stride: 5, length: 20 },
    ]);
    expect([-3, -2, -1, 0, 1].map((x) => picture.offsetOf(x, 0, 1))).toEqual([23, 24, 24, 25, 25]);
    expect(new Picture(1, 1, { format: "ycbcr" }).getPixel(0, 0)).toEqual(Color.black);
  });

  test("a picture is opaque just when each of its own pixels is", () => {
    fc.assert(
      fc.property(
        arbitraryPicture(),
        (picture) =>
          picture.isOpaque ===
          colorRows(picture)
            .flat()
            .every(({ a }) => a === 1),
      ),
    );
  });

  test("the array of a store is asked for afresh each time", () => {
    const store = new ArrayStore(new Uint8Array(4));
    const picture = new Picture(1, 1, { store });
    const part = picture.sub(picture.bounds);
    expect([...part.toRgba()]).toEqual([0, 0, 0, 0]);
    store.read = () => Uint8Array.of(1, 2, 3, 255);
    expect([...part.toRgba()]).toEqual([1, 2, 3, 255]);
  });
});

describe("sharing", () => {
  test("a sub-picture keeps its parent's coordinates and pixels, and is clipped to it", () => {
    const parent = new Picture(4, 4);
    const part = parent.sub(rect(2, 1, 9, 2));
    part.setPixel(3, 2, "red");
    parent.setPixel(2, 1, "blue");
    expect(part.bounds).toEqual(rect(2, 1, 2, 2));
    expect([parent.getPixel(3, 2), part.getPixel(2, 1)].map(String)).toEqual(["#ff0000", "#0000ff"]);
  });

  test("a sub-picture that misses its parent is empty, and can still be converted", () => {
    fc.assert(
      fc.property(arbitraryPicture(), fc.constantFrom("rgba", "gray", "ycbcr"), (picture, format) => {
        expect(
          picture
            .sub(rect(99, 99, 2, 2))
            .copy()
            .converted(format)
            .toRgba(),
        ).toHaveLength(0);
      }),
    );
  });

  test("the revision follows every kind of change, and no reading", () => {
    const palette = new Palette(["red", "blue"]);
    const picture = new Picture(2, 1, { format: "paletted", palette });
    const part = picture.sub(rect(1, 0, 1, 1));
    const changes = [
      () => part.setIndex(1, 0, 1),
      () => picture.setPixel(0, 0, "blue"),
      () => part.markChanged(),
      () => palette.rotate(),
    ];
    for (const change of changes) {
      const before = picture.revision;
      picture.converted("gray");
      expect(picture.revision).toBe(before);
      change();
      expect(picture.revision).not.toBe(before);
    }
  });

  test("a copy has the same colours, and keeps them when the original and its palette change", () => {
    fc.assert(
      fc.property(arbitraryPicture(), (picture) => {
        const [copy, colors] = [picture.copy(), colorRows(picture)];
        picture.pixels.fill(0);
        picture.palette?.set(0, "pink");
        expect(copy).toMatchObject({
          bounds: picture.bounds,
          format: picture.format,
          subsampling: picture.subsampling,
        });
        expect(colorRows(copy)).toEqual(colors);
      }),
    );
  });
});

describe("palettes", () => {
  test("changing the palette recolours the picture, and an index with no colour is transparent", () => {
    const palette = new Palette(["red"]);
    const picture = new Picture(2, 1, { format: "paletted", palette, indexBits: 32 });
    picture.setIndex(1, 0, 0xffffffff);
    palette.set(0, "lime");
    expect([...picture.toRgba()]).toEqual([0, 255, 0, 255, 0, 0, 0, 0]);
    expect([picture.getIndex(1, 0), picture.getIndex(2, 0), picture.isOpaque]).toEqual([0xffffffff, null, false]);
  });

  test("widening the indices keeps apart entries of one colour", () => {
    const picture = new Picture(2, 1, { format: "paletted", palette: new Palette(["red", "red"]) });
    picture.setIndex(1, 0, 1);
    expect(picture.converted("paletted", { indexBits: 16 }).pixels).toEqual(Uint16Array.of(0, 1));
  });

  test("an index that does not fit is refused, not wrapped round", () => {
    const palette = new Palette(Array(256).fill("black"));
    const picture = new Picture(1, 1, { format: "paletted", palette });
    for (const index of [256, -1, 0.5, NaN]) expect(() => picture.setIndex(0, 0, index)).toThrow(coded("bad-index"));
    palette.add("red");
    expect(() => picture.setPixel(0, 0, "red")).toThrow(coded("bad-index"));
  });
});

describe("bytes", () => {
  test("toRgba gives each pixel's straight colour, by the fast rows as by getPixel", () => {
    fc.assert(
      fc.property(arbitraryPicture(), (picture) => {
        const bytes = picture.toRgba();
        const slack = ["rgba", "nrgba", "gray", "alpha", "paletted"].includes(picture.format) ? 0 : 1;
        for (const [i, color] of colorRows(picture).flat().entries()) {
          const errors = color
            .toBytes()
            .map((byte, c) => (color.a > 0 || c === 3 ? Math.abs(byte - bytes[i * 4 + c]) : 0));
          expect(Math.max(...errors)).toBeLessThanOrEqual(slack);
        }
      }),
      { numRuns: 300 },
    );
  });

  test("premultiplied bytes are the nearest to each pixel's colour", () => {
    fc.assert(
      fc.property(arbitraryPicture(), (picture) => {
        const out = new Uint8Array(picture.width * picture.height * 4 + 1).subarray(1);
        picture.copyPremultiplied(out);
        const exact = colorRows(picture)
          .flat()
          .flatMap(({ r, g, b, a }) => [r, g, b, a]);
        // A 16-bit step on the way may add 1/257 to the half that rounding takes.
        expect(Math.max(...exact.map((value, i) => Math.abs(value * 255 - out[i])))).toBeLessThan(0.504);
      }),
      { numRuns: 300 },
    );
  });

  test.each(["rgba", "rgba64"] as const)("raw %s colour above alpha does not reach the renderer", (format) => {
    const picture = new Picture(1, 1, { format });
    picture.pixels.set([200, 5, 90, 9].map((byte) => byte * 257));
    const out = new Uint8Array(4);
    picture.copyPremultiplied(out);
    expect([...out]).toEqual([9, 5, 9, 9]);
  });

  test("a 16-bit sample gives its high byte, even at the least alpha", () => {
    const picture = new Picture(1, 1, { format: "nrgba64" });
    picture.pixels.set([0x00ff, 0xfe00, 0x12ff, 1]);
    expect([...picture.toRgba()]).toEqual([0x00, 0xfe, 0x12, 0]);
  });

  test("fromRgba copies, and its bytes survive a trip through 16 bits and ImageData", () => {
    fc.assert(
      fc.property(fc.uint8Array({ minLength: 24, maxLength: 24 }), (bytes) => {
        const [picture, wanted] = [Picture.fromRgba(3, 2, bytes), [...bytes]];
        bytes.fill(7);
        expect([...Picture.fromImageData(picture.converted("nrgba64").toImageData()).pixels]).toEqual(wanted);
      }),
    );
  });

  test("toImageData makes a real ImageData where there is one", () => {
    const made = vi.fn();
    vi.stubGlobal("ImageData", made);
    expect(new Picture(2, 1).toImageData()).toBeInstanceOf(made);
    expect(made).toHaveBeenCalledWith(new Uint8ClampedArray(8), 2, 1);
  });
});

describe("conversion", () => {
  test.each(FORMATS)("%s survives a round trip through 16 bits", (format) => {
    fc.assert(
      fc.property(arbitraryPicture(format), (picture) => {
        const back = picture.converted("nrgba64").converted(format, { palette: picture.palette });
        expect(back.bounds).toEqual(picture.bounds);
        // These have several spellings of a colour, or spellings of none, so their samples are rounded anew.
        const slack = format === "cmyk" || format.includes("ycbcr") ? 1.5 / 255 : 1.5 / 65535;
        expect(largestDifference(back, picture)).toBeLessThan(slack);
      }),
      { numRuns: 30 },
    );
  });

  test("a format without alpha shows the picture over black", () => {
    expect([...Picture.fromRgba(1, 1, Uint8Array.of(255, 255, 255, 100)).converted("gray").pixels]).toEqual([100]);
  });

  test("a faint colour goes to YCbCr with alpha as if it were opaque", () => {
    // JFIF: 0.299 × 200, 128 − 0.1687 × 200 and 128 + 0.5 × 200.
    expect([...Picture.fromRgba(1, 1, Uint8Array.of(200, 0, 0, 1)).converted("nycbcra").pixels]).toEqual([
      60, 94, 228, 1,
    ]);
  });

  test("subsampling averages chroma over each block and leaves luma alone", () => {
    const picture = new Picture(rect(-1, 0, 3, 1), { format: "ycbcr" });
    picture.pixels.set([1, 2, 3, 10, 20, 40, 255, 0, 100]);
    const halved = picture.converted("nycbcra", { subsampling: "422" });
    expect([...halved.pixels]).toEqual([1, 2, 3, 10, 30, 255, 50, 255, 255, 255]);
    const redAndBlack = Picture.fromRgba(2, 1, Uint8Array.of(200, 0, 0, 255, 0, 0, 0, 255));
    expect([...redAndBlack.converted("ycbcr", { subsampling: "420" }).pixels]).toEqual([60, 0, 111, 178]);
  });
});

describe("a uniform picture", () => {
  const endless = Picture.uniform("#10203040");

  test("has its colour everywhere, and so has a part of it", () => {
    expect(endless.copy().getPixel(-1e9, 1e9).toString()).toBe("#10203040");
    expect([...endless.sub(rect(-5, 7, 2, 1)).toRgba()]).toEqual([16, 32, 48, 64, 16, 32, 48, 64]);
    expect([...endless.sub(rect(0, 0, 2, 1)).converted("alpha").pixels]).toEqual([64, 64]);
    expect([endless.isOpaque, Picture.uniform("red").isOpaque]).toEqual([false, true]);
  });

  test("refuses whatever needs all its pixels, or a pixel of its own", () => {
    expect(() => endless.toRgba()).toThrow(coded("endless-picture"));
    expect(() => endless.converted("gray")).toThrow(coded("endless-picture"));
    expect(() => endless.copyPremultiplied(new Uint8Array(4))).toThrow(coded("endless-picture"));
    expect(() => endless.setPixel(0, 0, "red")).toThrow(coded("uniform-picture"));
  });
});

test.each<[string, string, () => unknown]>([
  ["a negative size", "bad-size", () => new Picture(-1, 1)],
  ["a fractional size", "bad-size", () => new Picture(1, 1.5)],
  ["a fractional origin", "bad-size", () => new Picture(rect(0.5, 0, 1, 1))],
  ["a distant origin", "bad-size", () => new Picture(rect(2 ** 31, 0, 1, 1))],
  ["a fractional part", "bad-size", () => new Picture(4, 4).sub(rect(0, 0, 1.5, 1))],
  ["too few bytes", "bad-size", () => Picture.fromRgba(2, 2, new Uint8Array(15))],
  ["a size past the limit", "too-large", () => new Picture(16385, 16384)],
  ["a size past a lowered limit", "too-large", () => new Picture(3, 3, { maxPixels: 8 })],
  ["a size past all memory", "too-large", () => new Picture(1e9, 1e9, { maxPixels: Infinity })],
  ["a limit that is no number", "bad-option", () => new Picture(1, 1, { maxPixels: NaN })],
  ["a missing palette", "no-palette", () => new Picture(1, 1).converted("paletted")],
  ["an index with no palette", "not-paletted", () => new Picture(1, 1).getIndex(0, 0)],
  ["a plane that is not there", "bad-plane", () => new Picture(1, 1).offsetOf(0, 0, 1)],
  ["a conversion to one colour", "uniform-picture", () => new Picture(1, 1).converted("uniform")],
  // @ts-expect-error
  ["an unknown format", "unknown-pixel-format", () => new Picture(1, 1, { format: "grey" })],
  // @ts-expect-error
  ["an unknown subsampling", "unknown-subsampling", () => new Picture(1, 1, { format: "ycbcr", subsampling: "4:2:0" })],
])("%s is refused", (_what, code, act) => expect(act).toThrow(coded(code)));
