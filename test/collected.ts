import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect } from "vitest";

/** Fails unless the garbage collector frees the targets of all of some weak references. */
export async function expectCollected(references: WeakRef<object>[]): Promise<void> {
  setFlagsFromString("--expose-gc");
  const survivors = async () => {
    await new Promise((resolve) => setTimeout(resolve));
    runInNewContext("gc")();
    return references.filter((reference) => reference.deref()).length;
  };
  expect(references.length).toBeGreaterThan(0);
  // V8 holds on to some objects for as long as it is compiling in the background.
  await expect.poll(survivors, { timeout: 10_000 }).toBe(0);
}
