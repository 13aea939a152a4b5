/** What holm throws for a mistake or bad input. The message names the thing, the cause and the cure. */
export class HolmError extends Error {
  /** The same for all; `code` tells them apart. */
  override readonly name = "HolmError";
  /** A stable name for the kind of mistake, such as `"unknown-scene"`. Test this rather than the message. */
  readonly code: string;

  constructor(code: string, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

/** The message of anything that was thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
