/** Control characters, line separators, and the marks that turn the text round them right to left. */
const NOT_PLAIN = /[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/gu;
const MAX_LENGTH = 4000;

/**
 * Prints an entry of the server's log. The text may hold what a player sent, so it cannot drive a terminal or pass for
 * another entry: its further lines are indented, and its control characters are spelled out.
 */
export function log(text: string): void {
  const plain = text
    .slice(0, MAX_LENGTH)
    .replace(NOT_PLAIN, (mark) => (mark === "\n" ? "\n  " : `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`));
  console.log(`${new Date().toISOString()} ${plain}`);
}

/** Logs what was thrown, with its stack if it has one. */
export function logError(context: string, error: unknown): void {
  log(`${context} ${error instanceof Error ? error.stack : String(error)}`);
}
