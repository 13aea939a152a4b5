import { HolmError } from "../error/holm-error.ts";

// Enough to hold an XML declaration, and to meet ASCII in any format that holm reads.
const SNIFFED_BYTES = 256;
const DECLARED_ENCODING = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)["']/;
// What DOS editors put at the end of a file.
const END_OF_FILE = "\x1a";

/**
 * The text of a file, however it was saved, with no byte-order mark and with every line ending as `\n`.
 * Reads UTF-8, UTF-16 and the encoding that an XML declaration names. Anything else is taken as Windows-1252.
 */
export function decodeText(source: string | Uint8Array): string {
  if (typeof source !== "string" && !ArrayBuffer.isView(source)) {
    const cure = "Give a string or a Uint8Array; await a promise, and wrap an ArrayBuffer in new Uint8Array().";
    throw new HolmError("bad-text", `Expected the contents of a text file but got ${source}. ${cure}`);
  }
  const text = (typeof source === "string" ? source : decodeBytes(source)).replace(/^\uFEFF+/, "");
  return (text.endsWith(END_OF_FILE) ? text.slice(0, -1) : text).replace(/\r\n?/g, "\n");
}

function decodeBytes(bytes: Uint8Array): string {
  const start = bytes.subarray(0, SNIFFED_BYTES);
  const encoding = markedEncoding(start) ?? unmarkedUtf16(start) ?? declaredEncoding(start);
  if (encoding !== null) return decode(bytes, encoding);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return decode(bytes, "windows-1252");
  }
}

function markedEncoding([first, second, third]: Uint8Array): string | null {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : null;
}

/** ASCII in UTF-16 has a zero in every other byte, and other text has none at all. */
function unmarkedUtf16(start: Uint8Array): string | null {
  let lean = 0;
  for (let i = 0; i + 1 < start.length; i += 2) lean += Number(start[i + 1] === 0) - Number(start[i] === 0);
  if (Math.abs(lean) <= start.length / 16) return null;
  return lean > 0 ? "utf-16le" : "utf-16be";
}

function declaredEncoding(start: Uint8Array): string | null {
  const label = DECLARED_ENCODING.exec(String.fromCharCode(...start))?.[1];
  // A declaration that reads as single bytes is not in UTF-16, whatever it says, and one of UTF-8 is often wrong too.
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
