import { existsSync, readFileSync } from "node:fs";
import type { Server } from "node:http";
import { join } from "node:path";
import { send, serveLocally } from "../../src/cli/local-server.ts";

const PREFIX = "some one/games/";

/** Serves a folder from a sub-path, and nothing from anywhere else, as itch.io and GitHub Pages do. */
export async function serveFromSubPath(folder: string): Promise<{ url: string; server: Server }> {
  const { url, server } = await serveLocally((path, _, response) => {
    const file = join(folder, path.slice(PREFIX.length) || "index.html");
    if (path.startsWith(PREFIX) && existsSync(file)) send(response, file, readFileSync(file));
    else send(response, "error.txt", "Not found.", 404);
  }, 0);
  return { url: url + PREFIX, server };
}
