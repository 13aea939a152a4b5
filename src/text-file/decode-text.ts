import { HolmError } from "../error/holm-error.ts";
import { warnOnce } from "../error/warn.ts";
import { findStrayBytes } from "./stray-bytes.ts";

// How many bytes are examined to detect the encoding: enough for an XML declaration, or some ASCII in any supported
// format.
const SNIFFED_BYTES = 256;
const DECLARED_ENCODING = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)["']/;
// The Ctrl-Z character that DOS editors put at the end of a file.
const DOS_END_OF_FILE = "\x1a";

/**
 * Decodes a text file, removes any byte-order mark, and converts every line ending to `\n`. It detects UTF-8, UTF-16
 * and the encoding that an XML declaration names. Stray bytes in UTF-8, and any other file, are read as Windows-1252.
 * Where the encoding had to be guessed, one warning says so, and calls the file `name`. With `null`, none does.
 * @throws HolmError if `source` is neither a string nor bytes, or if it declares an unsupported encoding.
 */
export function decodeText(source: string | Uint8Array, name: string | null = "A text file"): string {
  if (typeof source !== "string" && !ArrayBuffer.isView(source)) {
    const cure = "Give a string or a Uint8Array; await a promise, and wrap an ArrayBuffer in new Uint8Array().";
    throw new HolmError("bad-text", `Expected the contents of a text file but got ${source}. ${cure}`);
  }
  const text = (typeof source === "string" ? source : decodeBytes(source, name)).replace(/^\uFEFF+/, "");
  return (text.endsWith(DOS_END_OF_FILE) ? text.slice(0, -1) : text).replace(/\r\n?/g, "\n");
}

function decodeBytes(bytes: Uint8Array, name: string | null): string {
  const { text, guess } = detectAndDecode(bytes);
  // A binary file is about to be refused by its reader, with a better message.
  if (guess && name !== null && !text.includes("\0"))
    warnOnce(decodeText, `${name} ${bytes.length} ${guess}`, `${name} ${guess} Save it as UTF-8.`);
  return text;
}

/** `guess` says what was assumed, if anything was, as the rest of a sentence about the file. */
function detectAndDecode(bytes: Uint8Array): { text: string; guess?: string } {
  const start = bytes.subarray(0, SNIFFED_BYTES);
  const marked = byteOrderMarkEncoding(start);
  if (marked && marked !== "utf-8") return { text: decode(bytes, marked) };
  const wide = marked ? null : guessUtf16(start);
  if (wide) {
    const text = decode(bytes, wide);
    const guess = `has no byte-order mark, and is read as ${wide.toUpperCase()}.`;
    return DECLARED_ENCODING.test(text) ? { text } : { text, guess };
  }
  const declared = marked ? null : declaredEncoding(start);
  if (declared) return { text: decode(bytes, declared) };
  try {
    return { text: new TextDecoder("utf-8", { fatal: true }).decode(bytes) };
  } catch {
    return decodeNotUtf8(bytes, marked !== null);
  }
}

function decodeNotUtf8(bytes: Uint8Array, isMarkedUtf8: boolean): { text: string; guess: string } {
  const { amidUtf8, ranges } = findStrayBytes(bytes);
  const [first] = ranges[0];
  const line = bytes.subarray(0, first).reduce((count, byte) => count + Number(byte === 0x0a), 1);
  const place = `byte 0x${bytes[first].toString(16).toUpperCase()} on line ${line}`;
  const western = decode(bytes, "windows-1252");
  if (!amidUtf8 && !isMarkedUtf8) {
    return { text: western, guess: `is not UTF-8 (${place}), and is read as Windows-1252 (Latin-1).` };
  }
  const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
  let [text, at] = ["", 0];
  for (const [start, end] of ranges) {
    // Windows-1252 has one character for each byte, so offsets in the file are offsets in its text.
    text += utf8.decode(bytes.subarray(at, start)) + western.slice(start, end);
    at = end;
  }
  const guess = `is read as UTF-8, apart from stray bytes (the first is ${place}), which are read as Windows-1252.`;
  return { text: text + utf8.decode(bytes.subarray(at)), guess };
}

function byteOrderMarkEncoding([first, second, third]: Uint8Array): string | null {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : null;
}

/**
 * Detects UTF-16 with no byte-order mark. ASCII in UTF-16 has a zero in every other byte, and other text has no zeros.
 */
function guessUtf16(start: Uint8Array): string | null {
  let littleEndianVotes = 0;
  for (let i = 0; i + 1 < start.length; i += 2)
    littleEndianVotes += Number(start[i + 1] === 0) - Number(start[i] === 0);
  if (Math.abs(littleEndianVotes) <= start.length / 16) return null;
  return littleEndianVotes > 0 ? "utf-16le" : "utf-16be";
}

function declaredEncoding(start: Uint8Array): string | null {
  const label = DECLARED_ENCODING.exec(String.fromCharCode(...start))?.[1];
  // Unicode and ASCII labels are ignored: a declaration readable as single bytes cannot be UTF-16, and files that claim
  // to be UTF-8 often are not.
  return label === undefined || /^(utf|ucs|unicode|(us-)?ascii)/i.test(label) ? null : label;
}

function decode(bytes: Uint8Array, encoding: string): string {
  try {
    const decoder = new TextDecoder(encoding);
    // Unless it is streaming, Node 20 reads Windows-1252 as Latin-1 and loses the euro sign and curly quotes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (cause) {
    const message = `Cannot read text in the encoding "${encoding}". Save the file as UTF-8.`;
    throw new HolmError("unknown-encoding", message, { cause });
  }
}
