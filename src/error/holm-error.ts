/**
 * The error that holm throws for a mistake or bad input. Its message says what went wrong, why, and how to fix it.
 * @example
 * ```ts
 * import { decodeSound, HolmError } from "holm";
 * declare const bytes: Uint8Array;
 *
 * try {
 *   await decodeSound(bytes);
 * } catch (error) {
 *   if (error instanceof HolmError && error.code === "corrupt-sound") console.warn(error.message);
 *   else throw error;
 * }
 * ```
 */
export class HolmError extends Error {
  /** Always `"HolmError"`. Use `code` to tell one kind of error from another. */
  override readonly name = "HolmError";
  /** A stable name for the kind of mistake, such as `"unknown-scene"`. Test this rather than the message. */
  readonly code: string;

  constructor(code: string, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

/** The message of a thrown value, which need not be an `Error`. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
