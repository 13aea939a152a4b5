import { isIP } from "node:net";
import { stop as stopBundler } from "esbuild";
import { describeGame } from "../../online/protocol/messages.ts";
import { type Arguments, type Command, usageError } from "../command.ts";
import { findGame } from "../find-game.ts";
import { SERVER_LIMITS, type ServerLimits } from "../serve/limits.ts";
import { logError } from "../serve/log.ts";
import { checkServerPackages } from "../serve/packages.ts";
import { compileResultModules } from "../serve/result-modules.ts";
import { ResultQueue } from "../serve/result-queue.ts";
import { stopOnSignals } from "../serve/signals.ts";
import { buildSite } from "../site.ts";

const DEFAULT_PORT = 4656;
const DAY_SECONDS = 86_400;
const { rooms, perAddress, matchSeconds, stopSeconds, resultSeconds } = SERVER_LIMITS;

function addressOf(host = "localhost"): string {
  if (host === "localhost") return "127.0.0.1";
  if (isIP(host) !== 0 && !host.includes("%")) return host;
  throw usageError(`--host takes an IP address of this computer, or 0.0.0.0 for every network, not "${host}".`);
}

function redisOf(text: string | undefined): URL | null {
  if (text === undefined) return null;
  const url = URL.canParse(text) ? new URL(text) : null;
  const isValid = url && /^rediss?:$/.test(url.protocol) && url.hostname && /^(\/\d*)?$/.test(url.pathname);
  if (isValid && !/%(?![\da-f]{2})/i.test(text)) return url;
  // The text is not repeated, since it may hold a password.
  throw usageError("--redis takes a URL such as redis://localhost:6379 or rediss://user:password@host:6380/0.");
}

/** A client uses the scheme that it reached the server with, so one that is given is dropped. */
function publicAddressOf(text: string | undefined): string | null {
  if (text === undefined) return null;
  const address = text.replace(/^(http|ws)s?:\/\/|\/+$/g, "");
  if (/^([\w.-]+|\[[\da-f:]+\])(:\d+)?(\/[\w.~-]+)*$/i.test(address)) return address;
  throw usageError(`--public-address takes a host, with any port and path, such as play.example.com/2, not "${text}".`);
}

function limitsOf(given: Arguments): ServerLimits {
  return {
    ...SERVER_LIMITS,
    rooms: given.number("rooms", 1) ?? rooms,
    perAddress: given.number("per-address", 1) ?? perAddress,
    matchSeconds: given.number("match-seconds", 1, DAY_SECONDS) ?? matchSeconds,
    stopSeconds: given.number("stop-seconds", 0, DAY_SECONDS) ?? stopSeconds,
    resultSeconds: given.number("result-seconds", 1, DAY_SECONDS) ?? resultSeconds,
  };
}

export default {
  takes: ["GAME"],
  flags: {
    port: { value: "N", short: "p", help: `The port of the site and its matches. The default is ${DEFAULT_PORT}.` },
    host: {
      value: "ADDRESS",
      help: "The IP address to listen on, or 0.0.0.0 for all. The default is this computer alone.",
    },
    redis: { value: "URL", help: "Share rooms with the other processes that use this Redis." },
    "public-address": {
      value: "ADDRESS",
      help: "With --redis, the host, port and path at which players reach this very process.",
    },
    proxies: {
      value: "N",
      help: "How many proxies in front add the client's address to X-Forwarded-For. The default is 0.",
    },
    results: {
      value: "FILE",
      help: "Replay each finished match, and give its result to this module's default export.",
    },
    rooms: { value: "N", help: `The most rooms in this process. The default is ${rooms}.` },
    "per-address": {
      value: "N",
      help: `The most players, and new rooms a minute, from one address. The default is ${perAddress}.`,
    },
    "match-seconds": { value: "N", help: `The longest that a match may last. The default is ${matchSeconds}.` },
    "stop-seconds": {
      value: "N",
      help: `How long matches get to finish when the server is stopped. The default is ${stopSeconds}.`,
    },
    "result-seconds": { value: "N", help: `How long checking one match may take. The default is ${resultSeconds}.` },
  },
  example: "holm serve game.ts --host 0.0.0.0",
  keepsRunning: true,
  async run(given) {
    const options = {
      port: given.number("port", 0, 65535) ?? DEFAULT_PORT,
      address: addressOf(given.text("host")),
      redis: redisOf(given.text("redis")),
      publicAddress: publicAddressOf(given.text("public-address")),
      proxies: given.number("proxies", 0, 10) ?? 0,
      limits: limitsOf(given),
    };
    checkServerPackages(options.redis !== null);
    const entry = findGame(given.positionals[0]);
    const resultsFile = given.text("results");
    const modules = resultsFile === undefined ? null : await compileResultModules(entry, resultsFile);
    const { files, game, build, warnings } = await buildSite(entry, { online: true });
    await stopBundler();
    const results = modules && (await ResultQueue.start(modules, options.limits));
    const { startServer } = await loadServer();
    const server = await startServer({ ...options, files, results, game: describeGame(game, build) });
    // Rooms catch their own errors. Whatever else is thrown must not end every match in the process.
    process.on("uncaughtException", (error) => logError("An error was not caught.", error));
    stopOnSignals(server, options.limits.stopSeconds);
    for (const warning of warnings) console.log(`Warning: ${warning}`);
    console.log(`Serving at ${server.url}`);
    for (const other of server.otherUrls) console.log(`On other devices: ${other}`);
  },
} satisfies Command;

/**
 * The server imports Colyseus, which may not be installed. This is a function of its own because TypeScript leaves the
 * `.ts` on an `import()` that is inside a `satisfies` expression.
 */
function loadServer(): Promise<typeof import("../serve/match-server.ts")> {
  return import("../serve/match-server.ts");
}
