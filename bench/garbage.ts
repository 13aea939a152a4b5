import { Session } from "node:inspector/promises";

interface Allocations {
  callFrame: { url: string; functionName: string };
  selfSize: number;
  children: Allocations[];
}

type Owner = "engine" | "game" | "other";

/**
 * The bytes that are allocated while `run` runs, by V8's sampling profiler. All that is allocated under a function of an
 * example is the game's, such as a vector that it asks for. The checksums of a replay, which only a test takes, are neither's.
 */
export async function garbageOf(run: () => void): Promise<Record<Owner, number>> {
  const session = new Session();
  session.connect();
  const everything = { includeObjectsCollectedByMajorGC: true, includeObjectsCollectedByMinorGC: true };
  await session.post("HeapProfiler.startSampling", { samplingInterval: 256, ...everything });
  run();
  const { profile } = await session.post("HeapProfiler.stopSampling");
  session.disconnect();
  const bytes = { engine: 0, game: 0, other: 0 };
  const visit = ({ callFrame: { url, functionName }, selfSize, children }: Allocations, above: Owner): void => {
    if (functionName === "checksum") return;
    let owner = above;
    if (url.includes("/examples/")) owner = "game";
    else if (above === "other" && url.includes("/dist/")) owner = "engine";
    bytes[owner] += selfSize;
    for (const child of children) visit(child, owner);
  };
  visit(profile.head, "other");
  return bytes;
}
