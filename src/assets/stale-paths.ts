// Finds the files that a sheet, a map or a font names. Editors write paths that were true on the artist's machine on the
// day of the export, so a path that leads nowhere is the commonest fault of a real file.

import { describe } from "../error/describe.ts";
import { HolmError, messageOf } from "../error/holm-error.ts";
import { warnOnce } from "../error/warn.ts";
import { AssetFile, type PathRules, ReadFailure, resolvePath } from "./asset-file.ts";

const PICTURE_EXTENSION = /\.(a?png|jpe?g|gif|bmp|webp|tga|svgz?|ase|aseprite)$/i;
const ABSOLUTE_PATH = /^([\\/]|[a-z]:|file:)/i;

/** Somewhere that a named file may be. */
interface Place {
  readonly url: URL;
  /** The path was right, or the game redirected it there, so the place is used without a warning. */
  readonly isExpected?: boolean;
  /** The place is only a guess from the naming file's own name. */
  readonly isOwnName?: boolean;
}

/** For each naming file, its searches by path and the URLs that those paths lead to as they are written. */
const searches = /* @__PURE__ */ new WeakMap<
  AssetFile,
  { found: Map<string, Promise<AssetFile>>; named: Set<string> }
>();

/**
 * Finds and reads the file that `namedBy` refers to by `path`. It tries, in order: where the game redirects the path,
 * the path itself, its bare name beside `namedBy` and, for a picture, `namedBy`'s own name with the picture's extension.
 * Using either of the last two gives a warning. The result's `url` is where the file was found, and its `bytes()` reads
 * nothing again. It is cheap to ask for a path twice, or from several files of one asset.
 * @throws HolmError (as a rejection) with the code `missing-file`, which lists the places that were tried.
 */
export function findFile(namedBy: AssetFile, path: string): Promise<AssetFile> {
  const { found, named } = searches.get(namedBy) ?? { found: new Map(), named: new Set<string>() };
  searches.set(namedBy, { found, named });
  if (!found.has(path)) found.set(path, search(namedBy, path, named));
  return found.get(path);
}

async function search(namedBy: AssetFile, path: string, named: Set<string>): Promise<AssetFile> {
  const { rules } = namedBy.source;
  const places = placesOf(path, namedBy.url, rules);
  if (places.length === 0)
    throw new HolmError("missing-file", `${namedBy.name} asks for "${path}", which leads nowhere from it.`);
  for (const { url, isOwnName } of places) if (!isOwnName) named.add(url.href);
  const misses: [file: AssetFile, cause: unknown][] = [];
  for (const { url, isExpected, isOwnName } of places) {
    // With pages hero.png and hero2.png, the first must not stand in for the second. Nor must a file for one that it names.
    if (isOwnName && (named.has(url.href) || url.href === namedBy.url.href)) continue;
    const file = new AssetFile(url, namedBy.source, namedBy);
    try {
      if (isHtmlPage(await file.readAndKeep()))
        throw new Error("an HTML page came in its place, so it is probably missing.");
    } catch (cause) {
      misses.push([file, cause]);
      // A file that may well be there must not be replaced by another because a connection was lost.
      if (cause instanceof ReadFailure) throw notFound(namedBy, path, [[file, cause]]);
      continue;
    }
    if (misses.length > 0 || !isExpected) {
      const problem = misses.length > 0 ? "which cannot be read" : "an absolute path";
      const cure = "Correct the path, or give it in the game's redirect option.";
      const message = `${namedBy.name} asks for "${path}", ${problem}, so ${file.name} is used. ${cure}`;
      warnOnce(rules.run ?? namedBy.source, `${namedBy.url} ${path}`, message);
    }
    return file;
  }
  throw notFound(namedBy, path, misses);
}

