import { beforeEach, expect, test, vi } from "vitest";
import { decodeText } from "./decode-text.ts";

const TEXT = "name: Café 一 🎮\nsize: 3\n";
const utf16le = (text: string) => Buffer.from(text, "utf16le");
const latin1 = (text: string) => Buffer.from(text, "latin1");
const declaring = (encoding: string) => `<?xml version="1.0" encoding='${encoding}'?>`;

let warnings: string[] = [];
beforeEach(() => {
  warnings = [];
  vi.spyOn(console, "warn").mockImplementation((message) => warnings.push(message));
});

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
  expect([new Uint8Array(), latin1("end\r\n\x1a")].map((bytes) => decodeText(bytes))).toEqual(["", "end\n"]);
});

test("an unknown encoding and a missing await are named", () => {
  expect(() => decodeText(latin1(declaring("klingon")))).toThrow('encoding "klingon". Save the file as UTF-8.');
  // @ts-expect-error: a caller in JavaScript can forget to await
  expect(() => decodeText(Promise.resolve(""))).toThrow("got [object Promise]");
});

test.each([
  ["a Latin-1 letter", "\xe9", "é"],
  ["a lone continuation byte", "\x92", "’"],
  ["an unfinished character", "\xe4\xb8", "ä¸"],
])("%s leaves the rest of a UTF-8 file as it is, with or without a byte-order mark", (name, stray, read) => {
  for (const mark of ["", "\uFEFF"]) {
    const bytes = Buffer.concat([Buffer.from(`${mark}Zoë\n`), latin1(stray), Buffer.from("!")]);
    expect(decodeText(bytes, name)).toBe(`Zoë\n${read}!`);
  }
  expect(warnings[0]).toMatch(new RegExp(`^${name} is read as UTF-8, apart from stray bytes .* on line 2`));
});

test("Windows-1252 that is partly well-formed UTF-8 by chance is still Windows-1252", () => {
  expect(decodeText(latin1("\x93CAF\xc9\x94"))).toBe("“CAFÉ”");
  expect(decodeText(latin1("\x84Spa\xdf\x93"))).toBe("„Spaß“");
  expect(decodeText(latin1("\xed\xa0\x80 \xc0\xaf"))).toBe("í\u00a0€ À¯");
});

test("a guessed encoding gets one warning, which names the file, the place and the guess", () => {
  for (let i = 0; i < 2; i++) decodeText(latin1("one\ntwo\nCaf\xe9"), "menu.csv");
  decodeText(utf16le("name,size"), "wide.csv");
  expect(warnings).toEqual([
    "menu.csv is not UTF-8 (byte 0xE9 on line 3), and is read as Windows-1252 (Latin-1). Save it as UTF-8.",
    "wide.csv has no byte-order mark, and is read as UTF-16LE. Save it as UTF-8.",
  ]);
});

test("UTF-8, a marked or declared encoding and a binary file get no warning", () => {
  const files = [
    Buffer.from(TEXT),
    utf16le(`\uFEFF${TEXT}`),
    utf16le(declaring("UTF-16")),
    latin1(`${declaring("ISO-8859-1")}é`),
    latin1("\x89PNG\r\n\x1a\n\0\0\0\0"),
  ];
  for (const bytes of files) decodeText(bytes, "quiet.txt");
  expect(warnings).toEqual([]);
});
