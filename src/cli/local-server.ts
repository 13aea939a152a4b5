import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { isIPv6 } from "node:net";
import { networkInterfaces } from "node:os";
import { extname } from "node:path";
import { HolmError, messageOf } from "../error/holm-error.ts";

const MAX_PORTS_TRIED = 100;

const CONTENT_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".mjs": "text/javascript; charset=utf-8",
  ".wasm": "application/wasm",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".gif": "image/gif",
  ".ico": "image/x-icon",
  ".webmanifest": "application/manifest+json",
};

/** Answers a request. `path` is decoded, and has no slash at its start. */
export type RequestHandler = (path: string, request: IncomingMessage, response: ServerResponse) => void | Promise<void>;

/** The media type of a file, by the extension of its name. */
export function contentTypeOf(name: string): string {
  return CONTENT_TYPES[extname(name).toLowerCase()] ?? "application/octet-stream";
}

/** Answers with some contents, whose type goes by the extension of `name`. */
export function send(response: ServerResponse, name: string, body: string | Uint8Array, status = 200): void {
  response.writeHead(status, {
    "content-type": contentTypeOf(name),
    "cache-control": "no-store",
    "x-content-type-options": "nosniff",
  });
  response.end(body);
}

/** Reads a request's body. If that is over `limit` bytes, it keeps none, answers with status 413 and returns `null`. */
export async function receive(
  request: IncomingMessage,
  response: ServerResponse,
  limit: number,
): Promise<Buffer | null> {
  const chunks: Buffer[] = [];
  let size = 0;
  // The rest of a long body is read too, since a browser that is cut off while it sends does not get the answer.
  for await (const chunk of request) {
    size += chunk.length;
    if (size <= limit) chunks.push(chunk);
    else chunks.length = 0;
  }
  if (size <= limit) return Buffer.concat(chunks);
  send(response, "error.txt", `It is over the limit of ${limit / 2 ** 20} MiB.`, 413);
  return null;
}

/** An IP address as a URL spells it. */
function hostnameOf(address: string): string {
  const plain = address.replace(/^::ffff:(?=\d+\.)|%.*/g, "");
  return new URL(`http://${isIPv6(plain) ? `[${plain}]` : plain}`).hostname;
}

/** Where a server that listens on an address is found: from this computer, and from others if it listens on every network. */
export function serverUrls(
  address: string,
  port: number,
  networks = networkInterfaces,
): { url: string; otherUrls: string[] } {
  const hostname = hostnameOf(address);
  const isEverywhere = hostname === "0.0.0.0" || hostname === "[::]";
  const others = Object.values(isEverywhere ? networks() : {})
    .flatMap((addresses) => addresses ?? [])
    // A link-local IPv6 address needs a zone, which a browser's address bar does not take.
    .filter((each) => !each.internal && (each.family === "IPv4" || (hostname === "[::]" && !each.scopeid)));
  return {
    url: `http://${isEverywhere || hostname === "127.0.0.1" ? "localhost" : hostname}:${port}/`,
    otherUrls: others.map((each) => `http://${hostnameOf(each.address)}:${port}/`),
  };
}

/**
 * Serves a site on the first free port from `port`. With 0, the system chooses. By default only this computer can reach
 * it; `address` is another IP address to listen on.
 */
export async function serveLocally(
  handle: RequestHandler,
  port: number,
  address = "127.0.0.1",
): Promise<{ url: string; otherUrls: string[]; server: Server }> {
  const server = createServer(async (request, response) => {
    try {
      // Guards against DNS rebinding: another site can point its name at this computer, but its requests carry that name.
      const { hostname, pathname } = new URL(`http://${request.headers.host}${request.url}`);
      const reached = hostnameOf(request.socket.localAddress ?? address);
      if (!["localhost", "127.0.0.1", reached].includes(hostname))
        send(response, "error.txt", `Use ${reached === "127.0.0.1" ? "localhost" : reached}.`, 403);
      else await handle(decodeURIComponent(pathname.slice(1)), request, response);
    } catch (error) {
      if (response.headersSent) response.destroy();
      else send(response, "error.txt", messageOf(error), error instanceof URIError ? 400 : 500);
    }
  });
  for (let tried = port; ; tried++) {
    const error = await new Promise<NodeJS.ErrnoException | undefined>((resolve) => {
      server.removeAllListeners("listening").once("error", resolve);
      server.listen(tried, address, () => resolve(undefined));
    });
    if (!error) return { ...serverUrls(address, Object(server.address()).port), server };
    if (error.code === "EADDRNOTAVAIL" || error.code === "EAFNOSUPPORT") {
      const cure = "Give --host one of its own, or no address for every network.";
      throw new HolmError("cannot-listen", `${address} is not an address of this computer. ${cure}`);
    }
    if (error.code !== "EADDRINUSE" || tried >= Math.min(port + MAX_PORTS_TRIED, 65535)) {
      throw new HolmError(
        "cannot-listen",
        `Cannot serve on port ${tried}: ${error.message}. Choose another with --port.`,
      );
    }
  }
}
