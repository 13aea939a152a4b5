import { HolmError, messageOf } from "../error/holm-error.ts";

/** Like `Promise.all`, but its error lists every failure, so that a user learns of all the missing files at once. */
export async function awaitAll<Thing>(loading: Promise<Thing>[]): Promise<Thing[]> {
  const outcomes = await Promise.allSettled(loading);
  const failures = [...new Set(outcomes.flatMap((outcome) => (outcome.status === "rejected" ? [outcome.reason] : [])))];
  if (failures.length === 0) return Promise.all(loading);
  if (failures.length === 1) throw failures[0];
  const lines = failures.slice(0, 20).map(messageOf);
  if (failures.length > lines.length) lines.push(`…and ${failures.length - lines.length} more.`);
  throw new HolmError(failures[0].code ?? "bad-asset", lines.join("\n"), { cause: failures[0] });
}
