import { describe } from "../error/describe.ts";
import { HolmError } from "../error/holm-error.ts";

/**
 * The JSON text of a message between a game and its page, or of other data that is sent, which `name` is for errors.
 * @throws HolmError if the text would not read back as the same data.
 */
export function messageText(message: unknown, name = "message"): string {
  const check = (part: unknown, path: string, parents: unknown[]): void => {
    if (part === null || typeof part === "string" || typeof part === "boolean" || Number.isFinite(part)) return;
    const isArray = Array.isArray(part);
    // A plain object may come from another frame, which has an `Object` of its own.
    const isPlain =
      isArray || (typeof part === "object" && !Object.getPrototypeOf(Object.getPrototypeOf(part) ?? part));
    if (!isPlain || parents.includes(part)) {
      const cause = `Cannot send ${isPlain ? "an object that holds itself" : describe(part)} as ${path}.`;
      const cure = "Use only null, booleans, finite numbers, strings, arrays and plain objects.";
      throw new HolmError("bad-message", `${cause} ${cure}`);
    }
    for (const [key, value] of isArray ? part.entries() : Object.entries(part as object))
      check(value, `${path}.${key}`, [...parents, part]);
  };
  check(message, name, []);
  return JSON.stringify(message);
}
