// The stored form of a replay. docs/testing.md describes it.

import { HolmError, messageOf } from "../../error/holm-error.ts";
import type { Signal } from "../../input/signal.ts";
import { decodeText } from "../../text-file/decode-text.ts";
import type { Abilities } from "../run/platform.ts";
import type { RunStart } from "../run/start.ts";
import { below, count, finite, isSignal, isStartingPlayer, record, type Test, text } from "./signal-checks.ts";
import { startOfReplay } from "./stored-start.ts";

export const REPLAY_FORMAT = "holm-replay";
export const REPLAY_VERSION = 2;
/** Stored in place of the checksum of a tick that threw an error. */
export const THREW = "threw";

/** Its `data` and `state` are in their stored forms, which `startOfReplay` reads. */
export interface Replay extends RunStart {
  format: typeof REPLAY_FORMAT;
  /** The versions have the same fields, and differ in what versions.ts lists. */
  version: 1 | typeof REPLAY_VERSION;
  game: string;
  tickRate: number;
  seed: number | string;
  ticks: number;
  /** It is left out if the device had them all. */
  abilities?: Abilities;
  /** The saved data that the run started with. */
  saves: Record<string, unknown>;
  /** Each signal, preceded by the number of the tick that it came in, counted from 1. */
  input: [tick: number, ...signal: Signal][];
  checksums: [tick: number, checksum: string][];
}

/** Writes a replay as JSON with one line for each signal, so that people can read and diff it. */
export function formatReplay({ input, checksums, ...head }: Replay): string {
  const lines = (list: unknown[]): string => `[${list.map((each) => `\n${JSON.stringify(each)}`).join(",")}\n]`;
  return `${JSON.stringify(head).slice(0, -1)},\n"input":${lines(input)},\n"checksums":${lines(checksums)}}\n`;
}

/** Reads a replay from its text, its bytes, or what JSON.parse made of them. `name` is for messages. */
export function parseReplay(source: string | Uint8Array | object, name = "The replay"): Replay {
  const damaged = (cause: string): HolmError => new HolmError("damaged-replay", `${name} is damaged: ${cause}`);
  let replay: Replay;
  try {
    replay = Object(
      typeof source === "string" || source instanceof Uint8Array ? JSON.parse(decodeText(source, name)) : source,
    );
  } catch (error) {
    throw damaged(`it is not JSON (${messageOf(error)}).`);
  }
  if (replay.format !== REPLAY_FORMAT) throw new HolmError("not-a-replay", `${name} is not a holm replay.`);
  if (replay.version > REPLAY_VERSION) {
    const cause = `${name} is of version ${replay.version}, newer than the version ${REPLAY_VERSION} that this holm reads.`;
    throw new HolmError("newer-replay", `${cause} Update holm.`);
  }
  const fields: Partial<Record<keyof Replay, Test>> = {
    version: (version) => version === 1 || version === REPLAY_VERSION,
    game: text,
    tickRate: finite,
    seed: (seed) => text(seed) || finite(seed),
    ticks: count,
    first: (first) => first === undefined || text(first),
    state: (state) => state === undefined || record(state),
    players: (players) => players === undefined || (Array.isArray(players) && players.every(isStartingPlayer)),
    abilities: (abilities) =>
      abilities === undefined || (record(abilities) && Object.values(Object(abilities)).every((has) => has === !!has)),
    saves: record,
    input: Array.isArray,
    checksums: Array.isArray,
  };
  for (const [field, test] of Object.entries(fields)) {
    if (!test(Reflect.get(replay, field))) throw damaged(`its "${field}" is missing or of the wrong kind.`);
  }
  try {
    startOfReplay(replay);
  } catch (error) {
    throw damaged(`its "data" or "state" cannot be read (${messageOf(error)}).`);
  }
  const checkList = (field: "input" | "checksums", gap: number, test: (rest: unknown[]) => boolean): void => {
    let earliest = 1 - gap;
    for (const [i, entry] of replay[field].entries()) {
      if (!(Array.isArray(entry) && below(replay.ticks + 1, earliest)(entry[0]) && test(entry.slice(1)))) {
        throw damaged(`entry ${i + 1} of its "${field}", ${JSON.stringify(entry)}, is not valid or is out of order.`);
      }
      earliest = entry[0] + gap;
    }
  };
  checkList("input", 0, isSignal);
  checkList("checksums", 1, ([sum]) => sum === THREW || /^[\da-f]{8}$/.test(String(sum)));
  if (replay.checksums.at(-1)?.[0] !== replay.ticks)
    throw damaged(`it has no checksum for its last tick, ${replay.ticks}.`);
  return replay;
}
