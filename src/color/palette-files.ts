import { HolmError } from "../error/holm-error.ts";
import { identifyBinary } from "../error/identify-file.ts";
import { decodeText } from "../text-file/decode-text.ts";
import { Color } from "./color.ts";
import { Palette } from "./palette.ts";

/** A non-blank line of the file, trimmed, with its line number counted from 1. */
interface Line {
  text: string;
  number: number;
}

/** Throws an error about the whole file, or about one line if `line` is given. */
type Fail = (problem: string, line?: Line) => never;

const HEX_LINE = /^(?:#|0x)?([\da-f]{6}|[\da-f]{8})$/i;
const FORMATS = "Save it as a GIMP .gpl, JASC .pal or .hex palette.";
const LONGEST_QUOTE = 40;
/** An Adobe colour table is 256 RGB triples, and may then give how many are used and which one is transparent. */
const TABLE_SIZE = 768;
const COUNTED_TABLE_SIZE = 772;

/**
 * Parses a GIMP `.gpl`, JASC `.pal`, `.hex`, Paint.NET `.txt` or Adobe `.act` palette file, including the alpha that
 * Aseprite adds. The format is detected from the content. `name` is the file's name in error messages.
 * @throws HolmError if the file is malformed or has no colours.
 */
export function parsePalette(source: string | Uint8Array, options: { name?: string } = {}): Palette {
  const file = options.name === undefined ? "the palette" : `the palette "${options.name}"`;
  const fail: Fail = (problem, line) => {
    const subject = line ? `line ${line.number}, ${quoted(line.text)},` : "it";
    throw new HolmError("bad-palette-file", `Cannot read ${file}: ${subject} ${problem}`);
  };
  if (source instanceof Uint8Array && isColorTable(source, options.name)) return new Palette(readColorTable(source));
  const other = source instanceof Uint8Array && identifyBinary(source, "palette");
  if (other) fail(other);
  const lines = decodeText(source, options.name)
    .split("\n")
    .map((text, i) => ({ text: text.trim(), number: i + 1 }))
    .filter(({ text }) => text !== "");
  const colors = readColors(lines, fail);
  if (colors.length === 0) fail("has no colors. Export it again.");
  return new Palette(colors);
}

/** A colour table has no signature. It is a file of the right size that is not text, in any encoding. */
function isColorTable(bytes: Uint8Array, name = ""): boolean {
  if (bytes.length !== TABLE_SIZE && bytes.length !== COUNTED_TABLE_SIZE) return false;
  if (/\.act$/i.test(name)) return true;
  const raw = String.fromCharCode(...bytes);
  // Text that is not plain ASCII shows by what a palette has in it. UTF-16 has a zero beside each of those characters.
  const known = /^(RIFF|ASEF|.PNG)|GIMP\s+Palette|JASC-PAL|[\da-f]{6}\s*[\r\n]/i;
  return /[^\s -~]/.test(raw) && !known.test(raw.replaceAll("\0", ""));
}

function readColorTable(bytes: Uint8Array): Color[] {
  const [count, transparent] = [TABLE_SIZE, TABLE_SIZE + 2].map((at) => 256 * bytes[at] + bytes[at + 1]);
  return Array.from({ length: Math.min(count || 256, 256) }, (_, i) =>
    Color.bytes(bytes[3 * i], bytes[3 * i + 1], bytes[3 * i + 2], i === transparent ? 0 : 255),
  );
}

function readColors(lines: Line[], fail: Fail): Color[] {
  if (lines.length === 0) return [];
  const { text } = lines[0];
  if (/^GIMP\s+Palette/i.test(text)) return readGimp(lines.slice(1), fail);
  if (/^JASC-PAL/i.test(text)) return readJasc(lines.slice(1), fail);
  if (/^RIFF.{4}PAL /s.test(text)) return fail(`is a Microsoft RIFF palette. ${FORMATS}`);
  if (lines.some((line) => line.text.includes("\0"))) return fail(`is not a text file. ${FORMATS}`);
  if (text.startsWith(";")) return readPaintNet(lines, fail);
  if (lines.some((line) => HEX_LINE.test(line.text))) return readHex(lines, fail);
  return fail(`does not start any known kind of palette. ${FORMATS}`, lines[0]);
}

function readGimp(lines: Line[], fail: Fail): Color[] {
  const channels = lines.some(({ text }) => /^Channels\s*:\s*RGBA$/i.test(text)) ? 4 : 3;
  // What follows the channels is the colour's name, even if it is a number.
  return lines
    .filter(({ text }) => !/^(#|[a-z][a-z ]*:)/i.test(text))
    .map((line) => readChannels(line, channels, fail));
}

function readJasc([version, count, ...entries]: Line[], fail: Fail): Color[] {
  if (!count) return [];
  if (!/^0?100$/.test(version.text)) fail("should be the version, 0100.", version);
  if (!/^\d+$/.test(count.text)) fail("should be the number of colors.", count);
  const colors = entries.map((line) => readChannels(line, /^(\S+\s+){3}[-+.\d]/.test(line.text) ? 4 : 3, fail));
  if (colors.length !== Number(count.text)) {
    fail(`is not the number of colors that follow, ${colors.length}. Correct it, or export the file again.`, count);
  }
  return colors;
}

/** Only the comments that Paint.NET starts a palette with tell it from a list of colours with alpha last. */
function readPaintNet(lines: Line[], fail: Fail): Color[] {
  return lines
    .filter(({ text }) => !text.startsWith(";"))
    .map((line) => {
      const [, alpha = "ff", rgb] = /^([\da-f]{2})?([\da-f]{6})\s*(?:;|$)/i.exec(line.text) ?? [];
      return rgb ? Color.from(`#${rgb}${alpha}`) : fail('should be aarrggbb, such as "FFff8800".', line);
    });
}

function readHex(lines: Line[], fail: Fail): Color[] {
  const colors = lines.map((line) => {
    const digits = HEX_LINE.exec(line.text)?.[1];
    return digits ? Color.from(`#${digits}`) : fail('should be rrggbb or rrggbbaa, such as "ff8800".', line);
  });
  // Paint.NET's palettes look the same but put alpha first. Read as RGBA, their colours would be red and translucent.
  if (lines.every(({ text }) => /^(0x)?ff.{6}$/i.test(text)) && colors.some((color) => color.a < 1)) {
    fail('seems to have alpha first. Remove the "ff" that starts each line, or put "#" before it if it is red.');
  }
  return colors;
}

function readChannels(line: Line, count: number, fail: Fail): Color {
  const bytes = line.text.split(/\s+/, count).map((word) => (/^\d+$/.test(word) ? Number(word) : NaN));
  if (bytes.length < count || !bytes.every((byte) => byte <= 255)) {
    fail(`should start with ${count} whole numbers from 0 to 255, with spaces between.`, line);
  }
  return Color.bytes(bytes[0], bytes[1], bytes[2], bytes[3]);
}

function quoted(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}
