import { fileURLToPath } from "node:url";
import { SERVER_LIMITS } from "../../src/cli/serve/limits.ts";
import { startServer } from "../../src/cli/serve/match-server.ts";
import { buildSite } from "../../src/cli/site.ts";
import { describeGame } from "../../src/online/protocol/messages.ts";
import type { Example } from "../gallery/example.ts";

/** Serves an example to this computer as `holm serve` does, on any free port, and returns its address. A process can serve one. */
export async function serveOnline({ entry }: Example): Promise<string> {
  const { files, game, build } = await buildSite(fileURLToPath(entry), { online: true });
  const alone = { redis: null, publicAddress: null, proxies: 0, results: null, limits: SERVER_LIMITS };
  const server = await startServer({ ...alone, files, game: describeGame(game, build), port: 0, address: "127.0.0.1" });
  return server.url;
}
