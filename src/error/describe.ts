/** Describes a wrong argument for an error message, in words that can follow "but got". */
export function describe(value: unknown): string {
  if (value instanceof Promise) return "a promise that was not awaited";
  // Some bundlers shorten class names to a letter or two, which would tell the reader nothing.
  const kind = (typeof value === "object" && value?.constructor?.name) || "";
  if (kind.length > 2 && kind !== "Object") return `this ${kind}`;
  return Object(value) === value || typeof value === "string" ? `this ${typeof value}` : String(value);
}
