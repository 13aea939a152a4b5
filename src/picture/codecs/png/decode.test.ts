import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { PNG } from "pngjs";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { arbitraryPicture, colorRows, FORMATS, grayPicture } from "../../../../test/arbitrary-picture.ts";
import { decodePicture, probePicture } from "../../../assets/pictures/decode.ts";
import { Color } from "../../../color/color.ts";
import { Palette } from "../../../color/palette.ts";
import { HolmError } from "../../../error/holm-error.ts";
import { rect } from "../../../geometry/rect.ts";
import { Random } from "../../../math/random.ts";
import { Picture } from "../../picture.ts";
import { type Chunk, readChunks, writeChunks } from "./chunks.ts";
import { encodePng } from "./encode.ts";

function header(width: number, height: number, depth = 8, colorType = 0, interlace = 0): Chunk {
  const data = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, depth, colorType, 0, 0, interlace]);
  data.writeUInt32BE(width, 0);
  data.writeUInt32BE(height, 4);
  return ["IHDR", data];
}

const chunk = (type: string, ...bytes: number[]): Chunk => [type, Uint8Array.from(bytes)];
const rows = (...bytes: number[]): Chunk => ["IDAT", deflateSync(Uint8Array.from(bytes))];
const decoded = (...chunks: Chunk[]) => decodePicture(writeChunks(chunks));

describe("decoding", () => {
  test("files from libpng are read exactly, interlaced or not", async () => {
    await fc.assert(
      fc.asyncProperty(
        arbitraryPicture("nrgba"),
        fc.constantFrom(1, 2, 3, 4),
        fc.boolean(),
        fc.boolean(),
        async (picture, channels, progressive, deep) => {
          let image = sharp(picture.toRgba(), { raw: { width: picture.width, height: picture.height, channels: 4 } });
          if (channels % 2 === 1) image = image.removeAlpha();
          image = image.toColourspace(channels < 3 ? (deep ? "grey16" : "b-w") : deep ? "rgb16" : "srgb");
          const file = await image.png({ progressive, adaptiveFiltering: true }).toBuffer();
          const wanted = Array.from(PNG.sync.read(file, { skipRescale: true }).data, (sample) =>
            deep ? sample >> 8 : sample,
          );
          expect([...(await decodePicture(file)).toRgba()]).toEqual(wanted);
        },
      ),
    );
  });

  test.each([0, 1, 2, 3, 4])("filter %s is undone for pixels of each size", async (filterType) => {
    await fc.assert(
      fc.asyncProperty(
        arbitraryPicture("nrgba", "paletted"),
        fc.constantFrom(0, 2, 4, 6),
        async (picture, colorType) => {
          const png = Object.assign(new PNG(picture), { data: Buffer.from(picture.toRgba()) });
          const file = PNG.sync.write(png, { filterType, colorType });
          expect([...(await decodePicture(file)).toRgba()]).toEqual([...PNG.sync.read(file).data]);
        },
      ),
      { numRuns: 40 },
    );
  });

  test("grey of few bits is stretched to the whole range", async () => {
    expect((await decoded(header(5, 1, 2), rows(0, 0b00011011, 0b01000000))).pixels).toEqual(
      Uint8Array.of(0, 85, 170, 255, 85),
    );
  });

  test("a transparent colour is compared at the file's full depth", async () => {
    const deep = await decoded(header(2, 1, 16), chunk("tRNS", 1, 2), rows(0, 1, 2, 1, 3));
    expect([...deep.pixels]).toEqual([258, 258, 258, 0, 259, 259, 259, 65535]);
    const rgb = await decoded(header(2, 1, 8, 2), chunk("tRNS", 0, 1, 0, 2, 0, 3), rows(0, 1, 2, 3, 1, 2, 4));
    expect([...rgb.pixels]).toEqual([1, 2, 3, 0, 1, 2, 4, 255]);
  });

  test("an index past the palette is opaque black", async () => {
    const picture = await decoded(header(2, 1, 8, 3), chunk("PLTE", 9, 8, 7), chunk("tRNS", 1), rows(0, 0, 5));
    expect([...picture.toRgba()]).toEqual([9, 8, 7, 1, 0, 0, 0, 255]);
  });

  test("data in many chunks, an unknown ancillary chunk and bytes after the end do not matter", async () => {
    const pieces = Array.from(rows(0, 42)[1], (byte) => chunk("IDAT", byte));
    const file = Buffer.concat([writeChunks([header(1, 1), chunk("teSt", 1), ...pieces]), Buffer.from("junk")]);
    expect([...(await decodePicture(file)).pixels]).toEqual([42]);
  });

  test("a huge interlaced picture in a small file passes the count of its data", async () => {
    // Each pass: its rows, times a filter byte and a bit for each of its columns.
    const length = 2 * 512 * 129 + (512 + 1024) * 257 + (1024 + 2048) * 513 + 2048 * 1025;
    expect((await decoded(header(8192, 4096, 1, 0, 1), ["IDAT", deflateSync(Buffer.alloc(length))])).width).toBe(8192);
  });

  test("the header alone tells the size and format, however large", async () => {
    const start = writeChunks([header(100_000, 90_000, 16, 6)]).subarray(0, 33);
    expect(await probePicture(start)).toEqual({ codec: "png", width: 100_000, height: 90_000, format: "nrgba64" });
  });
});

