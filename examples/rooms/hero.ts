import { type Entity, type Vec, vec } from "holm";
import type { Stage } from "./setup.ts";

const SPEED = 100;
const JUMP_SPEED = 300;
/** A jump still works for this many seconds after leaving an edge. */
const GRACE = 0.1;

export function addHero(scene: Stage, position: Vec): Entity {
  const { input, assets } = scene;
  const graphic = assets.hero.switch("idle");
  // The collider is a slice of the Aseprite file, measured from the corner of a frame.
  const collider = assets.hero.slice("body").bounds.moved(vec(-8, -8));
  const hero = scene.add({ label: "hero", position, z: 1, graphic, collider, body: { gravity: 900 } });
  let stoodAt = -Infinity;

  hero.on("tick", () => {
    const run = input.axis("run");
    if (hero.onGround) stoodAt = scene.time;
    const jumps = input.wasPressed("jump") && scene.time - stoodAt < GRACE;
    if (jumps) stoodAt = -Infinity;
    hero.velocity = vec(run * SPEED, jumps ? -JUMP_SPEED : Math.min(hero.velocity.y, 320));
    if (hero.body) hero.body.dropsThrough = input.isDown("drop");
    if (run !== 0) hero.scale = vec(Math.sign(run), 1);
    graphic.current = !hero.onGround ? "jump" : run === 0 ? "idle" : "run";
  });
  return hero;
}
