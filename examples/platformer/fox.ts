import { clamp, defineEvent, type Entity, Polygon, tween, Vec, vec } from "holm";
import { puff } from "./puffs.ts";
import type { Stage } from "./setup.ts";

/** Throws the fox upwards at a speed. */
export const bounce = defineEvent<number>("bounce");
/** Sends the fox back to the last lantern that it passed. */
export const hurt = defineEvent("hurt");
/** Ends the player's control of the fox. */
export const cheer = defineEvent("cheer");

const SPEED = 120;
const JUMP_SPEED = 305;
/** A jump still works for this many seconds after leaving an edge, or if it was pressed this long before landing. */
const GRACE = 0.1;
/** Its bottom corners are cut off, so that its feet reach a slope. */
const OUTLINE = new Polygon([vec(-5, -18), vec(5, -18), vec(5, -3), vec(2, 0), vec(-2, 0), vec(-5, -3)]);

export function addFox(scene: Stage, position: Vec): Entity {
  const { input, audio, assets } = scene;
  const graphic = assets.fox.switch("idle", { anchor: "bottom" });
  const fox = scene.add({ label: "fox", position, z: 1, graphic, collider: OUTLINE, body: { gravity: 900 } });
  let home = position;
  let [stoodAt, pressedAt, landedAt] = [0, -Infinity, -Infinity];
  let isJumping = false;

  const stopControl = fox.on("tick", (seconds) => {
    const { time } = scene;
    const run = input.axis("run");
    const grip = (fox.onGround ? 900 : 600) * seconds;
    let { x, y } = fox.velocity;
    x += clamp(run * SPEED - x, -grip, grip);
    if (fox.onGround && time - stoodAt > 2 * GRACE) {
      landedAt = time;
      scene.emit(puff, { at: fox.position, count: 8 });
    }
    if (fox.onGround) stoodAt = time;
    if (input.wasPressed("jump")) pressedAt = time;
    if (time - stoodAt < GRACE && time - pressedAt < GRACE) {
      [y, isJumping, stoodAt, pressedAt] = [-JUMP_SPEED, true, -Infinity, -Infinity];
      audio.play(assets.jump);
    } else if (isJumping && !input.isDown("jump")) {
      // Letting go on the way up cuts the jump short.
      [y, isJumping] = [Math.max(y, y / 2), false];
    }
    fox.velocity = vec(x, Math.min(y, 340));
    if (fox.body) fox.body.dropsThrough = input.isDown("drop");
    if (run !== 0) fox.scale = vec(Math.sign(run), 1);
    if (stoodAt < time) graphic.current = y < 0 ? "jump" : "fall";
    else graphic.current = time - landedAt < 0.07 ? "land" : Math.abs(x) > 10 ? "run" : "idle";
  });
  scene.every(0.1, () => graphic.current === "run" && scene.emit(puff, { at: fox.position, count: 1 }));

  fox.on("contactStart", ({ other }) => {
    if (other.label === "lantern") home = other.position;
    if (other.label === "water" || other.label === "brambles") fox.emit(hurt);
  });
  fox.on(bounce, (speed) => {
    fox.velocity = fox.velocity.withY(-speed);
    [isJumping, stoodAt] = [false, -Infinity];
  });
  fox.on(hurt, () => {
    audio.play(assets.hurt);
    scene.emit(puff, { at: fox.position, count: 30 });
    scene.camera.shake(3);
    fox.teleport(home);
    fox.velocity = Vec.zero;
    fox.opacity = 1;
    fox.run(tween(fox, { opacity: 0.2 }, { duration: 0.08, yoyo: true, repeat: 3 }));
  });
  fox.on(cheer, () => {
    stopControl();
    fox.velocity = Vec.zero;
    graphic.current = "cheer";
  });
  return fox;
}
