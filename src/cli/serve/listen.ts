import { once } from "node:events";
import { createServer, type Server } from "node:http";
import { HolmError, messageOf } from "../../error/holm-error.ts";

const TIME_LIMITS = {
  headersTimeout: 10_000,
  requestTimeout: 15_000,
  connectionsCheckingInterval: 5000,
  // This is longer than proxies keep an idle connection, so that none is closed just as a request is sent on it.
  keepAliveTimeout: 125_000,
};

/**
 * Starts an HTTP server with no routes. Unlike `holm dev` it never moves to another port, since a proxy expects it at this one.
 * @throws HolmError if it cannot listen there.
 */
export async function listen(port: number, address: string): Promise<Server> {
  const server = createServer(TIME_LIMITS);
  try {
    await once(server.listen(port, address), "listening");
    return server;
  } catch (cause) {
    const flag = ["EADDRINUSE", "EACCES"].includes(Object(cause).code) ? "--port" : "--host";
    const message = `Cannot serve on port ${port} of ${address}: ${messageOf(cause)}. Choose another with ${flag}.`;
    throw new HolmError("cannot-listen", message, { cause });
  }
}
