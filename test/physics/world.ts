import { readFileSync } from "node:fs";
import { defineGame, rect, vec } from "holm";
import { addPhysics, physicsEngine, physicsOf } from "holm/physics";
import { simulate } from "holm/testing";

export const GRAVITY = 900;
export const BOX = rect(-8, -8, 16, 16);
/** The top of the floor that `withFloor` adds. */
export const FLOOR = 100;

/** Ten seconds of tumble.ts, with two explosions. It is a pin: once released, it is never recorded again. */
export const TUMBLE_REPLAY = readFileSync(new URL("tumble.replay.json", import.meta.url), "utf8");

/** A running scene with physics and nothing in it. */
export async function world(options = {}, gameOptions = {}) {
  const game = defineGame({
    width: 320,
    height: 180,
    assets: { physics: physicsEngine() },
    scenes: {
      play(scene) {
        addPhysics(scene, scene.assets.physics, { gravity: GRAVITY, ...options });
      },
      other() {},
    },
    ...gameOptions,
  });
  const sim = await simulate(game, { verify: false });
  const { scene } = sim;
  const physics = physicsOf(scene);
  /** Adds an entity with a rigid body, and returns both. */
  const add = (x, y, settings = {}, more = {}) => {
    const entity = scene.add({ position: vec(x, y), collider: BOX, ...more });
    return [entity, physics.add(entity, settings)];
  };
  return { sim, scene, physics, add };
}

export async function withFloor(options = {}, gameOptions = {}) {
  const made = await world(options, gameOptions);
  const floor = made.scene.add({ label: "floor", collider: rect(-2000, FLOOR, 4000, 40), solid: true });
  return { ...made, floor };
}

/** Lists an entity's contact events, as "+floor" and "-floor". */
export function contactLog(entity) {
  const log = [];
  entity.on("contactStart", ({ other }) => log.push(`+${other.label}`));
  entity.on("contactEnd", ({ other }) => log.push(`-${other.label}`));
  return log;
}

/** How far a number is from the right one, as a share of that. */
export const errorOf = (value, right) => Math.abs(value / right - 1);
