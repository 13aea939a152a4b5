import { posix } from "node:path";
import Slugger from "github-slugger";
import MarkdownIt from "markdown-it";
import { escapeHtml } from "../../src/cli/page.ts";
import { codeBlock } from "./highlight.ts";
import type { Heading } from "./page.ts";

type Token = ReturnType<MarkdownIt["parse"]>[number];

/** A heading and what follows it, up to the next heading of any level. */
export interface Section extends Heading {
  /** Its prose, as plain text. */
  prose: string;
  /** The text of its blocks of code. */
  code: string;
  /** The targets of its links and pictures, as they are written. */
  links: string[];
}

export interface Linker {
  /** The URL to use for a link or a picture. */
  link(href: string): string;
  /** The URL of the page about what a span of code names, if there is one. */
  code(text: string): string | undefined;
}

const HTML_URL = /(?<=\s(?:href|src)=")[^"]*/g;

const markdown = new MarkdownIt({ html: true });
Object.assign(markdown.renderer.rules, {
  fence: (tokens, i) => codeBlock(tokens[i].content, tokens[i].info.trim()),
  table_open: () => '<div class="table" tabindex="0"><table>',
  table_close: () => "</table></div>",
  heading_close: (tokens, i) => `${permalink(tokens[i - 2].attrGet("id") ?? "")}</${tokens[i].tag}>\n`,
} satisfies MarkdownIt["renderer"]["rules"]);

/** The link beside a heading that leads to the heading itself. */
export function permalink(id: string): string {
  return `<a class="permalink" href="#${escapeHtml(id)}" aria-label="Link to this heading"></a>`;
}

/** Headings get the ids that GitHub gives them, so that one link works both there and on the site. */
function parse(text: string): Token[] {
  const [tokens, slugger] = [markdown.parse(text, {}), new Slugger()];
  for (const [i, token] of tokens.entries()) {
    if (token.type === "heading_open") token.attrSet("id", slugger.slug(plainText(tokens[i + 1])));
  }
  return tokens;
}

function plainText({ type, content, children }: Token): string {
  if (type === "inline") return (children ?? []).map(plainText).join("");
  return type === "softbreak" ? " " : type === "text" || type === "code_inline" ? content : "";
}

function linksOf(token: Token): string[] {
  if (token.type.startsWith("html_")) return token.content.match(HTML_URL) ?? [];
  const url = token.attrGet("href") ?? token.attrGet("src");
  return url === null ? (token.children ?? []).flatMap(linksOf) : [url];
}

/** The sections of a document. Text before any heading is a section of level 0. */
export function sectionsOf(text: string): Section[] {
  const tokens = parse(text);
  const sections: Section[] = [];
  for (const [i, token] of tokens.entries()) {
    const isHeading = token.type === "heading_open";
    if (isHeading || i === 0) {
      const [text, level] = isHeading ? [plainText(tokens[i + 1]), Number(token.tag[1])] : ["", 0];
      sections.push({ id: token.attrGet("id") ?? "", text, level, prose: "", code: "", links: [] });
    }
    const section = sections[sections.length - 1];
    section.links.push(...linksOf(token));
    if (token.type === "fence") section.code += token.content;
    else if (token.type === "inline" && tokens[i - 1].type !== "heading_open") {
      section.prose = `${section.prose} ${plainText(token)}`.trim();
    }
  }
  return sections;
}

/** Where a link in `file` leads, as a path from the repository's root. It is `null` for a link to another site. */
export function targetOf(file: string, href: string): { path: string; anchor: string } | null {
  if (/^([a-z]+:|\/\/)/i.test(href)) return null;
  const [path, anchor = ""] = href.split("#").map(decodeURIComponent);
  return { path: path ? posix.join(posix.dirname(file), path).replace(/\/$/, "") : file, anchor };
}

export function renderMarkdown(text: string, linker: Linker): string {
  const tokens = parse(text);
  for (const [i, token] of tokens.entries()) addLinks(token, linker, tokens[i - 1]?.type !== "heading_open");
  return markdown.renderer.render(tokens, markdown.options, {});
}

function addLinks(token: Token, linker: Linker, mayLinkCode: boolean): void {
  if (token.type.startsWith("html_")) token.content = token.content.replace(HTML_URL, (href) => linker.link(href));
  for (const attribute of token.attrs ?? []) {
    if (attribute[0] === "href" || attribute[0] === "src") attribute[1] = linker.link(attribute[1]);
  }
  const url = token.type === "code_inline" && mayLinkCode && linker.code(token.content);
  if (url) {
    token.type = "html_inline";
    token.content = `<a href="${escapeHtml(url)}"><code>${escapeHtml(token.content)}</code></a>`;
  }
  let openLinks = 0;
  for (const child of token.children ?? []) {
    if (child.tag === "a") openLinks += child.nesting;
    addLinks(child, linker, mayLinkCode && openLinks === 0);
  }
}

/** The start of some plain text, up to the end of its first sentence. */
export function firstSentence(text: string): string {
  return /^.*?\.(?=\s+[A-Z`]|$)/s.exec(text)?.[0] ?? text;
}
