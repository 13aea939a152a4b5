// How a replay holds a run's `first`, `data`, `state` and `players`.

import { HolmError } from "../../error/holm-error.ts";
import type { RunStart } from "../run/start.ts";
import { fromStored, toStored } from "../run/stored-value.ts";

/** A copy of the start as JSON data, or the error that says why there can be none. */
export function storedStart({ first, data, state, players }: RunStart): RunStart | HolmError {
  let error: HolmError | null = null;
  const store = (name: string, value: unknown): unknown =>
    toStored(value, (_, what) => {
      const cure = "Give only what a game can save, such as numbers, strings, vectors, arrays and plain objects.";
      error ??= new HolmError("bad-replay", `A replay cannot hold this run's ${name}, which has ${what}. ${cure}`);
    }).json;
  const stored = {
    ...(first !== undefined && { first }),
    ...(data !== undefined && { data: store("data", data) }),
    ...(state !== undefined && { state: Object(store("state", state)) }),
    ...(players && { players }),
  };
  return error ?? stored;
}

/** The start that `storedStart` was given, as new objects. */
export function startOfReplay({ first, data, state, players }: RunStart): RunStart {
  const revive = (json: unknown): unknown => fromStored({ json, isTagged: true });
  return { first, data: revive(data), state: state && Object(revive(state)), players };
}
