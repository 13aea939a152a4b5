// A match's log: every signal, with its tick and its seat, in the order that every machine applies them.

import { MAX_PLAYERS } from "../../engine/run/player-options.ts";
import type { PlayerSignal, SeatSignal } from "../../input/signal.ts";
import { type ByteReader, ByteWriter } from "./bytes.ts";
import { SignalStream } from "./signal-stream.ts";

const streamForEachSeat = (): SignalStream[] => Array.from({ length: MAX_PLAYERS }, () => new SignalStream());

export class LogWriter {
  readonly bytes = new ByteWriter();
  readonly #streams = streamForEachSeat();
  #tick = 0;

  /** Ticks must not go backwards. */
  add(tick: number, seat: number, signal: PlayerSignal): void {
    this.bytes.varint((tick - this.#tick) * MAX_PLAYERS + seat);
    this.#tick = tick;
    this.#streams[seat].write(this.bytes, signal);
  }
}

/** Reads a log piece by piece. Each piece holds whole entries. */
export class LogReader {
  /** How many bytes of the log have been read. */
  length = 0;
  readonly #streams = streamForEachSeat();
  #tick = 0;

  *read(reader: ByteReader): Generator<[tick: number, signal: SeatSignal]> {
    this.length += reader.remaining;
    while (reader.remaining > 0) {
      const head = reader.varint();
      this.#tick += Math.floor(head / MAX_PLAYERS);
      const seat = head % MAX_PLAYERS;
      yield [this.#tick, ["seat", seat, ...this.#streams[seat].read(reader)]];
    }
  }
}
