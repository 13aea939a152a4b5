// Leaves out of a site the parts of holm that its game cannot reach. A bundler drops unused functions but no method, and
// a scene has methods for collision, sound and more. What each part of holm uses is worked out, by types, when holm is
// compiled (scripts/links/). A game is taken to use every public name that its code or its data spells anywhere.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { HOLM_CODE } from "./failure.ts";

/** A declaration, an imported name or a class member, in one of holm's compiled modules. */
export interface LinkPart {
  file: string;
  /** Where it starts and ends in the file, or the code that stands for it. */
  code: [start: number, end: number] | string;
  /** The index of a member's class. The member is kept only if that is too. */
  owner?: number;
  /** The public name that a game asks for it by. */
  word?: string;
  /** A name that the game must spell for it to be kept, whatever else seems to need it. */
  onlyWith?: string;
  /** The indices of the parts that it needs. */
  uses: number[];
  /** Code that does in its place, unless any of these parts is kept. */
  lighter?: { unless: number[]; code: string };
}

/** The words of some text, as they are and in lower case, since "LEVEL.TMX" asks for the reader of "tmx". */
export function wordsOf(text: string): string[] {
  return [...new Set(text.match(/[a-z_$][\w$]*/gi))].flatMap((word) => [word, word.toLowerCase()]);
}

/** Holm's modules, by their paths, with only what these words can reach. */
export function linkedModules(words: ReadonlySet<string>): Map<string, string> {
  const parts: LinkPart[] = JSON.parse(readFileSync(join(HOLM_CODE, "links.json"), "utf8"));
  const wanted = new Set([...parts.keys()].filter((index) => words.has(parts[index].word ?? "")));
  const kept = new Set<LinkPart>();
  for (let size = -1; size !== kept.size; ) {
    size = kept.size;
    for (const index of wanted) {
      const part = parts[index];
      if (kept.has(part) || (part.owner !== undefined && !kept.has(parts[part.owner]))) continue;
      if (part.onlyWith !== undefined && !words.has(part.onlyWith)) continue;
      kept.add(part);
      for (const used of part.uses) wanted.add(used);
    }
  }
  const modules = new Map<string, string>();
  for (const file of new Set([...kept].map((part) => part.file))) {
    const text = readFileSync(join(HOLM_CODE, file), "utf8");
    const codeOf = (part: LinkPart, index: number): string => {
      if (part.file !== file || part.owner !== undefined || !kept.has(part)) return "";
      if (part.lighter?.unless.every((other) => !kept.has(parts[other]))) return `${part.lighter.code}\n`;
      if (typeof part.code === "string") return `${part.code}\n`;
      // A class's members follow it in the table, and those that are not kept are cut out of it.
      const marks = [part.code[0]];
      for (let i = index + 1; parts[i]?.owner === index; i++) {
        const { code } = parts[i];
        if (!kept.has(parts[i]) && typeof code !== "string") marks.push(...code);
      }
      marks.push(part.code[1]);
      return `${marks.map((mark, i) => (i % 2 ? "" : text.slice(mark, marks[i + 1]))).join("")}\n`;
    };
    modules.set(join(HOLM_CODE, file), parts.map(codeOf).join(""));
  }
  return modules;
}
