import { fileURLToPath } from "node:url";
import { devSite } from "../../src/cli/dev-site.ts";
import { type RequestHandler, send } from "../../src/cli/local-server.ts";
import type { Site } from "./site.ts";

/** Serves the site for someone who is editing it: examples play as under `holm dev`, and guides are read at each visit. */
export function siteHandler(site: Site): RequestHandler {
  const games = new Map(site.examples.map(({ name, entry }) => [name, devSite(fileURLToPath(entry))]));
  let files = site.files();
  return async (requested, request, response) => {
    const [, name = "", rest = ""] = /^play\/([^/]+)\/(.*)$/s.exec(requested) ?? [];
    const game = games.get(name);
    if (game) return game(rest === "index.html" ? "" : rest, request, response);
    const path = requested.replace(/(^|\/)$/, "$1index.html");
    if (/^(index\.html|(guides|examples|source)\/.*\.html)$/.test(path)) files = site.files();
    const contents = files.get(path);
    if (contents) send(response, path, await contents());
    else send(response, "error.txt", "Not found.", 404);
  };
}
