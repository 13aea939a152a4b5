import type { PlayerSignal } from "../../input/signal.ts";
import type { ByteWriter } from "../protocol/bytes.ts";
import { LIMITS } from "../protocol/limits.ts";
import { inputHead } from "../protocol/message-heads.ts";
import { BATCH_RATE } from "../protocol/messages.ts";
import { asSent } from "../protocol/signal-codec.ts";
import { SignalStream } from "../protocol/signal-stream.ts";
import { TokenBucket } from "../protocol/token-bucket.ts";

/** A signal that has been sent, and that the match has not played yet. */
export interface Unconfirmed {
  readonly signal: PlayerSignal;
  readonly tick: number;
  /** When the player did it, in seconds. */
  readonly time: number;
}

/** Presses go out at once, but no more often than this many seconds apart. Movement goes out at the batch rate. */
const MIN_GAP = 1 / 75;
const MOVEMENT_GAP = 0.9 / BATCH_RATE;
/** No more signals are added to a message of this many bytes. */
const FULL_BYTES = 512;

/** A player's input on its way to the match. It keeps well within the relay's limits, whatever the devices do. */
export class Outbox {
  /** The oldest comes first. The relay keeps their order. */
  readonly unconfirmed: Unconfirmed[] = [];
  #queue: { signal: PlayerSignal; readonly time: number }[] = [];
  readonly #budget = new TokenBucket(LIMITS.bytesPerSecond / 2, 2 * LIMITS.messageBytes, 0);
  #sentAt = -Infinity;
  // What this connection has sent, which its next message builds on.
  #stream = new SignalStream();
  #lastTick = 0;

  /** Whether anything but movement is waiting to be sent or played. */
  get hasPresses(): boolean {
    return [...this.#queue, ...this.unconfirmed].some(({ signal }) => !movementName(signal));
  }

  /** A later position of a pointer or a stick replaces one that has not gone yet. */
  add(signal: PlayerSignal, time: number): void {
    const name = movementName(signal);
    const earlier = name && this.#queue.findLast((each) => [name, null].includes(movementName(each.signal)));
    if (!earlier || movementName(earlier.signal) !== name) this.#queue.push({ signal, time });
    else if (signal[0] === "pointerNudge" || signal[0] === "scroll")
      earlier.signal = [signal[0], signal[1] + Number(earlier.signal[1]), signal[2] + Number(earlier.signal[2])];
    else earlier.signal = signal;
  }

  /** The message to send now, with its signals stamped for a tick, or `null` if there is none. */
  take(tick: number, now: number): ByteWriter | null {
    const queue = this.#queue;
    if (queue.length === 0) return null;
    const gap = queue.every(({ signal }) => movementName(signal)) ? MOVEMENT_GAP : MIN_GAP;
    // A page that has lost the focus may have no later frame to send in.
    if (now - this.#sentAt < gap && queue.at(-1)?.signal[0] !== "blur") return null;
    const [message, stream] = [inputHead(tick, this.#lastTick), this.#stream.copy()];
    let count = 0;
    while (count < queue.length && message.length < FULL_BYTES) stream.write(message, queue[count++].signal);
    if (!this.#budget.take(message.length, now)) return null;
    this.#sentAt = now;
    this.#stream = stream;
    this.#lastTick = tick;
    for (const { signal, time } of queue.splice(0, count))
      this.unconfirmed.push({ signal: asSent(signal), tick, time });
    return message;
  }

  /** Starts afresh, for a new connection. */
  clear(): void {
    this.#stream = new SignalStream();
    this.#lastTick = 0;
    this.#queue = [];
    this.unconfirmed.length = 0;
  }
}

/** A name for what a signal moves smoothly, or `null` if each such signal matters. */
function movementName(signal: PlayerSignal): string | null {
  switch (signal[0]) {
    case "pointerNudge":
    case "scroll":
      return signal[0];
    case "pointerMove":
    case "touchAxis":
      return `${signal[0]} ${signal[1]}`;
    case "gamepadStick":
      return `${signal[0]} ${signal[1]} ${signal[2]}`;
    case "gamepadButton":
      return signal[3] > 0 && signal[3] < 1 ? `${signal[0]} ${signal[1]} ${signal[2]}` : null;
    default:
      return null;
  }
}
