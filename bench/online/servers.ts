import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { describeGame } from "../../src/online/protocol/messages.ts";
import duel from "../../template/online/game.ts";
import { askForSeat, joinRequest, type SeatAnswer } from "../../test/serve/raw-client.ts";
import { HOLM, ServerProcess } from "../../test/serve/server-process.ts";

const pathOf = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

/** A kind of server for two-player rooms. */
export interface ServerKind {
  readonly name: string;
  /** What Node is run with. */
  readonly words: string[];
  quickMatch(url: string): Promise<SeatAnswer>;
}

export const HOLM_SERVE: ServerKind = {
  name: "holm serve",
  // Every bot has the same address.
  words: [HOLM, "serve", pathOf("../../template/online"), "--port", "0", "--per-address", "10000"],
  quickMatch: (url) => askForSeat(url, { room: "quick", request: joinRequest(describeGame(duel)) }),
};

export const BARE_COLYSEUS: ServerKind = {
  name: "a bare Colyseus room",
  words: [pathOf("bare-server.js")],
  async quickMatch(url) {
    const options = { method: "POST", body: "{}", headers: { "content-type": "application/json" } };
    return Object(await (await fetch(`${url}matchmake/joinOrCreate/bare`, options)).json());
  },
};

/** Starts a server on the loopback address, for as long as some work takes. */
export async function withServer<Result>(
  { words }: ServerKind,
  work: (server: ServerProcess) => Promise<Result>,
): Promise<Result> {
  const server = await ServerProcess.start([
    "--expose-gc",
    "--import",
    new URL("probe.js", import.meta.url).href,
    ...words,
  ]);
  try {
    return await work(server);
  } finally {
    await server.kill();
  }
}

/** The CPU time that a server has used by a moment of its own clock, and its heap and buffers. For `"memory"` it collects garbage first. */
export async function usageOf(
  { child }: ServerProcess,
  wanted: "cpu" | "memory",
): Promise<{ cpuMs: number; atMs: number; bytes: number }> {
  child.send(wanted);
  return (await once(child, "message"))[0];
}
