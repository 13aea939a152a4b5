import { defineGame, rect, type Scene, type Vec, vec } from "holm";
import { type Simulation, simulate } from "holm/testing";
import type { Contender, Workload } from "../suite.ts";

const BOX = rect(-5, -5, 10, 10);

/** Fills a scene with `count` things, and returns the work to time. That gives how many things it dealt with. */
type SetUp = (scene: Scene, count: number, simulation: Simulation) => () => number;

/** The same work on 1,000 things and on 10,000. If each costs the same however many there are, the ratio is 10. */
function tenfold(name: string, setUp: SetUp): Workload {
  return {
    name,
    prepare(scale) {
      const counts = [1000, 10_000].map((count) => Math.ceil(count * scale));
      const contenders = counts.map((count): Contender => {
        let work = (): number => 0;
        return {
          name: count.toLocaleString("en"),
          async before() {
            const simulation = await simulate(defineGame({ width: 1, height: 1, scenes: { play: {} } }));
            work = setUp(simulation.scene, count, simulation);
          },
          run: () => work(),
        };
      });
      return {
        contenders,
        verify(results) {
          if (`${results}` !== `${counts}`) throw new Error(`It dealt with ${results} things, not ${counts}.`);
          return undefined;
        },
      };
    },
  };
}

function fastMovers(step: Vec): SetUp {
  return (scene, count, simulation) => {
    const velocity = step.unit.scaled(400);
    const places = Array.from({ length: count }, (_, i) => step.scaled(i));
    const movers = places.map((position) => scene.add({ collider: BOX, position, velocity }));
    scene.add({ collider: BOX, position: vec(-99, -99) }).on("contactStart", () => {});
    return () => {
      simulation.step();
      return movers.filter(({ position }, i) => !position.equals(places[i])).length;
    };
  };
}

export default [
  tenfold("attaching children to one parent", (scene, count) => {
    const parent = scene.add();
    const children = Array.from({ length: count }, () => scene.add());
    return () => {
      for (const child of children) child.attachTo(parent, vec(1, 1));
      return parent.children.length;
    };
  }),
  tenfold("every enemy finding the hero", (scene, count) => {
    const enemies = Array.from({ length: count }, () => scene.add({ label: "enemy" }));
    const hero = scene.add({ label: "hero" });
    return () => enemies.filter(() => scene.find("hero") === hero).length;
  }),
  tenfold("adding and removing listeners", (scene, count) => () => {
    const stops = Array.from({ length: count }, () => scene.on("tick", () => {}));
    for (const stop of stops) stop();
    return stops.length;
  }),
  tenfold("a tick of fast things in a row", fastMovers(vec(30, 0))),
  tenfold("a tick of fast things in a column", fastMovers(vec(0, 30))),
] satisfies Workload[];
