import type { Vec } from "../../geometry/vec.ts";
import type { Soundtrack } from "./soundtrack.ts";

/** The frames that an encoder is given, and the factor by which it is to resize them. */
export interface FrameFormat {
  readonly size: Vec;
  readonly stretch: number;
  readonly framesPerSecond: number;
  /** How many frames there will be, unless the game quits first. */
  readonly count: number;
}

/** Turns frames into a file, which appears only when `finish` succeeds. */
export interface Encoder {
  /** Takes a frame's premultiplied RGBA bytes. If it returns a promise, the next frame must wait for that. */
  add(pixels: Uint8Array): Promise<void> | undefined;
  finish(sound: Soundtrack | null): Promise<void>;
  /** Frees what the encoder holds, whether or not it has finished. */
  close(): void;
}
