import { describe } from "./describe.ts";
import { HolmError } from "./holm-error.ts";

/**
 * Throws unless `callback` is a function, and not a generator function, whose body a call would not run. `what` is the
 * subject of the error message, such as "A listener".
 */
export function checkCallback(what: string, callback: unknown): void {
  if (typeof callback !== "function") {
    throw new HolmError("bad-callback", `${what} is a function, not ${describe(callback)}.`);
  }
  if (Reflect.get(callback, Symbol.toStringTag) === "GeneratorFunction") {
    throw new HolmError("bad-callback", `${what} cannot be a function*. Pass that to scene.run from a plain function.`);
  }
}
