import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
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
};

/** Answers a request. `path` is decoded, and has no slash at its start. */
export type RequestHandler = (path: string, request: IncomingMessage, response: ServerResponse) => void | Promise<void>;

/** Answers with some contents, whose type goes by the extension of `name`. */
export function send(response: ServerResponse, name: string, body: string | Uint8Array, status = 200): void {
  const type = CONTENT_TYPES[extname(name).toLowerCase()] ?? "application/octet-stream";
  response.writeHead(status, {
    "content-type": type,
    "cache-control": "no-store",
    "x-content-type-options": "nosniff",
  });
  response.end(body);
}

/** Serves a site to this computer alone, on the first free port from `port`. With 0, the system chooses. */
export async function serveLocally(handle: RequestHandler, port: number): Promise<{ url: string; server: Server }> {
  const server = createServer(async (request, response) => {
    try {
      // Guards against DNS rebinding: another site can point its name at this computer, but its requests carry that name.
      const { hostname, pathname } = new URL(`http://${request.headers.host}${request.url}`);
      if (!/^(localhost|127\.0\.0\.1)$/.test(hostname)) send(response, "error.txt", "Use localhost.", 403);
      else await handle(decodeURIComponent(pathname.slice(1)), request, response);
    } catch (error) {
      if (response.headersSent) response.destroy();
      else send(response, "error.txt", messageOf(error), error instanceof URIError ? 400 : 500);
    }
  });
  for (let tried = port; ; tried++) {
    const error = await new Promise<NodeJS.ErrnoException | undefined>((resolve) => {
      server.removeAllListeners("listening").once("error", resolve);
      server.listen(tried, "127.0.0.1", () => resolve(undefined));
    });
    if (!error) return { url: `http://localhost:${Object(server.address()).port}/`, server };
    if (error.code !== "EADDRINUSE" || tried >= Math.min(port + MAX_PORTS_TRIED, 65535)) {
      throw new HolmError(
        "cannot-listen",
        `Cannot serve on port ${tried}: ${error.message}. Choose another with --port.`,
      );
    }
  }
}
