import type { Random } from "holm";

/** The values at which counts, sizes and offsets most often go wrong. */
const EDGE_BYTES = [0, 0, 1, 0x7f, 0x80, 0xff, 0xff];
const ODD_VALUES = [
  "0",
  "-1",
  "0.5",
  "1e9",
  "65536",
  "4294967295",
  "1e999",
  "null",
  "true",
  '""',
  '"x"',
  "[]",
  "{}",
  "[null]",
];
const TOKEN = /-?\d+(\.\d+)?|"[^"\n]*"|true|false/g;
const INNERMOST = /<[^<>]*\/>|\{[^{}]*\}|\[[^[\]]*\]|\s\w+="[^"]*"|"\w+":[^,{}[\]]*,|^.*\n/gm;

export interface Original {
  bytes: Uint8Array;
  isText?: boolean;
  /** Corrects the checksums of a damaged file, so that the damage gets past them to the decoder. */
  reseal?(bytes: Buffer): Uint8Array;
}

/** Returns a copy of a file with from one to three faults. */
export function mutated({ bytes, isText, reseal }: Original, random: Random): Uint8Array {
  let result: Buffer = Buffer.from(bytes);
  for (let faults = random.pick([1, 1, 2, 3]); faults > 0 && result.length > 0; faults--) {
    result = isText && random.next() < 0.85 ? withTextFault(result, random) : withByteFault(result, random);
  }
  return reseal && result.length === bytes.length && random.next() < 0.8 ? reseal(result) : result;
}

function withByteFault(bytes: Buffer, random: Random): Buffer {
  // Half of the faults are near the start, where the headers and directories are.
  const at = random.int(0, Math.min(random.pick([60, 300, Infinity, Infinity]), bytes.length - 1));
  const end = Math.min(at + random.pick([2, 4, 32]), bytes.length);
  const kind = random.int(0, 11);
  if (kind === 0) return bytes.subarray(0, at);
  if (kind === 1) return Buffer.concat([bytes.subarray(0, at), bytes.subarray(end)]);
  if (kind === 2) return Buffer.concat([bytes.subarray(0, end), bytes.subarray(at)]);
  if (kind <= 4) return bytes.fill(random.pick(EDGE_BYTES), at, end);
  if (kind <= 6) bytes[at] ^= 1 << random.int(0, 7);
  else bytes[at] = kind <= 8 ? random.pick(EDGE_BYTES) : random.int(0, 255);
  return bytes;
}

/** Changes one value, or drops or repeats one part, and mostly leaves the syntax sound. */
function withTextFault(bytes: Buffer, random: Random): Buffer {
  const text = bytes.toString("latin1");
  const changesValue = random.next() < 0.7;
  const matches = [...text.matchAll(changesValue ? TOKEN : INNERMOST)];
  if (matches.length === 0) return withByteFault(bytes, random);
  const { 0: old, index } = random.pick(matches);
  let replacement = changesValue
    ? random.pick([...ODD_VALUES, random.pick(matches)[0]])
    : random.pick(["", old + old, "null"]);
  if (changesValue && text[index - 1] === "=" && old[0] === '"') replacement = `"${replacement.replaceAll('"', "")}"`;
  return Buffer.from(text.slice(0, index) + replacement + text.slice(index + old.length), "latin1");
}
