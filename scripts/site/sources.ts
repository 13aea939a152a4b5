// Puts on the site the other files of the repository that the guides link to.

import { readdirSync, readFileSync } from "node:fs";
import { extname } from "node:path";
import { escapeHtml } from "../../src/cli/page.ts";
import { codeBlock } from "./highlight.ts";
import type { Files, Page } from "./page.ts";
import { inRepository, readText, statOf } from "./repository.ts";

/** Extensions of the files that are shown as highlighted text. Any other file is copied as it is. */
const TEXT = ["", ".ts", ".js", ".cjs", ".json", ".md", ".txt", ".css", ".html"];

export class Sources {
  readonly pages = new Map<string, Page>();
  readonly copies: Files = new Map();

  /** Adds a file, or a folder with all that is in it, and returns its path in the site. */
  add(file: string): string {
    const stats = statOf(file);
    if (stats?.isFile() && !TEXT.includes(extname(file))) {
      this.copies.set(`files/${file}`, () => readFileSync(inRepository(file)));
      return `files/${file}`;
    }
    // Some hosts do not serve a name that starts with a dot.
    const path = `source/${file.replace(/(^|\/)\./g, "$1dot-")}.html`;
    // A missing file is left as a broken link, for the tests to name, so that a draft can still be read.
    if (stats && !this.pages.has(path)) {
      const contents = stats.isFile() ? codeBlock(readText(file), extname(file).slice(1)) : this.#listing(file);
      this.pages.set(path, { path, title: file, body: `<h1 class="path">${escapeHtml(file)}</h1>${contents}` });
    }
    return path;
  }

  #listing(folder: string): string {
    const items = readdirSync(inRepository(folder)).map(
      (name) => `<li><a href="/${encodeURI(this.add(`${folder}/${name}`))}"><code>${escapeHtml(name)}</code></a></li>`,
    );
    return `<ul>${items.join("")}</ul>`;
  }
}
