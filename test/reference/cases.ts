import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Check } from "../checks.ts";

/** One line of a reference file. cases/README.md defines the format. */
export interface Case {
  op: string;
  self: unknown;
  args: unknown[];
  want: unknown;
  exact?: unknown;
  note?: string;
}

/** What each file of operations/ exports by default: for each `op`, a function that throws if holm's answer differs. */
export type Operations = Record<string, (given: Case) => void>;

/** The names of the reference files in a folder. */
export function referenceFiles(folder: string): string[] {
  return readdirSync(folder).filter((file) => file.endsWith(".json"));
}

/** A check for each case of a file, by the operations in the module of the same name. */
export async function referenceChecks(folder: string, file: string): Promise<Check[]> {
  const module = new URL(`operations/${basename(file, ".json")}.ts`, import.meta.url);
  const operations: Operations = existsSync(module) ? (await import(module.href)).default : {};
  const { cases }: { cases: Case[] } = JSON.parse(readFileSync(join(folder, file), "utf8"));
  return cases.map((given, index) => {
    const name = `${file} #${index} ${given.op}${given.note ? ` (${given.note})` : ""}`;
    const operation = operations[given.op];
    return operation ? { name, run: () => operation(given) } : { name: `${file} ${given.op}` };
  });
}
