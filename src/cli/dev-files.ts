// Serves the files in a game's folder for `holm dev`, and says where a built site would differ.

import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { dirname, isAbsolute, join, relative } from "node:path";
import { ASSET_HEADER, OUTSIDE_THE_FOLDER } from "../platform/browser/dev/site-rules.ts";
import { nearestPath } from "../platform/node/files.ts";
import { madeUpMapList } from "../platform/node/map-list.ts";
import { type RequestHandler, send } from "./local-server.ts";
import { findIcon } from "./own-page.ts";

/** Serves a folder. `onUse` is told of each file that a page asks for, whether or not it exists. */
export function gameFolderHandler(folder: string, onUse: (file: string) => void): RequestHandler {
  const warned = new Set<string>();
  return (path: string, request: IncomingMessage, response: ServerResponse) => {
    const file = join(folder, path);
    const isAsset = ASSET_HEADER in request.headers;
    if (isServed(folder, file)) onUse(file);
    const real = existsSync(file) ? realpathSync(file) : null;
    if (real && isServed(folder, file) && isServed(folder, real) && statSync(real).isFile()) {
      if (!isAsset && !path.startsWith("public/") && path !== findIcon(folder) && !warned.has(path)) {
        warned.add(path);
        console.warn(`${path} is not one of the game's assets, so holm build may leave it out. Move it into public/.`);
      }
      send(response, file, readFileSync(real));
      return;
    }
    const parent = dirname(file);
    const isInServed = isServed(folder, file) && existsSync(parent) && isServed(folder, realpathSync(parent));
    const list = !real && isInServed && madeUpMapList(file);
    if (list) {
      send(response, file, list);
      return;
    }
    const hint = [isAsset && whyNotServed(folder, file), !real && nearestFileHint(folder, file)]
      .filter(Boolean)
      .join(" ");
    if (hint) response.setHeader("holm-hint", encodeURIComponent(hint));
    send(response, "error.txt", "Not found.", 404);
  };
}

/** Only what is inside the game's folder is served, and nothing hidden there, such as .env or .git. */
function isServed(folder: string, file: string): boolean {
  const inside = relative(folder, file);
  return !isAbsolute(inside) && !inside.split(/[\\/]/).some((name) => name.startsWith("."));
}

function whyNotServed(folder: string, file: string): string | null {
  if (!isServed(folder, file)) return "holm dev serves nothing whose name, or whose folder's name, starts with a dot.";
  if (existsSync(file)) {
    return statSync(file).isFile()
      ? `It is a link to a file that is hidden or ${OUTSIDE_THE_FOLDER}`
      : "It is a folder.";
  }
  // A browser drops each ".." that climbs above the site, so "../a.png" arrives here as "a.png".
  const path = relative(folder, file);
  for (let above = folder; above !== dirname(above); above = dirname(above)) {
    if (existsSync(join(dirname(above), path))) return `It is ${OUTSIDE_THE_FOLDER}`;
  }
  return null;
}

function nearestFileHint(folder: string, file: string): string | null {
  const near = nearestPath(file);
  return near && isServed(folder, near) ? `Did you mean ${relative(folder, near)}?` : null;
}
