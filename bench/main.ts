import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import type { Contest, Workload } from "./suite.ts";

const WARM_UP_MS = 250;
const MEASURE_MS = 1500;
const LEAST_ROUNDS = 7;
const TINY_SCALE = 0.02;

const { values: flags, positionals: filters } = parseArgs({
  options: { json: { type: "boolean" }, tiny: { type: "boolean" } },
  allowPositionals: true,
});

const machine = `Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model.trim()}`;
if (!flags.json) console.log(`${machine}. Median ms; × is that time over the first line's.`);

const rows = [];
/** For each peer, the logarithms of its ratios in the drawing workloads. */
const drawing = new Map<string, number[]>([
  ["@napi-rs/canvas", []],
  ["canvaskit-wasm", []],
]);
for (const file of readdirSync(new URL("suites", import.meta.url))) {
  const workloads: Workload[] = (await import(`./suites/${file}`)).default;
  for (const workload of workloads) {
    const name = `${file.replace(".ts", "")}: ${workload.name}`;
    if (filters.length > 0 && !filters.some((filter) => name.includes(filter))) continue;
    const contest = await workload.prepare(flags.tiny ? TINY_SCALE : 1);
    const { medians, results } = await race(contest, flags.tiny || contest.once);
    const remark = await contest.verify(results);
    const times = contest.contenders.map(({ name }, i) => ({ name, ms: medians[i], ratio: medians[i] / medians[0] }));
    rows.push({ name, times, remark });
    if (contest.isDrawing) for (const { name, ratio } of times) drawing.get(name)?.push(Math.log(ratio));
    if (flags.json) continue;
    console.log(`\n${name}${remark ? ` (${remark})` : ""}`);
    for (const time of times) {
      console.log(`  ${time.name.padEnd(28)}${time.ms.toFixed(3).padStart(10)}${time.ratio.toFixed(2).padStart(9)}×`);
    }
  }
}
const means = [...drawing]
  .filter(([, logs]) => logs.length > 0)
  .map(([peer, logs]) => ({ peer, count: logs.length, ratio: Math.exp(logs.reduce((a, b) => a + b) / logs.length) }));
if (flags.json) console.log(JSON.stringify({ machine, workloads: rows, means }, null, 2));
else
  for (const { peer, count, ratio } of means)
    console.log(`\nGeometric mean of ${count} drawing workloads beside ${peer}: ${ratio.toFixed(2)}×`);
if (rows.length === 0) {
  console.error(`No workload's name contains "${filters.join('" or "')}".`);
  process.exitCode = 2;
}

/** Takes the contenders in turn, round after round, so that a busy moment of the machine slows them all alike. */
async function race(
  { contenders, selfTimed }: Contest,
  once = false,
): Promise<{ medians: number[]; results: unknown[] }> {
  if (!once) {
    for (const contender of contenders) {
      const end = performance.now() + WARM_UP_MS;
      while (performance.now() < end) {
        await contender.before?.();
        await contender.run();
      }
    }
  }
  const times: number[][] = contenders.map(() => []);
  const results: unknown[] = [];
  const end = performance.now() + MEASURE_MS;
  do {
    for (const [i, contender] of contenders.entries()) {
      await contender.before?.();
      const start = performance.now();
      results[i] = await contender.run();
      times[i].push(selfTimed ? Number(results[i]) : performance.now() - start);
    }
  } while (!once && (times[0].length < LEAST_ROUNDS || performance.now() < end));
  return { medians: times.map((each) => each.sort((a, b) => a - b)[each.length >> 1]), results };
}
