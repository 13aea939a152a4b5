import { HolmError } from "../../error/holm-error.ts";

// Enough to get past an XML declaration, a doctype and an editor's comment.
const HEAD = 1024;

const CHOICES = "PNG, JPEG, GIF, BMP or WebP";

// In order: the first that matches wins. An AVIF file also lists the brand mif1, which by itself means HEIF.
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

/** The error for bytes that no format recognises, which says what they are if it can tell. */
export function unreadableFile(bytes: Uint8Array): HolmError {
  const head = String.fromCharCode(...bytes.subarray(0, HEAD));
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
