// Finds the files that a game's assets are made of, by loading them.

import { isAbsolute, relative, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Asset, AssetSource } from "../assets/asset.ts";
import type { ReadFile } from "../assets/asset-file.ts";
import { loadAssets } from "../assets/load-assets.ts";
import type { Game } from "../engine/run/game.ts";
import { isLater } from "../engine/run/needs.ts";
import { HolmError } from "../error/holm-error.ts";
import { absolutePathProblem, OUTSIDE_THE_FOLDER, pathOfAsset } from "../platform/browser/dev/site-rules.ts";
import { readUrl } from "../platform/node/files.ts";

/** Reads files, and keeps each local one in `files` under its path in the site. The paths that fail go in `missing`. */
export function recordingReader(folder: string, files: Map<string, Uint8Array>, missing: Set<string>): ReadFile {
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
export async function loadLocalAssets(
  { assets = {}, root, redirect }: Game,
  folder: string,
  read: ReadFile,
): Promise<void> {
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
