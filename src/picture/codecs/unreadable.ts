import { HolmError } from "../../error/holm-error.ts";

// This many bytes reach past an XML declaration, a doctype and an editor's comment.
const SNIFF_LENGTH = 1024;

const CHOICES = "PNG, JPEG, GIF, BMP or WebP";

// The first pattern that matches wins. AVIF comes before HEIC because an AVIF file also lists HEIF's brand, mif1.
const NOT_PICTURES: [RegExp, string][] = [
  [/^$/, "The file is empty. Check that it was saved or downloaded in full."],
  [
    /^version https:\/\/(git-lfs|hawser)\./,
    'The file is a Git LFS pointer, not the picture itself. Fetch the picture with "git lfs pull".',
  ],
  [
    /^(?:\xef\xbb\xbf)?\s*(?:<[?!][^>]*>\s*)*<(?:!doctype html|html|head|body|title|h1)\b/i,
    "The file is an HTML page, not a picture. A server may have sent it for a wrong address, so check the path.",
  ],
];
const UNSUPPORTED: [RegExp, string][] = [
  [/^.{4}ftyp(?:.{4}){0,8}avi[fs]/s, "an AVIF"],
  [/^.{4}ftyp(?:he[iv][cxms]|m(?:if|sf)1)/s, "a HEIC"],
  [/^(?:\xef\xbb\xbf)?\s*(?:<[?!].*)?<svg\b/s, "an SVG"],
  [/^8BPS/, "a Photoshop (PSD)"],
  [/^(?:II[*+]\0|MM\0[*+])/, "a TIFF"],
];

/** Returns the error for a file that no codec recognises. The message names the kind of file, if that can be told. */
export function unreadableFile(bytes: Uint8Array): HolmError {
  const head = String.fromCharCode(...bytes.subarray(0, SNIFF_LENGTH));
  const lookUp = (table: [RegExp, string][]): string | undefined => table.find(([pattern]) => pattern.test(head))?.[1];
  const problem = lookUp(NOT_PICTURES);
  if (problem) return new HolmError("not-a-picture", problem);
  const kind = lookUp(UNSUPPORTED);
  if (kind) {
    return new HolmError(
      "unsupported-picture",
      `The file is ${kind} picture, which holm does not read. Export it as PNG.`,
    );
  }
  if (/^.{1,3}PNG/s.test(head)) {
    const cure = "It may have been copied as text; copy it again as binary.";
    return new HolmError("corrupt-picture", `The PNG file is damaged: its signature is wrong or cut short. ${cure}`);
  }
  const start = Array.from(bytes.subarray(0, 8), (byte) => byte.toString(16).padStart(2, "0")).join(" ");
  return new HolmError("not-a-picture", `The file begins ${start}, as no known picture does. Give a ${CHOICES} file.`);
}
