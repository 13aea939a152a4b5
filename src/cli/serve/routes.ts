import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { HolmError } from "../../error/holm-error.ts";
import { type Refusal, SEAT_ROUTE } from "../../platform/online/server-api.ts";
import { send } from "../local-server.ts";
import { clientAddress } from "./client-address.ts";
import { logError } from "./log.ts";
import type { RoomHost } from "./room-host.ts";
import type { SeatDesk } from "./seat-desk.ts";
import type { StaticSite } from "./static-site.ts";

/** The HTTP status of each refusal. Any other is 400. */
const STATUSES: Record<string, number> = {
  "no-such-match": 404,
  "match-full": 409,
  "message-too-large": 413,
  "too-many-tries": 429,
  "server-full": 503,
  "server-stopping": 503,
  unreachable: 503,
};

interface Parts {
  readonly site: StaticSite;
  readonly desk: SeatDesk;
  readonly host: RoomHost;
  /** `null` if the server runs without Redis. */
  readonly redis: { readonly isReachable: boolean } | null;
  /** How many proxies in front of the server are trusted to say who the client is. */
  readonly proxies: number;
}

/** Answers all of a server's HTTP. None of Colyseus's own routes is served, so nothing lists rooms or gets round the limits. */
export function routes(parts: Parts): RequestListener {
  return async (request, response) => {
    try {
      const path = decodeURIComponent(`${request.url}`.split("?")[0]);
      if (path === SEAT_ROUTE && request.method === "POST") await answerSeat(parts, request, response);
      else if (request.method !== "GET" && request.method !== "HEAD") send(response, "error.txt", "Use GET.", 405);
      else if (path === "/health") answerHealth(parts, response);
      else await parts.site.answer(path.slice(1), request, response);
    } catch (error) {
      if (error instanceof URIError) return send(response, "error.txt", "That is not a path.", 400);
      // A client that hangs up half-way through its request is no fault of the server's.
      if (!request.readableAborted) logError("A request failed.", error);
      response.destroy();
    }
  };
}

function answerHealth({ host, redis }: Parts, response: ServerResponse): void {
  const health = {
    status: host.isStopping ? "stopping" : "ok",
    build: host.game.build,
    rooms: host.rooms.size,
    connections: host.connections,
    redis: redis && (redis.isReachable ? "reachable" : "unreachable"),
  };
  send(response, "health.json", JSON.stringify(health), host.isStopping ? 503 : 200);
}

async function answerSeat(
  { desk, host, proxies }: Parts,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  // The site may be hosted apart from the server. No cookie or other credential is used, so any origin may ask.
  response.setHeader("access-control-allow-origin", "*");
  const address = clientAddress(request, proxies);
  try {
    const reservation = await desk.reserve(await readBody(request, host.limits.requestBytes), address);
    send(response, "seat.json", JSON.stringify(reservation));
  } catch (error) {
    if (!(error instanceof HolmError)) throw error;
    const refusal: Refusal = { code: error.code, message: error.message };
    if (!request.complete) response.setHeader("connection", "close");
    send(response, "refusal.json", JSON.stringify(refusal), STATUSES[error.code] ?? 400);
  }
}

/** @throws HolmError as soon as the body is over `limit` bytes. The rest is not read. */
async function readBody(request: IncomingMessage, limit: number): Promise<string> {
  let body = Buffer.alloc(0);
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    if (body.length + chunk.length > limit)
      throw new HolmError("message-too-large", `A request for a seat, with its profile, may have ${limit} bytes.`);
    body = Buffer.concat([body, chunk]);
  }
  return body.toString();
}
