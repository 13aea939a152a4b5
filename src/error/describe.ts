/** A value that was not what a call wanted, in words that follow "but got". */
export function describe(value: unknown): string {
  if (value instanceof Promise) return "a promise that was not awaited";
  return Object(value) === value || typeof value === "string" ? `this ${typeof value}` : String(value);
}
