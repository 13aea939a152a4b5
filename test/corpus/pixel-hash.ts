import { createHash } from "node:crypto";
import type { Picture } from "../../src/picture/picture.ts";

/** The corpus's hash of a picture: SHA-256 of its straight RGBA bytes, with no colour where alpha is 0. */
export function pixelHash(picture: Picture): string {
  const bytes = picture.toRgba();
  for (let at = 0; at < bytes.length; at += 4) if (bytes[at + 3] === 0) bytes.fill(0, at, at + 3);
  return createHash("sha256").update(bytes).digest("hex");
}
