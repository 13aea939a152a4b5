import type { IncomingMessage } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { LocalDriver, LocalPresence, matchMaker, type Room, Server } from "@colyseus/core";
import { WebSocketTransport } from "@colyseus/ws-transport";
import { HolmError } from "../../error/holm-error.ts";
import type { GameDescription } from "../../online/protocol/messages.ts";
import { serverUrls } from "../local-server.ts";
import { hashOf, type SiteFiles } from "../write-site.ts";
import type { ServerLimits } from "./limits.ts";
import { listen } from "./listen.ts";
import { log } from "./log.ts";
import { RelayRoom, type Ticket } from "./relay-room.ts";
import type { ResultQueue } from "./result-queue.ts";
import { RoomHost } from "./room-host.ts";
import { routes } from "./routes.ts";
import { SeatDesk } from "./seat-desk.ts";
import { StaticSite } from "./static-site.ts";

export interface ServerOptions {
  readonly game: GameDescription;
  readonly files: SiteFiles;
  readonly port: number;
  /** The IP address to listen on. */
  readonly address: string;
  readonly redis: URL | null;
  /** The host, port and path at which clients reach this very process, or `null` for the default. */
  readonly publicAddress: string | null;
  readonly proxies: number;
  readonly limits: ServerLimits;
  readonly results: ResultQueue | null;
}

export interface MatchServer {
  readonly url: string;
  readonly otherUrls: string[];
  /** Takes no new rooms, lets matches finish within the limit, ends the rest, and waits for their results. */
  stop(): Promise<void>;
  /** Ends every match now, and resolves once their players have had a moment to hear of it. */
  endMatches(): Promise<void>;
}

/** How long the last words to players, and to Redis, may take. */
const FAREWELL_SECONDS = 1;

/** Colyseus's own log. Its errors have stacks that say nothing to a host, such as that of a message that is too large. */
const firstLine = (...words: unknown[]): void => log(words.join(" ").split("\n")[0]);
const COLYSEUS_LOG = { debug() {}, trace() {}, info() {}, warn: firstLine, error: firstLine };

/**
 * Serves a site and its matches on one port. A process can start only one, since Colyseus's matchmaker is a global.
 * @throws HolmError if Redis cannot be reached, or the port cannot be used.
 */
export async function startServer(options: ServerOptions): Promise<MatchServer> {
  const { game, limits, proxies, results } = options;
  // This names both the kind of room and the keys in Redis, so processes with different builds never mix.
  const group = `holm-${hashOf(JSON.stringify(game)).slice(0, 16)}`;
  const redis = options.redis && (await (await import("./redis.ts")).SharedRooms.connect(options.redis, group));
  const host = new RoomHost(game, limits, (match) => results?.add(match));
  const desk = new SeatDesk(host, group, () => redis?.isReachable ?? true);
  const answer = routes({ site: new StaticSite(options.files), desk, host, redis, proxies });
  const http = await listen(options.port, options.address);
  const { url, otherUrls } = serverUrls(options.address, Object(http.address()).port);
  // A message that is a little too large reaches the relay, which refuses it in words. A larger one only closes the socket.
  const transport = new WebSocketTransport({ noServer: true, maxPayload: 2 * limits.messageBytes });
  const colyseus = new Server({
    transport,
    presence: redis ?? new LocalPresence(),
    driver: redis?.driver ?? new LocalDriver(),
    publicAddress: options.publicAddress ?? (redis ? new URL(otherUrls[0] ?? url).host : undefined),
    selectProcessIdToCreateRoom: (_name, ticket: Ticket) => desk.chooseProcess(ticket),
    logger: COLYSEUS_LOG,
    gracefullyShutdown: false,
    greet: false,
  });
  // A RelayRoom is a Room. Its type says otherwise only because it overrides two private methods.
  colyseus
    .define(group, RelayRoom as unknown as typeof Room, { host })
    .sortBy({ clients: -1 })
    .on("create", (room) => (room as unknown as RelayRoom).open());
  if (redis) redis.onBack = () => listAgain(host);
  const accepting = matchMaker.accept();
  http.on("request", (request, response) => void accepting.then(() => answer(request, response)));
  transport.attachToServer(http, { filter: hasSeat });
  let openSockets = 0;
  http.on("upgrade", (_request, socket) => {
    openSockets++;
    socket.once("close", () => openSockets--);
  });
  await accepting;

  const stopped = new HolmError("server-stopping", "The match has ended, because the server is stopping.");
  const endMatches = async (): Promise<void> => {
    for (const room of host.rooms) room.end(stopped);
    // If the process exited with a socket open, that could be reset before its player had read why.
    await waitFor(() => openSockets === 0, FAREWELL_SECONDS);
  };
  const stop = async (): Promise<void> => {
    host.isStopping = true;
    // This takes the process and its rooms out of matchmaking. It never settles while Redis is away.
    const leaving = matchMaker.gracefullyShutdown();
    for (const room of host.rooms) room.end(stopped, true);
    await waitFor(() => host.rooms.size === 0, limits.stopSeconds);
    await endMatches();
    await Promise.race([leaving, sleep(1000 * FAREWELL_SECONDS)]);
    await results?.finish();
  };
  return { url, otherUrls, stop, endMatches };
}

/** Whether a request for a WebSocket has a seat reserved. If not it is cut, and so cannot tell whether a code is in use. */
function hasSeat({ url = "", socket }: IncomingMessage): boolean {
  const [, code, session] = /^\/(?:[\w.~-]+\/)+([A-Z\d]+)\?sessionId=([\w-]+)$/.exec(url) ?? [];
  if (code && matchMaker.getLocalRoomById(code)?.hasReservedSeat(session)) return true;
  socket.destroy();
  return false;
}

/** Writes this process and its rooms to a Redis that may have lost them. */
function listAgain({ rooms }: RoomHost): void {
  void matchMaker.stats.persist(true);
  for (const room of rooms) void room.setMatchmaking({});
}

async function waitFor(condition: () => boolean, seconds: number): Promise<void> {
  for (const end = performance.now() + 1000 * seconds; !condition() && performance.now() < end; ) await sleep(20);
}