/** Returns the places to try for a path in the file at `namedBy`, best first and each once. */
export function placesOf(path: string, namedBy: URL, rules: PathRules): Place[] {
  const places = new Map<string, Place>();
  const add = (to: string | URL, base: string | URL, kind: Omit<Place, "url"> = {}): void => {
    try {
      const url = resolvePath(to, base);
      if (!places.has(url.href)) places.set(url.href, { url, ...kind });
    } catch {
      // No relative path leads anywhere from a data URL.
    }
  };
  const isEmbedded = /^(data|blob):/.test(path);
  const isAbsolute = ABSOLUTE_PATH.test(path);
  const redirected = isEmbedded ? undefined : redirection(path, namedBy, rules);
  if (redirected !== undefined) add(redirected, rules.root ?? namedBy, { isExpected: true });
  if (!isAbsolute) add(path, namedBy, { isExpected: true });
  if (isEmbedded) return [...places.values()];
  const name = bareName(path);
  if (name) add(name, namedBy);
  // An absolute path works on one machine at most, so it comes after the bare name, which works everywhere. A Windows
  // network path is never tried, since a browser would take its first part for a host.
  if (isAbsolute && !rules.isForSite && !path.startsWith("\\\\")) add(path, namedBy);
  const extension = PICTURE_EXTENSION.exec(name)?.[0];
  const ownName = decoded(bareName(namedBy.pathname));
  // Unity's habit of adding .txt, as in hero.atlas.txt, is no part of the name.
  const stem = ownName.replace(/(\.\w+)?\.txt$|\.\w+$/i, "");
  if (extension) add(stem.toLowerCase().endsWith(extension) ? stem : stem + extension, namedBy, { isOwnName: true });
  return [...places.values()];
}

function redirection(path: string, namedBy: URL, { redirect, root }: PathRules): string | URL | undefined {
  if (!redirect) return undefined;
  const key = [path, path.replaceAll("\\", "/"), bareName(path)].find((each) => Object.hasOwn(redirect, each));
  const to = typeof redirect === "function" ? redirect(path, pathFrom(root, namedBy)) : key && redirect[key];
  if (!to || typeof to === "string" || to instanceof URL) return to || undefined;
  throw new HolmError("bad-game", `redirect gives ${describe(to)} for "${path}". Give a path, a URL or undefined.`);
}

/** A file's path from the game's root, which is the same on every platform, or its URL if it is not under the root. */
function pathFrom(root: string | URL | undefined, { href }: URL): string {
  const folder = folderOf(root);
  return folder && href.startsWith(folder) ? decoded(href.slice(folder.length)) : href;
}

/** The URL of the folder that a root is or is in, or `null`. `URL.canParse` is newer than the browsers that holm supports. */
function folderOf(root: string | URL | undefined): string | null {
  try {
    return new URL(".", root).href;
  } catch {
    return null;
  }
}

function bareName(path: string): string {
  const isUrl = /^(https?|file):/.test(path);
  const name =
    (isUrl ? path.split(/[?#]/)[0] : path)
      .replace(/^[a-z]:/i, "")
      .split(/[\\/]/)
      .pop() ?? "";
  return isUrl ? decoded(name) : name;
}

function decoded(escaped: string): string {
  try {
    return decodeURIComponent(escaped);
  } catch {
    return escaped;
  }
}

/** A host that answers every unknown path with its index page does not always give that page's content type. */
function isHtmlPage(bytes: Uint8Array): boolean {
  return /^\s*<(!doctype html|html)\b/i.test(new TextDecoder().decode(bytes.subarray(0, 64)));
}

function notFound(namedBy: AssetFile, path: string, [[first, cause], ...others]: [AssetFile, unknown][]): HolmError {
  const also = others.map(([file, reason]) => ` Also tried ${file.name}: ${messageOf(reason)}`).join("");
  const message = `Cannot read ${first.name}, which ${namedBy.name} asks for: ${messageOf(cause)}${also}`;
  const note = ABSOLUTE_PATH.test(path) ? `${namedBy.name} asks for "${path}", an absolute path. ` : "";
  return new HolmError("missing-file", note + message, { cause });
}
