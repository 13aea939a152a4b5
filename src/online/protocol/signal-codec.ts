// The binary form of a player's signals. Most take two to six bytes.

import { isPlayerSignal } from "../../engine/replay/signal-checks.ts";
import { allControls } from "../../input/controls.ts";
import type { PlayerSignal } from "../../input/signal.ts";
import { clamp } from "../../math/scalar.ts";
import { ByteReader, ByteWriter, malformed } from "./bytes.ts";

/** Pointers are numbered below this, so that a player cannot make every machine track thousands. */
export const MAX_POINTERS = 16;
/** Points are sent in steps of this fraction of a pixel, and are at most this far from the origin. */
export const [POINT_STEPS, MAX_COORDINATE] = [4, 1 << 24];
/** Sticks, triggers and axes are sent in steps of this fraction, which fits one byte. */
export const UNIT_STEPS = 63;

export const pointInSteps = (value: number): number =>
  Math.round(POINT_STEPS * clamp(value, -MAX_COORDINATE, MAX_COORDINATE));
export const unitInSteps = (value: number): number => Math.round(UNIT_STEPS * clamp(value, -1, 1));

type Field = "control" | "pointer" | "count" | "point" | "unit" | "text";

/** A signal's kind is sent as its place in this table, so a change to the table needs a new `PROTOCOL_VERSION`. */
const FIELDS: Record<PlayerSignal[0], readonly Field[]> = {
  keyDown: ["control"],
  keyUp: ["control"],
  text: ["text"],
  compose: ["text"],
  select: ["count", "count"],
  widget: ["count", "text"],
  pointerMove: ["pointer", "point", "point"],
  pointerNudge: ["point", "point"],
  pointerDown: ["pointer", "count"],
  pointerUp: ["pointer", "count"],
  pointerLeave: ["pointer"],
  scroll: ["point", "point"],
  gamepadConnect: ["count"],
  gamepadDisconnect: ["count"],
  gamepadButton: ["count", "count", "unit"],
  gamepadStick: ["count", "count", "unit", "unit"],
  blur: [],
  touchAction: ["text", "unit"],
  touchAxis: ["text", "unit"],
  seen: ["point", "point"],
  bind: ["text"],
  join: ["text"],
  leave: [],
  away: [],
  back: [],
  insets: ["count", "count", "count", "count"],
};

let tables: { kinds: [string, readonly Field[]][]; controls: string[] } | undefined;

function tablesOf(): NonNullable<typeof tables> {
  tables ??= { kinds: Object.entries(FIELDS), controls: [...allControls()] };
  return tables;
}

export function writeSignal(writer: ByteWriter, [kind, ...values]: PlayerSignal): void {
  const { kinds, controls } = tablesOf();
  writer.byte(kinds.findIndex(([name]) => name === kind));
  for (const [i, field] of FIELDS[kind].entries()) {
    const value = values[i];
    if (field === "text") writer.text(String(value));
    else if (field === "control") writer.varint(controls.indexOf(String(value)));
    else if (field === "point") writer.signed(pointInSteps(Number(value)));
    else if (field === "unit") writer.signed(unitInSteps(Number(value)));
    else writer.varint(Number(value));
  }
}

/** @throws HolmError unless the bytes are a signal that a device or the relay could have made. */
export function readSignal(reader: ByteReader, firstByte = reader.byte()): PlayerSignal {
  const [kind, fields] = tablesOf().kinds[firstByte] ?? [];
  if (!kind) throw malformed("it has an unknown kind of input");
  const signal = [kind, ...fields.map((field) => readField(reader, field))];
  if (isPlayerSignal(signal)) return signal;
  throw malformed(`no device can do its ${kind}`);
}

/** The signal as every machine will read it, with its numbers rounded. */
export function asSent(signal: PlayerSignal): PlayerSignal {
  const writer = new ByteWriter();
  writeSignal(writer, signal);
  return readSignal(new ByteReader(writer.from()));
}

/** A number that is out of range is read as `NaN`, which no signal may hold. */
function readField(reader: ByteReader, field: Field): string | number {
  const within = (value: number, limit: number): number => (Math.abs(value) <= limit ? value : Number.NaN);
  switch (field) {
    case "text":
      return reader.text();
    case "control":
      return tablesOf().controls[reader.varint()];
    case "point":
      return within(reader.signed() / POINT_STEPS, MAX_COORDINATE);
    case "unit":
      return within(reader.signed() / UNIT_STEPS, 1);
    case "pointer":
      return within(reader.varint(), MAX_POINTERS - 1);
    case "count":
      return reader.varint();
  }
}
