import { HolmError } from "../error/holm-error.ts";

/** One machine, as far as blame goes. */
interface Machine {
  readonly seat: number | null;
}

/** Compares the checksums of a simulated match's machines at every tick. */
export class DesyncFinder {
  /** The first tick at which two machines differed, or `null`. */
  tick: number | null = null;
  /** The first checksum that was reported for each tick, and the machines that had it. */
  readonly #firsts: { readonly checksum: string; readonly machines: Machine[] }[] = [];
  /** The machines that had another checksum at `tick`, by that checksum. */
  #others = new Map<string, Machine[]>();

  report(machine: Machine, tick: number, checksum: string): void {
    this.#firsts[tick] ??= { checksum, machines: [] };
    const first = this.#firsts[tick];
    if (checksum === first.checksum) first.machines.push(machine);
    else if (tick <= (this.tick ?? tick)) {
      if (tick !== this.tick) this.#others = new Map();
      this.tick = tick;
      this.#others.set(checksum, [...(this.#others.get(checksum) ?? []), machine]);
    }
  }

  /** The error that names who has parted from the most. Between equally many, the lowest seat is taken to be right. */
  error(): HolmError {
    const lowest = (machines: Machine[]): number => Math.min(...machines.map(({ seat }) => seat ?? Infinity));
    const groups = [this.#firsts[this.tick ?? 0].machines, ...this.#others.values()];
    const [most, ...rest] = groups.sort((a, b) => b.length - a.length || lowest(a) - lowest(b));
    const names = (machines: Machine[]): string =>
      machines
        .map(({ seat }) => (seat === null ? "a spectator" : `seat ${seat}`))
        .sort()
        .join(" and ");
    const causes =
      "The game uses Math.random, Math.sin, a clock or state that outlives a run, " +
      "or a control function changes something other than its entity.";
    return new HolmError(
      "desync",
      `The run of ${names(rest.flat())} parts from that of ${names(most)} at tick ${this.tick}. ${causes}`,
    );
  }
}
