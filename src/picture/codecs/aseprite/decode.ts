import type { Picture } from "../../picture.ts";
import type { DecodeLimits, PictureAnimation, PictureInfo } from "../format.ts";
import { parseAseprite, parseHeader } from "./parse.ts";
import { renderFrames } from "./render.ts";

export function probe(bytes: Uint8Array): PictureInfo {
  const { width, height, bytesPerPixel } = parseHeader(bytes);
  return { codec: "aseprite", width, height, format: bytesPerPixel === 1 ? "paletted" : "nrgba" };
}

export function decode(bytes: Uint8Array, limits: DecodeLimits): Picture {
  const file = parseAseprite(bytes);
  return renderFrames(file, file.frames.slice(0, 1), limits)[0];
}

export function decodeAnimation(bytes: Uint8Array, limits: DecodeLimits): PictureAnimation {
  const file = parseAseprite(bytes);
  const frames = renderFrames(file, file.frames, limits).map((picture, i) => ({
    picture,
    duration: file.frames[i].duration,
  }));
  // Aseprite plays a sprite for ever, and exports it so.
  return { width: file.width, height: file.height, loopCount: frames.length > 1 ? 0 : null, frames };
}
