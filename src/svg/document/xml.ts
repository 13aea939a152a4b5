import { Parser } from "@rgrove/parse-xml/dist/lib/Parser.js";
import type { XmlElement } from "@rgrove/parse-xml/dist/lib/XmlElement.js";
import { HolmError } from "../../error/holm-error.ts";
import { corruptPicture } from "../../picture/codecs/format.ts";
import { nestsTooDeeply } from "../budget.ts";
import { entityResolver } from "./entities.ts";

/**
 * The library's own error copies its line a character at a time, which takes a gigabyte for a file that is cut off in a large
 * embedded picture. This uses the library's inner class to replace that error, so package.json pins its version.
 */
class SvgParser extends Parser {
  override error(problem: string): never {
    // The compiler allows brackets on a private member, and still checks its type.
    // biome-ignore lint/complexity/useLiteralKeys: as above
    const { string, charIndex } = this["scanner"];
    const before = string.slice(0, charIndex);
    const place = `line ${countOf(before, "\n") + 1}, column ${charIndex - before.lastIndexOf("\n")}`;
    const note = /entity isn't defined/.test(problem) ? ". An entity must be plain text in the file's own doctype" : "";
    throw corruptPicture("svg", `${problem.slice(0, 200)} (${place})${note}`);
  }
}

/** Makes a file's text ready for `parseRoot`, without changing its meaning or its line numbers. */
export function normalized(text: string): string {
  return (
    text
      // Templates often leave a blank line before the XML declaration, which XML forbids.
      .replace(/^\s*<\?xml\s[^>]*>/, (declaration) => declaration.replace(/./g, " "))
      // One emoji would make the parser keep a table of every character of the file.
      .replace(/[\ud800-\udbff][\udc00-\udfff]/g, (character) => `&#${character.codePointAt(0)};`)
  );
}

/** @throws HolmError if the XML is damaged, with the line and the column. */
export function parseRoot(text: string, limitFactor: number): XmlElement | null {
  try {
    const resolveUndefinedEntity = entityResolver(text, limitFactor);
    return new SvgParser(text, { includeOffsets: true, resolveUndefinedEntity }).document.root;
  } catch (error) {
    // Anything else is the stack overflowing, which each engine reports in its own way.
    throw error instanceof HolmError ? error : nestsTooDeeply({ place: "one of its elements" });
  }
}

export function countOf(text: string, part: string): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) count++;
  return count;
}