describe("bad files", () => {
  test.each<[string, Chunk[]]>([
    ["past the limit", [header(16385, 16384), rows(0)]],
    ["too little data", [header(16384, 16384, 16, 6), rows(0)]],
    ["too much data for 1 × 1", [header(1, 1), ["IDAT", deflateSync(new Uint8Array(1 << 24))]]],
    ["too little data for 1 × 2", [header(1, 2), rows(0, 1)]],
    // Their first filter is bad too, which would be the complaint if the rows were read before they were counted.
    ["too much data for 8192 × 4096", [header(8192, 4096, 1), ["IDAT", deflateSync(Buffer.alloc(1025 * 4096 + 1, 9))]]],
    [
      "too little data for 8192 × 4096",
      [header(8192, 4096, 1), ["IDAT", deflateSync(Buffer.alloc(1025 * 4096 - 1, 9))]],
    ],
    ["size of 0 × 1", [header(0, 1), rows(0)]],
    ["no pixel data", [header(1, 1)]],
    ["no IHDR", []],
    ["does not begin with an IHDR", [rows(0, 1)]],
    ["no colour type 5", [header(1, 1, 8, 5), rows(0, 1)]],
    ["cannot have 16 bits", [header(1, 1, 16, 3), rows(0, 1, 1)]],
    ["interlacing is unknown", [header(1, 1, 8, 0, 2), rows(0, 1)]],
    ["no filter 5", [header(1, 1), rows(5, 1)]],
    ["palette is missing", [header(1, 1, 8, 3), rows(0, 1)]],
    ["unexpected NEWS chunk", [header(1, 1), chunk("NEWS"), rows(0, 1)]],
    ["not a zlib stream", [header(1, 1), chunk("IDAT", 1, 2, 3)]],
  ])('the message says "%s"', async (cause, chunks) => {
    await expect(decoded(...chunks)).rejects.toThrow(cause);
  });

  test("a file cut or changed anywhere before its end chunk is refused", async () => {
    const file = encodePng(grayPicture([[1, 2, 3]]));
    for (let at = 0; at < file.length - 12; at++) {
      await expect(decodePicture(file.subarray(0, at))).rejects.toThrow(HolmError);
      await expect(decodePicture(file.with(at, file[at] ^ 0x10))).rejects.toThrow(HolmError);
    }
  });

  test("a file whose end chunk is missing, cut or changed opens, as in a browser", async () => {
    const file = encodePng(grayPicture([[1, 2, 3]]));
    for (let at = file.length - 12; at < file.length; at++) {
      expect([...(await decodePicture(file.subarray(0, at))).pixels]).toEqual([1, 2, 3]);
      expect([...(await decodePicture(file.with(at, 0))).pixels]).toEqual([1, 2, 3]);
    }
  });

  test("a bad checksum matters only on a chunk that the pixels need, and its place is given", async () => {
    const file = Buffer.from(writeChunks([header(1, 1), chunk("iCCP", 7), rows(0, 9), chunk("tEXt", 7)]));
    for (const type of ["iCCP", "tEXt"]) file[file.indexOf(type) + 4]++;
    expect([...(await decodePicture(file)).pixels]).toEqual([9]);
    expect(await probePicture(file)).toMatchObject({ width: 1 });
    file[file.indexOf("IDAT") + 4]++;
    await expect(decodePicture(file)).rejects.toThrow("its IDAT chunk at byte 46 fails its checksum");
  });

  test("a changed chunk with a good checksum is read, or refused by the decoder's own checks", async () => {
    await fc.assert(
      fc.asyncProperty(arbitraryPicture(), fc.nat(), fc.nat(), fc.nat(255), async (picture, which, place, byte) => {
        const chunks = [...readChunks(encodePng(picture), false)];
        const [, data] = chunks[which % chunks.length];
        data[place % data.length] = byte;
        const result = await decoded(...chunks).catch((error) => error);
        // A cause would be some other error that was caught and wrapped.
        if (result instanceof Picture) expect(result.toRgba()).toHaveLength(result.width * result.height * 4);
        else expect([result.name, result.cause]).toEqual(["HolmError", undefined]);
      }),
      { numRuns: 600 },
    );
  });
});

