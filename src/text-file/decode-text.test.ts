import { expect, test } from "vitest";
import { decodeText } from "./decode-text.ts";

const TEXT = "name: Café 一 🎮\nsize: 3\n";
const utf16le = (text: string) => Buffer.from(text, "utf16le");
const latin1 = (text: string) => Buffer.from(text, "latin1");
const declaring = (encoding: string) => `<?xml version="1.0" encoding='${encoding}'?>`;

test.each([
  ["a string", (text: string) => text],
  ["UTF-8", (text: string) => Buffer.from(text)],
  ["UTF-16LE", utf16le],
  ["UTF-16BE", (text: string) => utf16le(text).swap16()],
])("%s reads the same with or without a byte-order mark, and with any line ending", (_, encode) => {
  for (const mark of ["", "\uFEFF"]) {
    for (const ending of ["\n", "\r\n", "\r"])
      expect(decodeText(encode(mark + TEXT.replaceAll("\n", ending)))).toBe(TEXT);
  }
});

test("bytes that are not UTF-8 are read as Windows-1252", () => {
  expect(decodeText(latin1("\x93Caf\xe9\x94 \x805"))).toBe("“Café” €5");
});

test.each([
  ["windows-1251", "\xcc\xe8\xf0", "Мир"],
  ["Shift_JIS", "\x93\xfa\x96\x7b", "日本"],
  ["ISO-8859-1", "\xc3\xa9", "Ã©"],
])("an XML declaration of %s is obeyed", (encoding, bytes, text) => {
  expect(decodeText(latin1(declaring(encoding) + bytes))).toBe(declaring(encoding) + text);
});

test("a declaration gives way to what the bytes plainly are", () => {
  expect(decodeText(Buffer.from(`${declaring("utf-16")}é`))).toBe(`${declaring("utf-16")}é`);
  expect(decodeText(latin1(`${declaring("UTF-8")}é`))).toBe(`${declaring("UTF-8")}é`);
  expect(decodeText(Buffer.from(`\uFEFF${declaring("ISO-8859-1")}é`))).toBe(`${declaring("ISO-8859-1")}é`);
});

test("an empty file is empty text, and a DOS end-of-file mark is dropped", () => {
  expect([new Uint8Array(), latin1("end\r\n\x1a")].map(decodeText)).toEqual(["", "end\n"]);
});

test("an unknown encoding and a missing await are named", () => {
  expect(() => decodeText(latin1(declaring("klingon")))).toThrow('encoding "klingon". Save the file as UTF-8.');
  // @ts-expect-error: a caller in JavaScript can forget to await
  expect(() => decodeText(Promise.resolve(""))).toThrow("got [object Promise]");
});
