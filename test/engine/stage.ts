import fc from "fast-check";
import { defineGame, Random } from "holm";
import { simulate } from "holm/testing";

/** A running game of one empty scene, for a test to fill. */
export async function emptyStage(options = {}) {
  const sim = await simulate(defineGame({ width: 64, height: 48, scenes: { play: {} }, ...options }));
  return { sim, scene: sim.scene };
}

/** Runs a property test. Each case gets an empty stage and a generator with a seed of its own. */
export function forSeeds(numRuns, body) {
  const property = fc.asyncProperty(fc.nat(), async (seed) => {
    await body({ ...(await emptyStage()), random: new Random(seed) });
  });
  return fc.assert(property, { numRuns: numRuns * Number(process.env.HOLM_TEST_RUNS ?? 1), endOnFailure: true });
}

/** Collects an entity's contact and crush events, as in "contactStart 3". */
export function eventsOf(entity) {
  const events = [];
  for (const name of ["contactStart", "contactEnd", "crush"])
    entity.on(name, ({ other }) => events.push(`${name} ${other.id}`));
  return events;
}
