// How a match of examples/arena plays over a simulated network, in virtual time, and how fast it is caught up with.

import { Random } from "holm";
import { type MatchSimulation, type Simulation, simulate, simulateMatch } from "holm/testing";
import arena from "../../examples/arena/game.ts";
import { HANDS } from "../online/traffic.ts";
import type { Workload } from "../suite.ts";

const MATCH_SECONDS = 180;

/** Two players choose their heroes with Space, and then run and dash about by keys. `each` is called every ten seconds. */
async function playMatch(
  loss: number,
  scale: number,
  each = (_match: MatchSimulation): void => {},
): Promise<MatchSimulation> {
  const [match, random] = [
    await simulateMatch(Object(arena), { players: 2, latency: 0.15, jitter: 0.03, loss }),
    new Random("hands"),
  ];
  for (let ticksLeft = Math.ceil(60 * MATCH_SECONDS * scale) - 1; ticksLeft >= 0; ticksLeft--) {
    for (const player of match.players) HANDS.keys(player, 0, random);
    match.step();
    if (ticksLeft % 600 === 0) each(match);
  }
  return match;
}

const overNetwork = (loss: number): Workload => ({
  name: `two players at 150 ± 30 ms, with ${100 * loss}% loss`,
  prepare(scale) {
    const delays: number[] = [];
    let remark = "";
    const run = async (): Promise<void> => {
      const { players } = await playMatch(loss, scale, (match) =>
        delays.push(...match.players.map(({ stats }) => stats.inputDelay)),
      );
      const delay = delays.sort((a, b) => a - b)[delays.length >> 1];
      const stalls = (Math.max(...players.map(({ stats }) => stats.stalls)) * 60) / (MATCH_SECONDS * scale);
      const exact = Math.min(...players.map(({ stats }) => stats.predictionExact));
      remark = `median input delay ${(1000 * delay).toFixed(0)} ms, ${stalls.toFixed(1)} stalls a minute, prediction ${(100 * exact).toFixed(1)}% exact`;
    };
    // Stepping has thrown if the machines' runs parted.
    return { once: true, contenders: [{ name: "simulateMatch", run }], verify: () => remark };
  },
});

export default [
  overNetwork(0),
  overNetwork(0.01),
  {
    name: "catching up with a match",
    async prepare(scale) {
      const [first] = (await playMatch(0, scale)).players;
      const [replay, times]: [string, number[]] = [first.replay(), []];
      let latecomer: Simulation;
      const before = async (): Promise<void> => {
        latecomer = await simulate(Object(arena), { replay, ticks: 0 });
      };
      const run = (): void => {
        const start = process.cpuUsage();
        latecomer.step(first.ticks);
        const { user, system } = process.cpuUsage(start);
        times.push((user + system) / 1000);
      };
      return {
        contenders: [{ name: "holm", before, run }],
        // Playing the replay has thrown if it parted from the match's checksums.
        verify() {
          const [seconds, cpuMs] = [first.ticks / 60, times.toSorted((a, b) => a - b)[times.length >> 1]];
          return `${seconds.toFixed(0)} s of play, at ${Math.floor((1000 * seconds) / cpuMs)} times real time by CPU time`;
        },
      };
    },
  },
] satisfies Workload[];
