import { HolmError } from "../error/holm-error.ts";
import { nearestName } from "../error/unknown-name.ts";

/** A flag of a subcommand. */
export interface Flag {
  /** What its value is called in the help. A flag without one is a switch. */
  value?: string;
  /** Makes the value optional: the next word is taken only if it passes this test, and otherwise the value is "". */
  isValue?(word: string): boolean;
  short?: string;
  help: string;
}

/** What each file of commands/ exports by default. */
export interface Command {
  /** The names of its arguments. */
  takes: string[];
  flags: Record<string, Flag>;
  example: string;
  /** Whether the process goes on, as a server does, after `run` has resolved. */
  keepsRunning?: boolean;
  run(given: Arguments): Promise<void>;
}

/** A mistake in the command line itself, for which the exit code is 2. */
export function usageError(message: string): HolmError {
  return new HolmError("usage", message);
}

/** The parsed words after a subcommand. The constructor throws a usage error if they do not fit the command. */
export class Arguments {
  readonly positionals: string[] = [];
  readonly #values = new Map<string, string[]>();

  constructor(name: string, { takes, flags }: Command, words: string[]) {
    const seeHelp = `See "holm ${name} --help".`;
    const rest = [...words];
    for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
      if (word === "--") this.positionals.push(...rest.splice(0));
      else if (!/^-./.test(word)) this.positionals.push(word);
      else {
        const [, typed, attached] = /^([^=]*)(?:=(.*))?$/s.exec(word) ?? [];
        const flag = Object.keys(flags).find((each) => typed === `--${each}` || typed === `-${flags[each].short}`);
        if (!flag) {
          const [bare, known] = [typed.replace(/^-+/, ""), [...Object.keys(flags), "help"]];
          const near = nearestName(bare, known) ?? known.find((each) => bare.length > 1 && each.startsWith(bare));
          throw usageError(`No flag ${typed}. ${near ? `Did you mean --${near}?` : seeHelp}`);
        }
        const isLeftOut = attached === undefined && flags[flag].isValue?.(rest[0] ?? "") === false;
        const value = flags[flag].value && !isLeftOut ? (attached ?? rest.shift()) : "";
        if (value === undefined) throw usageError(`${typed} needs a value: ${typed} ${flags[flag].value}.`);
        this.#values.set(flag, [...this.all(flag), value]);
      }
    }
    const { length } = this.positionals;
    if (length < takes.length) throw usageError(`${takes[length]} is missing. ${seeHelp}`);
    if (length > takes.length)
      throw usageError(`"${this.positionals[takes.length]}" is one argument too many. ${seeHelp}`);
  }

  has(flag: string): boolean {
    return this.#values.has(flag);
  }

  /** Every value of a flag that can be repeated. */
  all(flag: string): string[] {
    return this.#values.get(flag) ?? [];
  }

  text(flag: string): string | undefined {
    return this.all(flag).at(-1);
  }

  required(flag: string): string {
    const value = this.text(flag);
    if (!value) throw usageError(`--${flag} is missing.`);
    return value;
  }

  /** The flag's value as a number from `least` to `most`. It must be whole unless `fractions` is true. */
  number(flag: string, least: number, most = Infinity, fractions = false): number | undefined {
    const text = this.text(flag);
    if (text === undefined) return undefined;
    const value = text.trim() === "" ? Number.NaN : Number(text);
    if ((fractions ? Number.isFinite(value) : Number.isInteger(value)) && value >= least && value <= most) return value;
    const range = most === Infinity ? `of ${least} or more` : `from ${least} to ${most}`;
    throw usageError(`--${flag} takes a ${fractions ? "" : "whole "}number ${range}, not "${text}".`);
  }
}

export function helpText(name: string, summary: string, { takes, flags, example }: Command): string {
  const rows = Object.entries(flags).map(([flag, { value, short, help }]) => [
    `${short ? `-${short}, ` : "    "}--${flag}${value ? ` ${value}` : ""}`,
    help,
  ]);
  const game = takes.includes("GAME")
    ? "\nGAME is a .ts or .js file whose default export is a game, or a folder with a game.ts."
    : "";
  const usage = ["holm", name, ...takes, "[flags]"].join(" ");
  return `Usage: ${usage}\n\n${summary}${game}\n\n${table([...rows, ["-h, --help", "Show this."]])}\n\nExample:\n  ${example}`;
}

export function table(rows: string[][]): string {
  const width = Math.max(...rows.map(([first]) => first.length));
  return rows.map(([first, second]) => `  ${first.padEnd(width)}  ${second}`).join("\n");
}
