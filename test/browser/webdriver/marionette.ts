// Marionette is Firefox's built-in form of WebDriver: the same commands, as "length:JSON" messages on a TCP socket.

import { once } from "node:events";
import { connect } from "node:net";

/** Connects to a Firefox, and gives a function that sends it a command. The connection ends when Firefox does. */
export async function connectMarionette(port: number) {
  const socket = connect(port, "127.0.0.1").setNoDelay();
  const waiting = new Map();
  let [received, lastId] = [Buffer.alloc(0), 0];
  socket.on("data", (bytes) => {
    received = Buffer.concat([received, bytes]);
    for (let colon = received.indexOf(":"); colon > 0; colon = received.indexOf(":")) {
      const end = colon + 1 + Number(received.toString("ascii", 0, colon));
      if (received.length < end) return;
      const message = JSON.parse(received.toString("utf8", colon + 1, end));
      received = received.subarray(end);
      // The first message is a greeting, and the rest are answers.
      if (!Array.isArray(message)) continue;
      const [, id, error, result] = message;
      if (error) waiting.get(id).reject(new Error(`${error.error}: ${error.message}`));
      else waiting.get(id).resolve(result);
      waiting.delete(id);
    }
  });
  socket.on("error", (error) => {
    for (const { reject } of waiting.values()) reject(error);
  });
  await once(socket, "data");
  return (command: string, parameters: object) =>
    new Promise((resolve, reject) => {
      waiting.set(++lastId, { resolve, reject });
      const message = JSON.stringify([0, lastId, `WebDriver:${command}`, parameters]);
      socket.write(`${Buffer.byteLength(message)}:${message}`);
    });
}
