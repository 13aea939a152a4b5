const SHOW_EVERY_MS = 100;

/** A line on the terminal that says how far a long job has come. Where there is no terminal, it says nothing. */
export class Progress {
  readonly #what: string;
  readonly #total: number;
  #shownAt = -Infinity;

  constructor(what: string, total: number) {
    this.#what = what;
    this.#total = total;
  }

  show(done: number): void {
    if (!process.stderr.isTTY || performance.now() - this.#shownAt < SHOW_EVERY_MS) return;
    this.#shownAt = performance.now();
    process.stderr.write(`\r${this.#what} ${done} of ${this.#total} (${Math.floor((100 * done) / this.#total)}%)`);
  }

  clear(): void {
    if (this.#shownAt > -Infinity) process.stderr.write("\r\x1b[K");
  }
}
