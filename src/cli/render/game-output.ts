// What a game prints. Every worker plays every tick, so each would print everything if it were left to.

/** How many different texts are remembered, so that a game that logs in every tick cannot fill the memory. */
const MAX_REMEMBERED = 10_000;
const STREAMS = ["stdout", "stderr"] as const;

/** One write of a game to its standard output or error. */
export interface Printed {
  readonly stream: (typeof STREAMS)[number];
  readonly chunk: string | Uint8Array;
  /** Whether this run of the game had not written the same before. A warning that is given only once is always new. */
  readonly isNew: boolean;
}

/** The listener of the innermost `divertOutput`, or `null` while output goes where it usually does. */
let diversion: ((stream: Printed["stream"], chunk: Printed["chunk"]) => void) | null = null;
let isPatched = false;

/** Sends all that this thread prints to `listener` instead, until the returned function is called. */
export function divertOutput(listener: typeof diversion): () => void {
  if (!isPatched) for (const name of STREAMS) patch(name);
  isPatched = true;
  const outer = diversion;
  diversion = listener;
  return () => {
    diversion = outer;
  };
}

function patch(name: Printed["stream"]): void {
  const stream = process[name];
  const { write } = stream;
  stream.write = (chunk: Printed["chunk"], ...rest: unknown[]): boolean => {
    if (!diversion) return Reflect.apply(write, stream, [chunk, ...rest]);
    diversion(name, chunk);
    const callback = rest.at(-1);
    if (typeof callback === "function") process.nextTick(callback, null);
    return true;
  };
}

/** A bounded set of the texts that have been printed. */
export class SeenTexts {
  readonly #texts = new Set<string>();

  /** Remembers a text. Returns whether it may have been seen before, which once the set is full is true of any text. */
  add(chunk: Printed["chunk"]): boolean {
    const text = String(chunk);
    if (this.#texts.has(text) || this.#texts.size >= MAX_REMEMBERED) return true;
    this.#texts.add(text);
    return false;
  }
}

/**
 * Returns a function that prints what the workers collected, and calls `beforePrinting` first. Text that is new to one
 * worker but has been printed for another is left out, since it is most likely a warning that each gives once.
 */
export function outputPrinter(beforePrinting: () => void): (printed: Printed) => void {
  const seen = new SeenTexts();
  return ({ stream, chunk, isNew }) => {
    if (seen.add(chunk) && isNew) return;
    const restore = divertOutput(null);
    beforePrinting();
    process[stream].write(chunk);
    restore();
  };
}
