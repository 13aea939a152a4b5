import { circle, defineGame, type Entity, type Primitive, Random, rect, type Scene, separation, Vec, vec } from "holm";
import { simulate } from "holm/testing";
import type { Contender, Workload } from "../suite.ts";

const ENEMIES = 2000;

/** Enemies that mill about in a square, so densely that each touches about three others. */
async function crowd(
  name: string,
  collider: Primitive,
  count: number,
  react: (scene: Scene, enemies: Entity[]) => void,
) {
  const simulation = await simulate(defineGame({ width: 1, height: 1, scenes: { play: {} } }));
  const { scene } = simulation;
  const random = new Random("crowd");
  const side = 16 * Math.sqrt(count);
  const enemies = Array.from({ length: count }, () => {
    const position = vec(random.range(0, side), random.range(0, side));
    return scene.add({ position, collider, velocity: Vec.fromAngle(random.angle(), 40) });
  });
  scene.every(2, () => {
    for (const enemy of enemies) enemy.velocity = enemy.velocity.scaled(-1);
  });
  react(scene, enemies);
  const contender: Contender = { name, run: () => simulation.step() };
  return { contender, simulation, scene };
}

function workload(kind: string, collider: Primitive): Workload {
  return {
    name: `a tick of 2,000 touching ${kind}`,
    async prepare(scale) {
      const count = Math.ceil(ENEMIES * scale);
      let [pairs, sides] = [0, 0];
      // The ways apart are found and not applied, so that both crowds stay the same.
      const byPairs = await crowd("forEachPair and separation", collider, count, (scene) =>
        scene.on("tick", () => {
          pairs = 0;
          scene.world.forEachPair((a, b) => {
            if (separation(a.shape, b.shape)) pairs++;
          });
        }),
      );
      const byEvents = await crowd("a listener on each", collider, count, (_, enemies) => {
        for (const enemy of enemies) {
          enemy.on("contactStart", () => sides++);
          enemy.on("contactEnd", () => sides--);
        }
      });
      return {
        contenders: [byPairs.contender, byEvents.contender],
        verify() {
          const ticks = Math.max(byPairs.simulation.ticks, byEvents.simulation.ticks);
          // The pairs of a tick are found before it moves anything, and its contacts after.
          byPairs.simulation.step(ticks + 1 - byPairs.simulation.ticks);
          byEvents.simulation.step(ticks - byEvents.simulation.ticks);
          // A contact lasts through the tick in which the two part, so there are a few more.
          if (!(sides / 2 >= pairs && sides / 2 <= 1.15 * pairs + 5))
            throw new Error(`There are ${pairs} pairs but ${sides / 2} contacts.`);
          return `${pairs} pairs`;
        },
      };
    },
  };
}

export default [workload("circles", circle(0, 0, 8)), workload("boxes", rect(-7, -7, 14, 14))] satisfies Workload[];
