// Works out the files of a game's static site.

import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import type { Game } from "../engine/run/game.ts";
import { playerRange } from "../engine/run/player-options.ts";
import { HolmError } from "../error/holm-error.ts";
import { buildHash } from "./build-hash.ts";
import { checkSdk } from "./colyseus-sdk.ts";
import { compileForPage, importsOnline } from "./compile-game.ts";
import { loadLocalAssets, recordingReader } from "./game-files.ts";
import { importPageGame } from "./import-game.ts";
import { licenceNotices } from "./notices.ts";
import { filesNamedBy, findIcon, PAGE_FILE, readOwnPage } from "./own-page.ts";
import { GAME_STYLES, gamePage } from "./page.ts";
import { bundleForPage, siteStarter } from "./page-bundle.ts";
import { addServiceWorker, WORKER_FILE } from "./service-worker.ts";
import { webApp } from "./web-app.ts";
import type { SiteFiles } from "./write-site.ts";

export interface Site {
  files: SiteFiles;
  /** The paths of the page and the code that a player needs before anything can happen. */
  firstDownload: string[];
  /** What may go wrong with the site, for the user to read. */
  warnings: string[];
  /** The hash of the game's code, its assets and holm's version, which the page of an online game sends to its server. */
  build: string;
  /** The game, as Node loaded it. */
  game: Game;
}

/**
 * Every URL in the site is relative, so it works from any folder of any server. An `offline` site can be installed, and
 * plays with no network after one visit. An `online` site starts in the lobby, unless the game imports holm/online itself.
 */
export async function buildSite(entry: string, { offline = false, online = false } = {}): Promise<Site> {
  const folder = dirname(entry);
  const gameFiles = new Map<string, Uint8Array>();
  const stalePaths = new Set<string>();
  const read = recordingReader(folder, gameFiles, stalePaths);
  const warnings: string[] = [];
  const [ownPage, icon] = [readOwnPage(folder, (warning) => warnings.push(warning)), findIcon(folder)];
  const { game, pageGlobals } = await importPageGame(entry, read);
  if (online) playerRange(game);
  await loadLocalAssets(game, folder, read);
  const code = await compileForPage(entry, "production");
  const build = buildHash(entry, code, gameFiles);
  const hasOwnLobby = importsOnline(entry, code);
  if (online || hasOwnLobby) checkSdk();
  if (icon) gameFiles.set(icon, readFileSync(join(folder, icon)));
  const bundle = await bundleForPage(
    entry,
    code,
    siteStarter(online || hasOwnLobby ? build : null, online && !hasOwnLobby),
  );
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
  return { files, firstDownload, warnings: [...warnings, ...warningsOf(game, pageGlobals, missing)], build, game };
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

/** Whatever else the game loads as it runs. The paths keep their `public/`, as they do under `holm dev`. */
function publicFiles(folder: string): [string, Uint8Array][] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => !path.split(sep).some((name) => name.startsWith(".")) && statSync(join(folder, path)).isFile())
    .map((path) => [`public/${path.replaceAll(sep, "/")}`, readFileSync(join(folder, path))]);
}
