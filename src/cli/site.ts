// Works out the files of a game's static site.

import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Asset, AssetSource } from "../assets/asset.ts";
import type { ReadFile } from "../assets/asset-file.ts";
import { loadAssets } from "../assets/load-assets.ts";
import type { Game } from "../engine/run/game.ts";
import { isLater } from "../engine/run/needs.ts";
import { HolmError } from "../error/holm-error.ts";
import { absolutePathProblem, OUTSIDE_THE_FOLDER, pathOfAsset } from "../platform/browser/dev/site-rules.ts";
import { readUrl } from "../platform/node/files.ts";
import { importPageGame } from "./import-game.ts";
import { licenceNotices } from "./notices.ts";
import { filesNamedBy, findIcon, PAGE_FILE, readOwnPage } from "./own-page.ts";
import { GAME_STYLES, gamePage } from "./page.ts";
import { bundleForPage } from "./page-bundle.ts";
import { addServiceWorker, WORKER_FILE } from "./service-worker.ts";
import { webApp } from "./web-app.ts";
import type { SiteFiles } from "./write-site.ts";

export interface Site {
  files: SiteFiles;
  /** The paths of the page and the code that a player needs before anything can happen. */
  firstDownload: string[];
  /** What may go wrong with the site, for the user to read. */
  warnings: string[];
}

/**
 * Every URL in the site is relative, so it works from any folder of any server. An `offline` site can be installed, and
 * plays with no network after one visit.
 */
export async function buildSite(entry: string, { offline = false } = {}): Promise<Site> {
  const folder = dirname(entry);
  const gameFiles = new Map<string, Uint8Array>();
  const stalePaths = new Set<string>();
  const read = recordingReader(folder, gameFiles, stalePaths);
  const warnings: string[] = [];
  const [ownPage, icon] = [readOwnPage(folder, (warning) => warnings.push(warning)), findIcon(folder)];
  const { game, pageGlobals } = await importPageGame(entry, read);
  await loadLocalAssets(game, folder, read);
  if (icon) gameFiles.set(icon, readFileSync(join(folder, icon)));
  const bundle = await bundleForPage(entry, "production");
  const title = game.title ?? basename(folder);
  const app = offline ? await webApp(title, game, icon, gameFiles) : null;
  const hasStyles = bundle.files.has(GAME_STYLES);
  const page = { hasStyles, ownPage, links: { icon, ...app?.links }, preloads: bundle.firstScripts.slice(1) };
  const files: SiteFiles = new Map<string, string | Uint8Array>([
    [PAGE_FILE, gamePage(title, page)],
    ["holm-notices.txt", licenceNotices(bundle.sources)],
    ...bundle.files,
    ...(app?.files ?? []),
  ]);
  for (const [path, contents] of [...gameFiles, ...publicFiles(join(folder, "public"))]) {
    if ((files.has(path) && /^(index\.html|holm-.*)$/.test(path)) || (offline && path === WORKER_FILE)) {
      throw new HolmError(
        "name-taken",
        `The site needs the name ${path} for a file of its own. Rename the game's file.`,
      );
    }
    files.set(path, contents);
  }
  if (offline) addServiceWorker(files, stalePaths, (head) => gamePage(title, { ...page, head }));
  const firstDownload = [PAGE_FILE, ...(hasStyles ? [GAME_STYLES] : []), ...bundle.firstScripts];
  const missing = filesNamedBy(ownPage ?? "").filter((path) => !files.has(path));
  return { files, firstDownload, warnings: [...warnings, ...warningsOf(game, pageGlobals, missing)] };
}

/** `pageGlobals` is what the game read of a page as it loaded, and `missing` is what its page loads and the site lacks. */
function warningsOf({ id, title }: Game, pageGlobals: string[], missing: string[]): string[] {
  const warnings = missing.map(
    (path) =>
      `${PAGE_FILE} loads ${path}, which is not in the site. Put the file in public/, and give its address as "public/${basename(path)}".`,
  );
  if (id === undefined && title === undefined) {
    warnings.push(
      "The game has no id or title, so it shares its saved data with every other such game on its origin, and all games on itch.io have one origin. Give defineGame an id that no other game has.",
    );
  }
  if (pageGlobals.length > 0) {
    warnings.push(
      `The game reads ${pageGlobals.join(", ")} as it loads, and the build had only stand-ins. If that decides which assets it lists, keep them all in public/.`,
    );
  }
  return warnings;
}

/** Reads files, and keeps each local one in `files` under its path in the site. The paths that fail go in `missing`. */
function recordingReader(folder: string, files: Map<string, Uint8Array>, missing: Set<string>): ReadFile {
  return async (url) => {
    if (url.protocol !== "file:") return readUrl(url);
    const path = relative(folder, fileURLToPath(url)).replaceAll(sep, "/");
    try {
      const bytes = await readUrl(url);
      if (isAbsolute(path) || path.split("/")[0] === "..") throw new Error(`it is ${OUTSIDE_THE_FOLDER}`);
      files.set(path, bytes.slice());
      return bytes;
    } catch (error) {
      missing.add(path);
      throw error;
    }
  };
}

/** Loading the assets finds the other files that they name, such as a map's pictures, and shows that all can be read. */
async function loadLocalAssets({ assets = {}, root, redirect }: Game, folder: string, read: ReadFile): Promise<void> {
  const problem = absolutePathProblem(assets);
  if (problem) throw new HolmError("bad-asset", problem);
  const local = Object.entries(assets).filter(([, source]) => {
    const path = pathOfAsset(source);
    return !/^https?:/.test(`${path}`) && !(typeof path === "string" && /^https?:/.test(`${root}`));
  });
  await loadAssets(withLaterInTurn(local), root ?? pathToFileURL(folder + sep), read, { redirect, isForSite: true });
}

/** A game's `later` assets may not fit in memory together, so each is decoded by itself and then dropped. */
function withLaterInTurn(sources: [string, AssetSource][]): Record<string, AssetSource> {
  let last: Promise<unknown> = Promise.resolve();
  const inTurn = ({ path, load }: Asset<unknown>): Asset<void> => ({
    path,
    load(file) {
      const done = last.then(async () => void (await load(file)));
      last = done.catch(() => {});
      return done;
    },
  });
  return Object.fromEntries(sources.map(([name, source]) => [name, isLater(source) ? inTurn(source) : source]));
}

/** Whatever else the game loads as it runs. The paths keep their `public/`, as they do under `holm dev`. */
function publicFiles(folder: string): [string, Uint8Array][] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => !path.split(sep).some((name) => name.startsWith(".")) && statSync(join(folder, path)).isFile())
    .map((path) => [`public/${path.replaceAll(sep, "/")}`, readFileSync(join(folder, path))]);
}
