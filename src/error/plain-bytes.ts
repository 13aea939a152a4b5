import { HolmError } from "./holm-error.ts";

/**
 * Validates a decoder's input, and returns a plain `Uint8Array` view of it. This keeps Node's `Buffer`, whose `slice`
 * does not copy, away from decoders. `thing` is the subject of the error message, such as "A sound".
 */
export function plainBytes(input: Uint8Array | ArrayBuffer, thing: string): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (typeof input?.byteLength === "number") return new Uint8Array(input);
  const cure = "Give the file's contents as a Uint8Array or an ArrayBuffer.";
  throw new HolmError("bad-bytes", `${thing} is decoded from bytes, not from this ${typeof input}. ${cure}`);
}
