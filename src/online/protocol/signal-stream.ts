import type { PlayerSignal } from "../../input/signal.ts";
import { type ByteReader, type ByteWriter, malformed } from "./bytes.ts";
import {
  MAX_COORDINATE,
  POINT_STEPS,
  pointInSteps,
  readSignal,
  UNIT_STEPS,
  unitInSteps,
  writeSignal,
} from "./signal-codec.ts";

/** The first bytes of the short forms. Every kind of signal has a lower one. */
const [SAME_POINTER, SAME_STICK] = [64, 65];

type SignalOf<Kind> = Extract<PlayerSignal, readonly [Kind, ...unknown[]]>;

/**
 * Writes or reads one player's signals in order. A pointer or a stick that moves is most of what a match sends, so when the
 * same one moves again it takes three bytes: a pointer is sent as a step from where it was, and a stick without its numbers.
 */
export class SignalStream {
  #pointer: SignalOf<"pointerMove"> | null = null;
  #stick: SignalOf<"gamepadStick"> | null = null;

  write(writer: ByteWriter, given: PlayerSignal): void {
    const signal: PlayerSignal =
      given[0] === "pointerMove"
        ? ["pointerMove", given[1], pointInSteps(given[2]) / POINT_STEPS, pointInSteps(given[3]) / POINT_STEPS]
        : given;
    const [pointer, stick] = [this.#pointer, this.#stick];
    if (signal[0] === "pointerMove" && signal[1] === pointer?.[1])
      writer
        .byte(SAME_POINTER)
        .signed(POINT_STEPS * (signal[2] - pointer[2]))
        .signed(POINT_STEPS * (signal[3] - pointer[3]));
    else if (signal[0] === "gamepadStick" && signal[1] === stick?.[1] && signal[2] === stick[2])
      writer.byte(SAME_STICK).signed(unitInSteps(signal[3])).signed(unitInSteps(signal[4]));
    else writeSignal(writer, signal);
    this.#note(signal);
  }

  /** @throws HolmError unless the bytes are a signal that a device or the relay could have made. */
  read(reader: ByteReader): PlayerSignal {
    const kind = reader.byte();
    const signal =
      kind === SAME_POINTER || kind === SAME_STICK ? this.#readShort(kind, reader) : readSignal(reader, kind);
    this.#note(signal);
    return signal;
  }

  /** A stream that goes on from where this one is, and leaves it as it was. */
  copy(): SignalStream {
    const copy = new SignalStream();
    [copy.#pointer, copy.#stick] = [this.#pointer, this.#stick];
    return copy;
  }

  #readShort(kind: number, reader: ByteReader): PlayerSignal {
    const [x, y, pointer, stick] = [reader.signed(), reader.signed(), this.#pointer, this.#stick];
    if (kind === SAME_STICK && stick && Math.max(Math.abs(x), Math.abs(y)) <= UNIT_STEPS)
      return ["gamepadStick", stick[1], stick[2], x / UNIT_STEPS, y / UNIT_STEPS];
    if (kind === SAME_POINTER && pointer) {
      const [toX, toY] = [pointer[2] + x / POINT_STEPS, pointer[3] + y / POINT_STEPS];
      if (Math.max(Math.abs(toX), Math.abs(toY)) <= MAX_COORDINATE) return ["pointerMove", pointer[1], toX, toY];
    }
    throw malformed("it moves a pointer or a stick that is not there, or too far");
  }

  #note(signal: PlayerSignal): void {
    if (signal[0] === "pointerMove") this.#pointer = signal;
    else if (signal[0] === "gamepadStick") this.#stick = signal;
  }
}
