import { describe } from "./describe.ts";
import { HolmError } from "./holm-error.ts";

/** Throws unless calling this would run it. `what` starts the sentence, as in "A listener". */
export function checkCallback(what: string, callback: unknown): void {
  if (typeof callback !== "function") {
    throw new HolmError("bad-callback", `${what} is a function, not ${describe(callback)}.`);
  }
  if (Reflect.get(callback, Symbol.toStringTag) === "GeneratorFunction") {
    throw new HolmError("bad-callback", `${what} cannot be a function*. Pass that to scene.run from a plain function.`);
  }
}
