// Damages a file of every format that holm reads. Each must then load and be usable, or be refused with a HolmError.
// HOLM_TEST_SEED tries other damage, and HOLM_TEST_MUTATIONS sets how many times each file is damaged.

import { HolmError, Random } from "holm";
import { expect, test } from "vitest";
import { mutated } from "./damaged-files/mutate.ts";
import { loadAndUse, SAMPLES } from "./damaged-files/samples.ts";

const MUTATIONS = Number(process.env.HOLM_TEST_MUTATIONS ?? 40);

test.each(SAMPLES.map((sample) => [sample.name, sample]))(
  "a damaged %s is read, or refused with a HolmError",
  { timeout: 1500 * MUTATIONS },
  async (name, sample) => {
    await loadAndUse(sample, sample.bytes);
    const failures = [];
    let refusals = 0;
    for (let i = 0; i < MUTATIONS; i++) {
      const random = new Random(`${process.env.HOLM_TEST_SEED ?? 1} ${name} ${i}`);
      await loadAndUse(sample, mutated(sample, random)).catch((error) => {
        if (error instanceof HolmError) refusals++;
        else failures.push(`mutation ${i}: ${error.stack}`);
      });
    }
    expect(failures).toEqual([]);
    // If nothing were refused, the damaged file might not be the one that is read.
    expect(refusals).toBeGreaterThan(0);
  },
);
