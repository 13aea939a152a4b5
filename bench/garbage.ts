import { Session } from "node:inspector/promises";

interface Allocations {
  callFrame: { url: string; functionName: string; lineNumber: number };
  selfSize: number;
  children: Allocations[];
}

/**
 * The bytes that are allocated while `run` runs, by V8's sampling profiler, for each place in holm. What is allocated
 * inside a call that a game's own code made, such as a vector that it asks for, is put down to `"the game"`.
 */
export async function garbageOf(run: () => void): Promise<Map<string, number>> {
  const session = new Session();
  session.connect();
  const everything = { includeObjectsCollectedByMajorGC: true, includeObjectsCollectedByMinorGC: true };
  await session.post("HeapProfiler.startSampling", { samplingInterval: 256, ...everything });
  run();
  const { profile } = await session.post("HeapProfiler.stopSampling");
  session.disconnect();
  const bytes = new Map<string, number>();
  const visit = ({ callFrame: { url, functionName }, selfSize, children }: Allocations, above: string | null): void => {
    const inHolm = url.includes("/dist/") ? `${url.split("/dist/")[1]} ${functionName}` : above;
    const owner = above === "the game" || url.includes("/examples/") ? "the game" : inHolm;
    if (owner) bytes.set(owner, (bytes.get(owner) ?? 0) + selfSize);
    for (const child of children) visit(child, owner);
  };
  visit(profile.head, null);
  return bytes;
}
