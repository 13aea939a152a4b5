// The least that a Colyseus server can do for such a game: thirty times a second, each room broadcasts the bytes that it was sent.

import { Room, Server } from "@colyseus/core";
import { WebSocketTransport } from "@colyseus/ws-transport";

class BroadcastRoom extends Room {
  /** @override */
  onCreate() {
    /** @type {Uint8Array[]} */
    const waiting = [];
    // The bots read this as a relay's message of two more ticks.
    const header = Uint8Array.of(0, 2, 0);
    this.maxClients = 2;
    this.onMessageBytes(0, (_client, bytes) => waiting.push(bytes));
    this.setTimestep(() => this.broadcastBytes(0, Buffer.concat([header, ...waiting.splice(0)]), {}), 1000 / 30);
    this.patchRate = null;
  }
}

const transport = new WebSocketTransport();
const server = new Server({ transport, greet: false });
server.define("bare", BroadcastRoom);
await server.listen(0, "127.0.0.1");
console.log(`Serving at http://localhost:${Object(transport.server?.address()).port}/`);
