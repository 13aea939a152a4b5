// Reads the index.html and the icon that may be beside a game.

import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { HolmError } from "../error/holm-error.ts";
import { decodeText } from "../text-file/decode-text.ts";
import { isBuildOutput } from "./write-site.ts";

export const PAGE_FILE = "index.html";
/** In order of preference. */
export const ICON_FILES = ["icon.png", "icon.svg", "favicon.ico"];

/** A start tag. Its name and those of its attributes are in lower case. */
export interface Tag {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly source: string;
  readonly index: number;
}

const ATTRIBUTES = `(?:"[^"]*"|'[^']*'|[^'">])*`;
/** A comment, an element whose contents are not tags of the page, or any other start tag. */
const TOKEN = new RegExp(
  `<!--.*?-->|<(script|style|title|textarea|svg)(?=[\\s>])(${ATTRIBUTES})>.*?</\\1\\s*>|<([a-z][^\\s/>]*)(${ATTRIBUTES})>`,
  "gis",
);
const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;

/** The start tags of a page, without those in comments, scripts and inline SVG. */
export function tagsOf(html: string): Tag[] {
  return [...html.matchAll(TOKEN)].flatMap((match) => {
    const [name, text] = [match[1] ?? match[3], match[2] ?? match[4]];
    if (!name) return [];
    const attributes = new Map<string, string>();
    for (const [, key, ...values] of text.matchAll(ATTRIBUTE)) attributes.set(key.toLowerCase(), values.join(""));
    return [{ name: name.toLowerCase(), attributes, source: match[0], index: match.index }];
  });
}

/** The encoding that a tag declares, if it is a `<meta>` that does. */
function charsetOf({ name, attributes }: Tag): string | undefined {
  if (name !== "meta") return undefined;
  const isContentType = attributes.get("http-equiv")?.toLowerCase() === "content-type";
  return isContentType ? /charset=([\w-]+)/i.exec(attributes.get("content") ?? "")?.[1] : attributes.get("charset");
}

function isFile(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
}

/** The name of the icon in a game's folder, or `null`. */
export function findIcon(folder: string): string | null {
  return ICON_FILES.find((name) => isFile(join(folder, name))) ?? null;
}

/**
 * The text of the index.html in a game's folder, without any declaration of its encoding. It is `null` if there is no
 * such file, if a build wrote it there, or if it is meant for a bundler, which `warn` is told of.
 * @throws HolmError if its encoding is unknown, or if its `#game` is an element that cannot hold a game.
 */
export function readOwnPage(folder: string, warn: (message: string) => void): string | null {
  const file = join(folder, PAGE_FILE);
  if (!isFile(file) || isBuildOutput(folder, PAGE_FILE)) return null;
  let html = decodePage(readFileSync(file));
  const bundled = tagsOf(html).map(bundledScriptOf).find(Boolean);
  if (bundled) {
    const cause = `${PAGE_FILE} is left out, since it runs ${bundled} and so seems to be meant for a bundler.`;
    warn(`${cause} To use the page, remove that script, or put it in public/ if it is plain JavaScript with no holm.`);
    return null;
  }
  for (const tag of tagsOf(html).reverse()) {
    if (tag.attributes.get("id") === "game" && /^(canvas|iframe|img)$/.test(tag.name)) {
      const cause = `In ${PAGE_FILE}, id="game" is on a <${tag.name}>, which shows nothing that is put in it.`;
      throw new HolmError("bad-page", `${cause} Make it a <div>: holm adds a canvas of its own.`);
    }
    if (charsetOf(tag) !== undefined) html = html.slice(0, tag.index) + html.slice(tag.index + tag.source.length);
  }
  return html;
}

/** What a tag runs, if that is an entry point for a bundler such as Vite, whose index.html is also beside the game. */
function bundledScriptOf({ name, attributes, source }: Tag): string | undefined {
  if (name !== "script" || attributes.get("type") !== "module") return undefined;
  if (/\bfrom\s*["'](holm|\.\/[^"']*\.ts)["']/.test(source)) return "a script that imports holm or TypeScript";
  return filesNamedBy(source).find((path) => !/^\/?(public\/|holm-)/.test(path));
}

/** A declared encoding counts only if the bytes are not Unicode, since editors convert a file and leave its `<meta>`. */
function decodePage(bytes: Buffer): string {
  const guess = decodeText(bytes, null);
  const label = tagsOf(guess).map(charsetOf).find(Boolean);
  if (!label || /^utf-?8/i.test(label)) return decodeText(bytes, PAGE_FILE);
  if (/^utf/i.test(label) || bytes.includes(0) || Buffer.from(bytes.toString()).equals(bytes)) return guess;
  try {
    const decoder = new TextDecoder(label);
    return decoder.encoding === "windows-1252" ? guess : decodeText(decoder.decode(bytes));
  } catch (cause) {
    const message = `Cannot read ${PAGE_FILE} in the encoding "${label}". Save it as UTF-8.`;
    throw new HolmError("unknown-encoding", message, { cause });
  }
}

/** The paths of the scripts, styles, pictures and media that a page loads from its own site. */
export function filesNamedBy(html: string): string[] {
  const site = "https://site.invalid/folder/";
  const paths = tagsOf(html).flatMap(({ name, attributes }) => {
    const address = attributes.get(name === "link" ? "href" : "src");
    if (!address || !URL.canParse(address, site)) return [];
    const { origin, pathname } = new URL(address, site);
    if (!site.startsWith(`${origin}/`)) return [];
    const path = pathname.replace(/^\/folder\//, "");
    return path.replace(/(%[\da-f]{2})+/gi, (escaped) => Buffer.from(escaped.replaceAll("%", ""), "hex").toString());
  });
  return [...new Set(paths)].filter(Boolean);
}
