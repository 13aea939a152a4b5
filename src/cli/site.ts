// What a game's static site holds.

import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { loadAssets } from "../assets/load-assets.ts";
import type { Game } from "../engine/run/game.ts";
import { HolmError } from "../error/holm-error.ts";
import { readUrl } from "../platform/node/files.ts";
import { bundleForPage, type PageBundle } from "./bundle.ts";
import { noticesOf } from "./notices.ts";
import { escapeHtml, gamePage } from "./page.ts";

export interface Site {
  /** By their paths in the site, with forward slashes. */
  files: Map<string, string | Uint8Array>;
  /** The page and the code that a player needs before anything can happen. */
  firstDownload: string[];
}

/** Every address in it is relative, so it works from any folder of any server. */
export async function siteOf(entry: string, game: Game): Promise<Site> {
  const folder = dirname(entry);
  const own = [...(await assetFiles(game, folder)), ...publicFiles(join(folder, "public"))];
  const bundle = await bundleForPage(entry, "platform/browser/start", { minify: true, legalComments: "none" });
  const firstCode = staticImports(bundle, "holm-game.js");
  const preloads = firstCode.slice(1).map((name) => `<link rel="modulepreload" href="${escapeHtml(name)}">\n`);
  const files = new Map<string, string | Uint8Array>([
    ["index.html", gamePage(game.title ?? basename(folder), preloads.join(""))],
    ["holm-notices.txt", noticesOf(bundle, folder)],
  ]);
  for (const { path, contents } of bundle.outputFiles) files.set(basename(path), contents);
  for (const [path, contents] of own) {
    if (files.has(path) && /^(index\.html|holm-.*)$/.test(path)) {
      throw new HolmError(
        "name-taken",
        `The site needs the name ${path} for a file of its own. Rename the game's file.`,
      );
    }
    files.set(path, contents);
  }
  return { files, firstDownload: ["index.html", ...firstCode] };
}

/** A file of a bundle, and all that it imports at once rather than on demand. */
function staticImports({ metafile }: PageBundle, first: string): string[] {
  const found = new Set([first]);
  for (const name of found) {
    for (const { path, kind } of metafile.outputs[name]?.imports ?? []) {
      if (kind === "import-statement" && !URL.canParse(path)) found.add(basename(path));
    }
  }
  return [...found];
}

/** Loading the assets finds the files that they name, such as a map's pictures, and shows that all can be read. */
async function assetFiles(game: Game, folder: string): Promise<Map<string, Uint8Array>> {
  const files = new Map<string, Uint8Array>();
  const onDisk = Object.entries(game.assets ?? {}).filter(([name, source]) => {
    const path = typeof source === "string" || source instanceof URL ? source : source.path;
    if (typeof path === "string" && /^([\\/]|file:|\w:[\\/])/.test(path)) {
      throw new HolmError("bad-asset", `Asset "${name}" has the absolute path ${path}. Give it from the game's root.`);
    }
    return !/^https?:/.test(`${path}`) && !(typeof path === "string" && /^https?:/.test(`${game.root}`));
  });
  await loadAssets(Object.fromEntries(onDisk), game.root ?? pathToFileURL(folder + sep), async (url) => {
    const bytes = await readUrl(url);
    if (url.protocol !== "file:") return bytes;
    const path = relative(folder, fileURLToPath(url));
    if (isAbsolute(path) || path.split(sep)[0] === "..")
      throw new Error("it is outside the game's folder, and so the site. Move it inside.");
    files.set(path.replaceAll(sep, "/"), bytes.slice());
    return bytes;
  });
  return files;
}

/** Whatever else the game loads as it runs. They keep `public/` in their paths, as under `holm dev`. */
function publicFiles(folder: string): [string, Uint8Array][] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => !path.split(sep).some((name) => name.startsWith(".")) && statSync(join(folder, path)).isFile())
    .map((path) => [`public/${path.replaceAll(sep, "/")}`, readFileSync(join(folder, path))]);
}
