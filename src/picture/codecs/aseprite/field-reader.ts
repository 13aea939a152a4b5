import { HolmError } from "../../../error/holm-error.ts";
import { viewOf } from "../../byte-view.ts";

/** The error for a damaged file. `place` is where the damage is, such as "frame 2, the cel at byte 300". */
export function damaged(place: string, problem: string): HolmError {
  const message = `The Aseprite file is damaged in ${place}: ${problem}. Save or download it again.`;
  return new HolmError("corrupt-picture", message);
}

/** Reads the little-endian fields of one part of a file in order, and never past the end of that part. */
export class FieldReader {
  /** What the part is, for messages. */
  place: string;
  /** The offset in the file of the next field. */
  at: number;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #end: number;

  constructor(bytes: Uint8Array, place: string, at = 0, end = bytes.length, view = viewOf(bytes)) {
    this.#bytes = bytes;
    this.#view = view;
    this.place = place;
    this.at = at;
    this.#end = end;
  }

  get remaining(): number {
    return this.#end - this.at;
  }

  error(problem: string): HolmError {
    return damaged(this.place, problem);
  }

  /** Passes over some bytes, and returns the offset of the first. */
  skip(count: number): number {
    if (count > this.remaining) throw this.error("it is cut short");
    this.at += count;
    return this.at - count;
  }

  u8(): number {
    return this.#bytes[this.skip(1)];
  }

  u16(): number {
    return this.#view.getUint16(this.skip(2), true);
  }

  i16(): number {
    return this.#view.getInt16(this.skip(2), true);
  }

  u32(): number {
    return this.#view.getUint32(this.skip(4), true);
  }

  i32(): number {
    return this.#view.getInt32(this.skip(4), true);
  }

  bytes(count = this.remaining): Uint8Array {
    return this.#bytes.subarray(this.skip(count), this.at);
  }

  string(): string {
    return new TextDecoder().decode(this.bytes(this.u16()));
  }

  /** Returns a reader for the next frame or chunk. Either starts with its size, which includes that field. */
  part(name: string): FieldReader {
    const place = `${name} at byte ${this.at}`;
    if (this.remaining < 4) throw damaged(place, "it is cut short");
    const size = this.u32();
    if (size < 6) throw damaged(place, `it gives its size as ${size} bytes`);
    if (size - 4 > this.remaining) throw damaged(place, "it is cut short");
    return new FieldReader(this.#bytes, place, this.skip(size - 4), this.at, this.#view);
  }
}
