// How a replay holds a run's `first`, `data` and `state`.

import { HolmError } from "../../error/holm-error.ts";
import { fromStoredForm, toStoredForm } from "../run/save-codec.ts";
import type { RunStart } from "../run/start.ts";

/** A copy of the start as JSON data, or the error that says why there can be none. */
export function storedStart({ first, data, state }: RunStart): RunStart | HolmError {
  let error: HolmError | null = null;
  const store = (name: string, value: unknown): unknown =>
    toStoredForm(value, (what) => {
      const cure = "Give only what a game can save, such as numbers, strings, vectors, arrays and plain objects.";
      error ??= new HolmError("bad-replay", `A replay cannot hold this run's ${name}, which has ${what}. ${cure}`);
    });
  const stored = {
    ...(first !== undefined && { first }),
    ...(data !== undefined && { data: store("data", data) }),
    ...(state !== undefined && { state: Object(store("state", state)) }),
  };
  return error ?? stored;
}

/** The start that `storedStart` was given, as new objects. */
export function startOfReplay({ first, data, state }: RunStart): RunStart {
  return { first, data: fromStoredForm(data), state: state && Object(fromStoredForm(state)) };
}
