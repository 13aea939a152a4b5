// What `holm serve` costs, through real sockets on the loopback address. The server has a process to itself.

import { setTimeout as sleep } from "node:timers/promises";
import { Random } from "holm";
import { connectPlayer } from "holm/testing";
import duel from "../../template/online/game.ts";
import { eventually } from "../../test/serve/server-process.ts";
import { type BotDevice, withBots } from "../online/bots.ts";
import { BARE_COLYSEUS, HOLM_SERVE, type ServerKind, usageOf, withServer } from "../online/servers.ts";
import { countingProxy, HANDS, type Hand } from "../online/traffic.ts";
import type { Workload } from "../suite.ts";

const ROOMS = 200;
const [WARM_UP_MS, MEASURE_MS] = [2000, 8000];
const [WAVES, ROOMS_IN_A_WAVE] = [10, 100];

/** The server's milliseconds of CPU for each second of a room, and how many messages a second it sent to a bot. */
function loadOf(
  kind: ServerKind,
  device: BotDevice,
  rooms: number,
  scale: number,
): Promise<{ ms: number; pace: number }> {
  return withServer(kind, (server) =>
    withBots({ kind, url: server.url, rooms, device }, async (bots) => {
      await eventually(() => bots.every(({ tick }) => tick > 0));
      await sleep(WARM_UP_MS * scale);
      const batches = (): number => bots.reduce((sum, bot) => sum + bot.batches, 0) / bots.length;
      const [before, batchesBefore] = [await usageOf(server, "cpu"), batches()];
      await sleep(MEASURE_MS * scale);
      const after = await usageOf(server, "cpu");
      const seconds = (after.atMs - before.atMs) / 1000;
      const pace = (batches() - batchesBefore) / seconds;
      return { ms: (after.cpuMs - before.cpuMs) / seconds / rooms, pace };
    }),
  );
}

const relaying = (device: BotDevice): Workload => ({
  name: `CPU for a second of a two-player room, played by ${device}`,
  prepare(scale) {
    const rooms = Math.ceil(ROOMS * scale);
    const paces: number[] = [];
    const run = async (kind: ServerKind): Promise<number> => {
      const { ms, pace } = await loadOf(kind, device, rooms, scale);
      paces.push(pace);
      return ms;
    };
    return {
      once: true,
      selfTimed: true,
      contenders: [HOLM_SERVE, BARE_COLYSEUS].map((kind) => ({ name: kind.name, run: () => run(kind) })),
      verify(results) {
        // On a busy machine a server falls below thirty messages a second. It then does less work, and seems cheap.
        const rates = paces.map((pace) => pace.toFixed(1)).join(" and ");
        const [own, peer] = results.map((ms) => Math.floor(1000 / Number(ms)));
        return `${own} rooms a core, and the peer ${peer}, from ${rooms} live rooms at ${rates} messages a second`;
      },
    };
  },
});

/** The megabytes that a server keeps after each wave of rooms has come and gone, and the kilobytes of a live room. */
function memoryOf(rooms: number, waves: number): Promise<{ kept: number[]; perRoom: number }> {
  return withServer(HOLM_SERVE, async (server) => {
    const kept: number[] = [];
    let full = 0;
    while (kept.length < waves) {
      full = await withBots({ kind: HOLM_SERVE, url: server.url, rooms, device: "keys" }, async (bots) => {
        await eventually(() => bots.every(({ tick }) => tick > 60));
        return (await usageOf(server, "memory")).bytes / 1e6;
      });
      await eventually(() => server.health().then((health) => health.rooms + health.connections === 0));
      kept.push((await usageOf(server, "memory")).bytes / 1e6);
    }
    return { kept, perRoom: (1000 * (full - Number(kept.at(-1)))) / rooms };
  });
}

/** The bytes a second that one of two real clients sends and gets, while both use a device. */
async function trafficOf(server: string, hand: Hand, ms: number): Promise<string> {
  const [proxy, random] = [await countingProxy(server), new Random("hands")];
  const counted = await connectPlayer(duel, { server: proxy.url, private: true });
  const players = [counted, await connectPlayer(duel, { server, code: counted.code })];
  await counted.until(() => players.every(({ ticks }) => ticks > 30));
  const [before, start] = [{ ...proxy.bytes }, performance.now()];
  let frames = 0;
  await counted.until(() => {
    frames++;
    for (const player of players) hand(player, performance.now() / 1000, random);
    return performance.now() - start > ms;
  });
  const [up, down, rate] = [proxy.bytes.up - before.up, proxy.bytes.down - before.down, frames].map((count) =>
    Math.round((1000 * count) / (performance.now() - start)),
  );
  for (const player of players) player.leave();
  proxy.close();
  const error = players.find(({ error }) => error)?.error;
  if (error) throw error;
  // Below sixty frames a second, as on a busy machine, a client sends less.
  return `${up} up and ${down} down at ${rate} frames a second`;
}

export default [
  relaying("keys"),
  relaying("mouse"),
  {
    name: "memory as rooms come and go",
    prepare(scale) {
      const [rooms, waves] = [Math.ceil(ROOMS_IN_A_WAVE * scale), scale < 1 ? 2 : WAVES];
      let remark = "";
      const run = async (): Promise<void> => {
        const { kept, perRoom } = await memoryOf(rooms, waves);
        remark = `${kept.map((size) => size.toFixed(1)).join(", ")} MB after each ${rooms} rooms; a live room is ${perRoom.toFixed(0)} KB`;
      };
      return { once: true, contenders: [{ name: HOLM_SERVE.name, run }], verify: () => remark };
    },
  },
  {
    name: "bytes a second for one of two players, with WebSocket's framing",
    prepare(scale) {
      const measure = async (url: string, [device, hand]: [string, Hand]): Promise<string> =>
        `${device} ${await trafficOf(url, hand, 2 * MEASURE_MS * scale)}`;
      const run = (): Promise<string[]> =>
        withServer(HOLM_SERVE, ({ url }) => Promise.all(Object.entries(HANDS).map((entry) => measure(url, entry))));
      return { once: true, contenders: [{ name: HOLM_SERVE.name, run }], verify: ([rows]) => Object(rows).join("; ") };
    },
  },
] satisfies Workload[];