describe("encoding", () => {
  test.each(FORMATS)("%s survives a round trip, and another decoder agrees", async (format) => {
    await fc.assert(
      fc.asyncProperty(arbitraryPicture(format), async (picture) => {
        const file = encodePng(picture);
        const back = await decodePicture(file);
        const other = PNG.sync.read(Buffer.from(file), { skipRescale: true });
        expect([...back.toRgba()]).toEqual([...picture.toRgba()]);
        expect(Array.from(other.data, (sample) => (other.depth === 16 ? sample >> 8 : sample))).toEqual([
          ...picture.toRgba(),
        ]);
        const becomesRgb = format === "cmyk" || format.includes("ycbcr");
        if (!becomesRgb) expect(colorRows(back.converted(format, picture))).toEqual(colorRows(picture));
        expect(encodePng(picture.copy())).toEqual(file);
      }),
      { numRuns: 30 },
    );
  });

  test("the file has the least depth and fewest channels that the format allows", () => {
    const kind = (picture: Picture) => [...encodePng(picture).subarray(24, 26)];
    const red = Picture.uniform("red").sub(rect(0, 0, 2, 2));
    expect(kind(red)).toEqual([8, 2]);
    expect(kind(new Picture(1, 1))).toEqual([8, 6]);
    expect(kind(red.converted("nrgba64"))).toEqual([16, 2]);
    expect(kind(red.converted("gray16"))).toEqual([16, 0]);
    expect(kind(new Picture(1, 1, { format: "alpha" }))).toEqual([8, 4]);
    expect(kind(red.converted("paletted", { palette: new Palette(["red", "blue", "lime"]) }))).toEqual([2, 3]);
  });

  test("indices keep their places, and one with no colour stays transparent", async () => {
    const picture = new Picture(4, 1, { format: "paletted", palette: new Palette(["red", null, "red"]) });
    picture.pixels.set([2, 1, 0, 4]);
    const back = await decodePicture(encodePng(picture));
    expect([...back.pixels]).toEqual([2, 1, 0, 4]);
    expect(colorRows(back)[0].map(String)).toEqual(["#ff0000", "#00000000", "#ff0000", "#00000000"]);
  });

  test("wide ramps are filtered well enough to come out smaller than from pngjs", () => {
    const ramp = Picture.fromRgba(
      500,
      50,
      new Uint8Array(100_000).map((_, i) => ((i >> 2) % 500) * (1 + Math.floor(i / 2000)) + (i & 3) * 50),
    );
    const file = encodePng(ramp);
    expect(file.length).toBeLessThan(PNG.sync.write(PNG.sync.read(Buffer.from(file))).length);
    expect(PNG.sync.read(Buffer.from(file)).data.equals(Buffer.from(ramp.toRgba()))).toBe(true);
  });

  // Between them these fill blocks and batches, reach back across both, and need codes cut down to the longest allowed.
  const KINDS = {
    noise: (random) => () => random.int(0, 256) & 255,
    lopsided: (random) => () => Math.clz32(random.int(0, 2 ** 24)) * 7,
    repeats: (random) => {
      const pattern = Array.from({ length: random.pick([5, 259, 32_767, 32_768, 32_769]) }, () => random.int(0, 255));
      return (i) => (random.int(0, 2000) === 0 ? 9 : pattern[i % pattern.length]);
    },
    blank: () => () => 0,
  };
  test.each(Object.keys(KINDS))("zlib reads back large pictures of %s", (kind) => {
    const random = new Random(kind);
    const palette = new Palette(Array.from({ length: 256 }, (_, i) => Color.rgb(i / 255, 0, 0)));
    for (const [width, height] of [
      [701, 613],
      [1, 70_000],
      [400_000, 2],
      [32_766, 9],
    ]) {
      const next = KINDS[kind](random);
      const picture = new Picture(width, height, { format: "paletted", palette });
      picture.pixels.set(picture.pixels.map((_, i) => next(i)));
      for (const each of [picture, picture.converted("nrgba")]) {
        expect(PNG.sync.read(Buffer.from(encodePng(each))).data.equals(Buffer.from(picture.toRgba().buffer))).toBe(
          true,
        );
      }
    }
  });

  test("what was encoded before leaves no trace in a file", () => {
    const random = new Random("traces");
    const noise = (width, height) =>
      Picture.fromRgba(
        width,
        height,
        new Uint8Array(4 * width * height).map(() => random.int(0, 4)),
      );
    const picture = noise(37, 21);
    const first = encodePng(picture);
    for (const width of [36, 38, 700, 900_000]) {
      encodePng(noise(width, width < 1000 ? 200 : 1));
      expect(encodePng(picture)).toEqual(first);
    }
  });

  test("an empty or endless picture is refused", () => {
    expect(() => encodePng(new Picture(0, 4))).toThrow("not empty");
    expect(() => encodePng(Picture.uniform("red"))).toThrow("endless");
  });
});
