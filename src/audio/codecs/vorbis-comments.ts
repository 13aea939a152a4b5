import { viewOf } from "../../picture/byte-view.ts";
import type { BlockSource } from "./block-source.ts";
import { latin1 } from "./latin1.ts";

/** No loop comment is longer than this, so the rest of a comment, which may be cover art, is not read. */
const MAX_COMMENT = 64;

/**
 * Reads the loop points of a list of Vorbis comments, which starts with its vendor string: LOOPSTART, with LOOPLENGTH or
 * LOOPEND. A value that is neither a number of samples nor a time such as 1:02.5 becomes NaN.
 */
export function commentedLoop(list: Uint8Array, sampleRate: number): BlockSource["loop"] {
  const view = viewOf(list);
  const sizeAt = (at: number): number => (at + 4 <= list.length ? view.getUint32(at, true) : 0);
  const values: Record<string, number | undefined> = {};
  let at = 4 + sizeAt(0) + 4;
  for (let left = sizeAt(at - 4); left > 0 && at < list.length; left--) {
    const comment = latin1(list, at + 4, Math.min(sizeAt(at), MAX_COMMENT));
    const [, name, value] = /^LOOP[_-]?(START|LENGTH|END)=\s*(\S.*?)\s*$/i.exec(comment) ?? [];
    if (name) values[name.toUpperCase()] = samplesOf(value, sampleRate);
    at += 4 + sizeAt(at);
  }
  const { START: start, LENGTH: length, END: end } = values;
  // Some tools write a length or an end of 0 to mean the end of the file.
  if (length !== undefined && length !== 0) return { start, end: (start ?? 0) + length };
  return { start, end: end === 0 ? undefined : end };
}

function samplesOf(value: string, sampleRate: number): number {
  if (/^\d+$/.test(value)) return Number(value);
  if (!/^(\d+:){0,2}\d+(\.\d+)?$/.test(value)) return NaN;
  return Math.round(value.split(":").reduce((seconds, part) => 60 * seconds + Number(part), 0) * sampleRate);
}
