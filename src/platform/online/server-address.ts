import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";

/** Where matches are relayed. */
export interface ServerOption {
  /**
   * The address of a `holm serve`, such as `"https://play.example.com"`. In a page, the default is the folder that the page
   * came from. Under Node there is no default. `holm run --online URL` overrides it.
   */
  server?: string;
}

/**
 * A server's address in its usual form, which ends in a slash and has no query.
 * @throws HolmError if it is not an HTTP or WebSocket URL.
 */
export function serverAddress(given: unknown): string {
  const text = typeof given === "string" ? given.replace(/^ws/i, "http") : "";
  try {
    const { origin, pathname, protocol } = new URL(text);
    if (protocol === "http:" || protocol === "https:") return origin + pathname.replace(/\/?$/, "/");
  } catch {
    // It is not a URL at all, which has the same cure.
  }
  const examples = '"https://play.example.com" or "http://localhost:4656"';
  throw new HolmError("bad-option", `A server's address is a URL such as ${examples}, not ${describe(given)}.`);
}
