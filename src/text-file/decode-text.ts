import { HolmError } from "../error/holm-error.ts";

// How many bytes are examined to detect the encoding: enough for an XML declaration, or some ASCII in any supported
// format.
const SNIFFED_BYTES = 256;
const DECLARED_ENCODING = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)["']/;
// The Ctrl-Z character that DOS editors put at the end of a file.
const DOS_END_OF_FILE = "\x1a";

/**
 * Decodes a text file, removes any byte-order mark, and converts every line ending to `\n`. It detects UTF-8, UTF-16
 * and the encoding that an XML declaration names, and falls back to Windows-1252.
 * @throws HolmError if `source` is neither a string nor bytes, or if it declares an unsupported encoding.
 */
export function decodeText(source: string | Uint8Array): string {
  if (typeof source !== "string" && !ArrayBuffer.isView(source)) {
    const cure = "Give a string or a Uint8Array; await a promise, and wrap an ArrayBuffer in new Uint8Array().";
    throw new HolmError("bad-text", `Expected the contents of a text file but got ${source}. ${cure}`);
  }
  const text = (typeof source === "string" ? source : decodeBytes(source)).replace(/^\uFEFF+/, "");
  return (text.endsWith(DOS_END_OF_FILE) ? text.slice(0, -1) : text).replace(/\r\n?/g, "\n");
}

function decodeBytes(bytes: Uint8Array): string {
  const start = bytes.subarray(0, SNIFFED_BYTES);
  const encoding = byteOrderMarkEncoding(start) ?? guessUtf16(start) ?? declaredEncoding(start);
  if (encoding !== null) return decode(bytes, encoding);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return decode(bytes, "windows-1252");
  }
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
