const SHOW_EVERY_MS = 100;
const BAR_WIDTH = 24;
/** An estimate of the time left is too unsteady to show before this much of the job has been timed. */
const ESTIMATE_AFTER_MS = 1000;

/** The part of `process.stderr` that a progress bar uses. */
interface Terminal {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

/** A bar on the terminal that shows how far a long job has come. Where there is no terminal, it prints nothing. */
export class Progress {
  readonly #what: string;
  readonly #total: number;
  readonly #terminal: Terminal;
  readonly #startedAt = performance.now();
  #shownAt = -Infinity;

  constructor(what: string, total: number, terminal: Terminal = process.stderr) {
    this.#what = what;
    this.#total = total;
    this.#terminal = terminal;
  }

  show(done: number): void {
    const now = performance.now();
    if (!this.#terminal.isTTY || now - this.#shownAt < SHOW_EVERY_MS) return;
    this.#shownAt = now;
    const share = this.#total > 0 ? done / this.#total : 1;
    const bar = "#".repeat(Math.floor(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "-");
    const elapsed = now - this.#startedAt;
    const left = elapsed >= ESTIMATE_AFTER_MS && share > 0 ? `, ${clockTime(elapsed / share - elapsed)} left` : "";
    const line = `[${bar}] ${Math.floor(100 * share)}%  ${this.#what} ${done} of ${this.#total}${left}`;
    // A line that wraps cannot be overwritten.
    this.#terminal.write(`\r${line.slice(0, (this.#terminal.columns || 80) - 1)}\x1b[K`);
  }

  /** Erases the bar, so that something else can be printed. The next `show` brings it back. */
  clear(): void {
    if (this.#shownAt > -Infinity) this.#terminal.write("\r\x1b[K");
    this.#shownAt = -Infinity;
  }
}

function clockTime(milliseconds: number): string {
  const seconds = Math.ceil(milliseconds / 1000);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}
