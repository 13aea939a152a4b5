// Each case runs in a process of its own, so that its first frames meet cold code, as a game's do.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { encodeMusic } from "../../test/sound-files/long-music.ts";
import type { Workload } from "../suite.ts";

const SECONDS = 240;
const FORMATS = { ogg: "-c:a libvorbis -q:a 5", mp3: "-c:a libmp3lame -b:a 192k -compression_level 9" };

/** The longest that a frame waited in each phase, in milliseconds, and the bytes held with the file included. */
interface Streamed {
  waits: Record<string, number>;
  held: number;
}

const WHOLE = `import { decodeSound } from "holm";
  const bytes = (await import("node:fs")).readFileSync(process.argv[1]);
  const start = performance.now();
  await decodeSound(bytes);
  console.log(performance.now() - start);`;

const STREAMED = `import { defineGame, streamed, synthesize } from "holm";
  import { simulate } from "holm/testing";
  const gameOf = (assets) => defineGame({ width: 1, height: 1, assets, scenes: { play: {} } });
  const held = async () => {
    // Buffers are freed a little after the collection that finds them unused.
    for (let i = 0; i < 3; i++) await new Promise((resolve) => setTimeout(resolve, 20, gc()));
    const { heapUsed, external } = process.memoryUsage();
    return heapUsed + external;
  };
  // The engine and the mixer run first, so that what is measured is the stream.
  const warm = await simulate(gameOf({}));
  warm.scene.audio.playMusic(synthesize());
  warm.listen(60);
  const before = await held();

  const waits = { loading: 0 };
  let [last, isLoading] = [performance.now(), true];
  const turn = () => {
    waits.loading = Math.max(waits.loading, performance.now() - last);
    last = performance.now();
    if (isLoading) setImmediate(turn);
  };
  setImmediate(turn);
  const sim = await simulate(gameOf({ music: streamed(process.argv[1]) }));
  isLoading = false;
  await new Promise(setImmediate);

  const frames = (phase, count, change) => {
    for (let i = 0; i < count; i++) {
      const start = performance.now();
      if (i === 0) change();
      sim.listen(1);
      waits[phase] = Math.max(waits[phase] ?? 0, performance.now() - start);
    }
  };
  const { music } = sim.scene.assets;
  let voice;
  frames("starting", 60, () => { voice = sim.scene.audio.playMusic(music, { loopStart: music.duration / 3 }); });
  for (let i = 1; i <= 20; i++) frames("seeking", 2, () => { voice.time = music.duration * ((i * 0.618034) % 1); });
  voice.time = music.duration - 0.5;
  frames("looping", 60, () => {});
  // The run that measures memory plays four minutes, so that any growth would show.
  if (process.argv[2]) for (let second = 0; second < music.duration; second++) sim.listen(60);
  console.log(JSON.stringify({ waits, held: (await held()) - before }));
  // The game is still in use here, so it cannot have been collected before the measurement.
  sim.step();`;

function runAlone(script: string, ...words: string[]): string {
  return execFileSync(process.execPath, ["--expose-gc", "--input-type=module", "-e", script, ...words], {
    encoding: "utf8",
  });
}

export default Object.entries(FORMATS).map(([extension, options]) => ({
  name: `four minutes of stereo .${extension}`,
  prepare(scale) {
    const folder = mkdtempSync(join(tmpdir(), "holm-bench-"));
    const path = join(folder, `music.${extension}`);
    encodeMusic(path, SECONDS * scale, options);
    const runs: Streamed[] = [];
    const longestWait = (): number => {
      const run: Streamed = JSON.parse(runAlone(STREAMED, path));
      runs.push(run);
      return Math.max(...Object.values(run.waits));
    };
    return {
      selfTimed: true,
      contenders: [
        { name: "streamed, the longest wait", run: longestWait },
        { name: "decoded whole", run: () => Number(runAlone(WHOLE, path)) },
      ],
      verify() {
        const { held }: Streamed = JSON.parse(runAlone(STREAMED, path, "to the end"));
        const megabytes = (held - statSync(path).size) / 1e6;
        rmSync(folder, { recursive: true });
        // The first run was the warm-up.
        runs.splice(0, Math.min(1, runs.length - 1));
        const median = (phase: string): number =>
          runs.map(({ waits }) => waits[phase]).sort((a, b) => a - b)[runs.length >> 1];
        const waits = Object.keys(runs[0].waits).map((phase) => `${phase} ${median(phase).toFixed(1)} ms`);
        return `holds ${megabytes.toFixed(1)} MB beyond the file; ${waits.join(", ")}`;
      },
    };
  },
})) satisfies Workload[];
