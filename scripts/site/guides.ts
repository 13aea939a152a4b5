// The Markdown pages: docs/*.md, the README and CONTRIBUTING.

import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { escapeHtml } from "../../src/cli/page.ts";
import { firstSentence, type Linker, renderMarkdown, type Section, sectionsOf, targetOf } from "./markdown.ts";
import type { Link, Page, Part } from "./page.ts";
import { inRepository, readText } from "./repository.ts";

/** The page whose headings and links give the navigation its groups and its order. */
const INDEX = "docs/README.md";

const SPECIAL_NAMES: Record<string, string> = { [INDEX]: "index", "README.md": "about" };

interface Guide extends Link {
  /** Its path in the repository. */
  file: string;
  text: string;
  sections: Section[];
}

function readGuide(file: string): Guide {
  const text = readText(file);
  const sections = sectionsOf(text);
  const heading = sections.find(({ level }) => level > 0)?.text ?? file;
  const path = `guides/${SPECIAL_NAMES[file] ?? basename(file, ".md").toLowerCase()}.html`;
  // The README's heading is only the project's name, which would say nothing in the site's navigation.
  return { file, text, sections, path, title: file === "README.md" ? `About ${heading}` : heading };
}

export class Guides {
  readonly #byFile = new Map<string, Guide>();
  /** The guides that the index links to, in its order. */
  readonly #listed: Guide[] = [];
  readonly navigation: Part;

  constructor() {
    const docs = readdirSync(inRepository("docs")).filter((name) => name.endsWith(".md"));
    for (const file of ["README.md", "CONTRIBUTING.md", ...docs.map((name) => `docs/${name}`)]) {
      this.#byFile.set(file, readGuide(file));
    }
    const { path, sections } = readGuide(INDEX);
    // A link in the index's opening words is no part of the navigation.
    const groups = sections
      .filter(({ level }) => level > 1)
      .map(({ text, links }) => ({ title: text, links: links.flatMap((href) => this.#list(href)) }));
    this.navigation = { title: "Guides", path, groups: groups.filter(({ links }) => links.length > 0) };
  }

  /** Gives a guide its place in the order at the first link to it. */
  #list(href: string): Guide[] {
    const guide = this.#byFile.get(targetOf(INDEX, href)?.path ?? "");
    if (!guide || guide.file === INDEX || this.#listed.includes(guide)) return [];
    this.#listed.push(guide);
    return [guide];
  }

  /** The path in the site of a file of the repository, if that is a guide or the guides' folder. */
  pathOf(file: string): string | undefined {
    return this.#byFile.get(file === "docs" ? INDEX : file)?.path;
  }

  /** The pages, in the index's order. `linkerFor` resolves the links of the Markdown file that it is given. */
  pages(linkerFor: (file: string) => Linker): Page[] {
    return [...new Set([...this.#listed, ...this.#byFile.values()])].map((guide) => {
      const { file, text, sections, path, title } = guide;
      return {
        path,
        title,
        description: firstSentence(sections[0].prose),
        body: renderMarkdown(text, linkerFor(file)) + this.#neighbours(guide),
        outline: sections.filter(({ level }) => level === 2 || level === 3),
        // The index only repeats the other pages' titles, so it would be a second result for everything.
        entries: (file === INDEX ? [] : sections).map(({ id, text, level, prose, code }) =>
          level > 1
            ? { kind: "guide", url: `${path}#${id}`, title: text, within: title, prose, code }
            : { kind: "guide", url: path, title, prose, code },
        ),
      };
    });
  }

  #neighbours(guide: Guide): string {
    const place = this.#listed.indexOf(guide);
    const link = (rel: string, label: string, to?: Guide): string =>
      to ? `<a rel="${rel}" href="/${to.path}"><small>${label}</small>${escapeHtml(to.title)}</a>` : "";
    const links = link("prev", "Previous", this.#listed[place - 1]) + link("next", "Next", this.#listed[place + 1]);
    return `<nav class="neighbours" aria-label="More guides">${links}</nav>`;
  }
}
