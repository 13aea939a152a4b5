import { expect, test } from "vitest";
import { grayPicture } from "../../../test/arbitrary-picture.ts";
import type { PictureCodec } from "../../picture/codecs/format.ts";
import { encodePng } from "../../picture/codecs/png/encode.ts";
import { decodeAnimation, decodePicture, probePicture } from "./decode.ts";

const latin1 = (text: string) => Buffer.from(text, "latin1");
const png = encodePng(grayPicture([[1, 2]]));
const strip: PictureCodec = {
  name: "strip",
  signature: "S?P",
  decode: (bytes) => grayPicture([[...bytes.subarray(3)]]),
};

test("an ArrayBuffer and a part of a larger buffer are both read", async () => {
  expect([...(await decodePicture(png.buffer)).pixels]).toEqual([1, 2]);
  expect([...(await decodePicture(Uint8Array.of(9, ...png).subarray(1))).pixels]).toEqual([1, 2]);
});

test("a still is an animation of one frame", async () => {
  const frames = [{ picture: { format: "gray" }, duration: 0 }];
  expect(await decodeAnimation(png)).toMatchObject({ width: 2, height: 1, loopCount: null, frames });
});

test("a caller's format is matched with wildcards, for that call only", async () => {
  const bytes = latin1("S\xffP\x07\x08\x09");
  expect([...(await decodePicture(bytes, { codecs: [strip] })).pixels]).toEqual([7, 8, 9]);
  expect(await probePicture(bytes, { codecs: [strip] })).toEqual({
    codec: "strip",
    width: 3,
    height: 1,
    format: "gray",
  });
  await expect(decodePicture(bytes)).rejects.toMatchObject({ code: "not-a-picture" });
});

test("a caller's format comes before a built-in one", async () => {
  const codecs = [{ ...strip, signature: (bytes: Uint8Array) => bytes[1] === 0x50 }];
  expect((await decodePicture(png, { codecs })).width).toBe(png.length - 3);
});

test("whatever a decoder throws becomes a HolmError that names the file", async () => {
  const cause = new RangeError("off the end");
  const codecs = [{ ...strip, decode: () => Promise.reject(cause) }];
  const message = expect.stringMatching(/"art\/hero.strip".*STRIP.*off the end/);
  await expect(decodePicture(latin1("S.P"), { codecs, name: "art/hero.strip" })).rejects.toMatchObject({
    name: "HolmError",
    code: "corrupt-picture",
    message,
    cause,
  });
});

test("the limit on pixels can be set", async () => {
  await expect(decodePicture(png, { maxPixels: 1 })).rejects.toMatchObject({ code: "too-large" });
  expect((await decodePicture(png, { maxPixels: 2 })).width).toBe(2);
});

test("a path in place of bytes is refused", async () => {
  // @ts-expect-error
  await expect(decodePicture("hero.png")).rejects.toMatchObject({ code: "bad-bytes" });
});

test.each([
  ["empty", ""],
  ["HTML page", "\xef\xbb\xbf\n<!DOCTYPE html><html><svg></svg>"],
  ["HTML page", "<html>\r\n<head><title>404 Not Found"],
  ["Git LFS pointer", "version https://git-lfs.github.com/spec/v1\noid sha256:0"],
  ["AVIF", "\0\0\0\x1cftypavif\0\0\0\0avifmif1miaf"],
  ["AVIF", "\0\0\0\x18ftypmif1\0\0\0\0mif1avif"],
  ["HEIC", "\0\0\0\x18ftypheic\0\0\0\0mif1heic"],
  ["PSD", "8BPS\0\x01"],
  ["TIFF", "II*\0\x08"],
  ["TIFF", "MM\0*\0"],
  ["ICO", "\0\0\x01\0\x01\0  \0\0\x01\0 \0\xa8\x10\0\0\x16\0\0\0"],
  ["CUR", "\0\0\x02\0\x01\0  \0\0\x01\0\x01\0\xa8\x10\x08\0\x16\0\0\0"],
  ["QOI", "qoif\0\0\0 "],
  ["copied as text", "\x89PNG\n\x1a\n\0\0"],
  ["begins 01 02 ff", "\x01\x02\xff"],
])('a file that cannot be read is named: "%s"', async (what, start) => {
  await expect(decodePicture(latin1(start))).rejects.toThrow(what);
});

test.each([
  [/M4A.*Export it as Ogg/, "\0\0\0\x1cftypM4A \0\0\x02\0"],
  [/AIFF.*Export it as Ogg/, "FORM\0\0E\x16AIFFCOMM"],
  [/FLAC sound, not a picture.*soundFile/, "fLaC\0\0\0\x22"],
  [/TrueType or OpenType font, not a picture.*fontFile/, "\0\x01\0\0\0\x0e\0\x80"],
  [/cocos2d.*JSON/, '<?xml version="1.0"?>\n<!DOCTYPE plist>\n<plist version="1.0"><dict><key>frames</key>'],
  [/cocos2d/, `\xff\xfe${[..."<plist><dict><key>frames</key>"].join("\0")}\0`],
  [/LDtk/, '{ "__header__": { "fileType": "LDtk Project JSON"'],
  [/is JSON, not a picture/, '\xef\xbb\xbf{"lives": 3}'],
  [/is text, not a picture/, "A PNG would be better here."],
  [/ZIP/, "PK\x03\x04\x14\0"],
  [/begins 00 00 02 00/, `\0\0\x02${"\0".repeat(40)}`],
])("what is no picture is named, and is not told to be a PNG: %s", async (message, start) => {
  const error = await decodePicture(latin1(start)).catch((error) => error);
  expect([error.code, error.message]).toEqual(["not-a-picture", expect.stringMatching(message)]);
  expect(error.message).not.toContain("PNG");
});
