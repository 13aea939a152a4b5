import { HolmError, messageOf } from "../error/holm-error.ts";

/** Parses JSON. `name` is the file's name, for the error message. */
export function parseJson(string: string, name: string): unknown {
  try {
    return JSON.parse(string);
  } catch (cause) {
    const reason = string.trim() === "" ? "it is empty." : messageOf(cause).replace(/\s+/g, " ");
    throw new HolmError("bad-json", `${name} is not JSON: ${reason}`, { cause });
  }
}
