// How the two messages that are sent thirty times a second begin. Each has a usual form of one byte, whose top bit is set.

import { type ByteReader, ByteWriter, malformed } from "./bytes.ts";
import { FROM_CLIENT, FROM_RELAY } from "./messages.ts";

const SHORT = 128;
/** The short form of `TICKS` has three bits for the ticks, and four for the answers. */
const [MAX_TICKS, MAX_ANSWERS] = [8, 16];

/** Begins a relay's message that completes some more ticks, and that answers some of the client's messages. */
export function ticksHead(ticks: number, answers: number): ByteWriter {
  if (ticks < MAX_TICKS && answers < MAX_ANSWERS) return new ByteWriter().byte(SHORT + ticks * MAX_ANSWERS + answers);
  return new ByteWriter().byte(FROM_RELAY.TICKS).varint(ticks).varint(answers);
}

export function readTicksHead(reader: ByteReader): [ticks: number, answers: number] {
  const first = reader.byte();
  if (first >= SHORT) return [Math.floor((first - SHORT) / MAX_ANSWERS), first % MAX_ANSWERS];
  if (first === FROM_RELAY.TICKS) return [reader.varint(), reader.varint()];
  throw malformed("it is of an unknown kind");
}

/** Begins a client's input for a tick. `lastTick` is that of the connection's previous input, or 0. */
export function inputHead(tick: number, lastTick: number): ByteWriter {
  if (tick >= lastTick && tick - lastTick < SHORT) return new ByteWriter().byte(SHORT + tick - lastTick);
  return new ByteWriter().byte(FROM_CLIENT.INPUT).varint(tick);
}

/** The tick of a client's message, whose first byte has been read, or `null` if the message is not input. */
export function readInputHead(first: number, reader: ByteReader, lastTick: number): number | null {
  if (first >= SHORT) return lastTick + first - SHORT;
  return first === FROM_CLIENT.INPUT ? reader.varint() : null;
}
