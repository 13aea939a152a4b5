import { isAbsolute, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { HolmError } from "../error/holm-error.ts";
import { HOLM_CODE } from "./holm-package.ts";

const LAUNCHER = fileURLToPath(new URL("../../bin/holm.js", import.meta.url));

/** Shortens a path for a message: relative to the working folder if it is inside that, and otherwise unchanged. */
export function shortPath(path: string): string {
  const short = relative(process.cwd(), path);
  return short.startsWith("..") || short === "" ? path : short;
}

/**
 * What to print for something that was thrown. A `HolmError` is one line, after the place in the game's code that led
 * to it if there is one. Any other error also gets the rest of the game's own frames.
 */
export function describeFailure(error: unknown): string {
  if (!(error instanceof Error)) return `holm: the game threw ${String(error)}`;
  const frames = (error.stack ?? "").split("\n").flatMap((line) => {
    const [, name, place, position] = /^\s+at (?:async )?(?:(.*?) \()?(.+?)(:\d+:\d+)\)?$/.exec(line) ?? [];
    const path = place?.startsWith("file:") ? fileURLToPath(place) : place;
    const own =
      path &&
      isAbsolute(path) &&
      !path.startsWith(HOLM_CODE) &&
      path !== LAUNCHER &&
      !/[\\/]node_modules[\\/]/.test(path);
    return own ? [{ name, place: `${shortPath(path)}${position}` }] : [];
  });
  const where = frames[0]?.place ?? "holm";
  if (error instanceof HolmError) return `${where}: ${error.message}`;
  // With no frame of the game's, the fault is holm's own, and the whole stack is what a report of it needs.
  if (frames.length === 0) return `holm: ${error.stack}`;
  const trace = frames.map(({ name, place }) => `    at ${name ? `${name} (${place})` : place}`);
  return [`${where}: ${error}`, ...trace].join("\n");
}
