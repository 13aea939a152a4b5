// Recognises an SVG file. The reader itself is loaded only for a file that is one.

import { type PictureCodec, startsWith } from "../picture/codecs/format.ts";
import { checkSvgOptions, type SvgRequest } from "./options.ts";

/** How far into a file its root element is looked for, past any licence in a comment. */
const SNIFF_LENGTH = 1 << 16;

/** Returns a codec for this one file if it is an SVG, plain or gzipped, and otherwise `null`. */
export async function svgCodec(file: Uint8Array, request: SvgRequest): Promise<PictureCodec | null> {
  const { svg: options = {} } = request;
  checkSvgOptions(options);
  const bytes = await svgBytes(file, options.limitFactor ?? 1);
  if (!bytes) return null;
  const { decodeSvg, probeSvg } = await import("./decode.ts");
  return { name: "svg", signature: "", probe: () => probeSvg(bytes, request), decode: () => decodeSvg(bytes, request) };
}

/** Returns the XML of an SVG file, unpacked if need be, or `null` for any other kind of file. */
export async function svgBytes(file: Uint8Array, limitFactor: number): Promise<Uint8Array | null> {
  const isGzip = startsWith(file, "\x1f\x8b\x08");
  const bytes = isGzip ? (await import("./document/gunzip.ts")).gunzip(file, limitFactor) : file;
  // Without the zeros of UTF-16 and the bytes of a byte-order mark, every encoding of the markup is ASCII.
  const head = new TextDecoder().decode(bytes.subarray(0, SNIFF_LENGTH).filter((byte) => byte > 0 && byte < 0x80));
  const prolog = /\s*(?:<\?.*?\?>|<!--.*?-->)/sy;
  let end = 0;
  while (prolog.test(head)) end = prolog.lastIndex;
  return /^\s*<(?:!DOCTYPE\s+)?(?:\w+:)?svg(?![\w:-])/.test(head.slice(end)) ? bytes : null;
}
