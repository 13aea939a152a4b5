// How long a tick and a frame of each example take, in software.

import { Canvas } from "holm";
import { EXAMPLES, startExample } from "../examples.ts";
import type { Workload } from "../suite.ts";

/** The example at its start, as a function that plays it through and notes the time of each frame. */
async function player(name: string, scale: number): Promise<{ times: Float64Array; play(): void }> {
  const { simulation, ticks } = await startExample(name);
  const { width, height } = simulation.frame();
  const canvas = new Canvas(width, height);
  const times = new Float64Array(Math.ceil(ticks * scale));
  const play = (): void => {
    for (let i = 0; i < times.length; i++) {
      const start = performance.now();
      simulation.step();
      simulation.draw(canvas);
      times[i] = performance.now() - start;
    }
  };
  return { times, play };
}

export default EXAMPLES.map((name) => ({
  name,
  prepare(scale: number) {
    let last: Awaited<ReturnType<typeof player>>;
    const before = async (): Promise<void> => {
      last = await player(name, scale);
    };
    const run = (): number => {
      last.play();
      return last.times.sort()[last.times.length >> 1];
    };
    return {
      selfTimed: true,
      contenders: [{ name: "holm", before, run }],
      verify() {
        const slowest = last.times[Math.floor(0.99 * last.times.length)];
        return `99th percentile ${slowest.toFixed(2)} ms`;
      },
    };
  },
})) satisfies Workload[];
