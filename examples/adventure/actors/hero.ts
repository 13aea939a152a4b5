import { circle, type Direction, defineEvent, type Entity, Vec, vec } from "holm";
import type { Stage } from "../setup.ts";
import { SOUNDS } from "../sounds.ts";
import { COLORS } from "../ui/theme.ts";
import { showHit } from "./hit.ts";
import { swingSword } from "./sword.ts";

const SPEED = 72;
const SAFE_SECONDS = 1;
const AIMS: Record<Direction, Vec> = { left: vec(-1, 0), right: vec(1, 0), up: vec(0, -1), down: vec(0, 1) };

/** The anchor of a figure whose position is between its feet. */
export const FEET = vec(0.5, 0.85);

/** Sent to the scene when the hero has lost the last heart. */
export const fainted = defineEvent("fainted");

export function addHero(scene: Stage, position: Vec): Entity {
  const graphic = scene.assets.hero.switch("stand-down", { anchor: FEET });
  const hero = scene.add({ label: "hero", position, graphic, collider: circle(0, 0, 5), body: { pushes: "boulder" } });
  let facing: Direction = "down";
  let safeUntil = 0;

  hero.on("tick", () => {
    const direction = scene.input.direction("x", "y");
    const isSwinging = scene.find("sword") !== null;
    const isWalking = direction.length > 0 && !isSwinging;
    if (isWalking) facing = facingOf(direction);
    hero.velocity = isWalking ? direction.scaled(SPEED) : Vec.zero;
    graphic.current = `${isWalking ? "walk" : "stand"}-${facing}`;
    if (scene.input.wasPressed("attack") && !isSwinging) swingSword(scene, hero, AIMS[facing]);
  });

  hero.on("tick", () => {
    const isSafe = scene.time < safeUntil;
    hero.opacity = isSafe ? 0.6 : 1;
    if (isSafe || hero.hits("gloom").length === 0) return;
    safeUntil = scene.time + SAFE_SECONDS;
    scene.state.health--;
    scene.audio.play(SOUNDS.hurt);
    showHit(scene, hero, 1, COLORS.red);
    if (scene.state.health <= 0) scene.emit(fainted);
  });
  return hero;
}

function facingOf({ x, y }: Vec): Direction {
  if (Math.abs(x) >= Math.abs(y)) return x < 0 ? "left" : "right";
  return y < 0 ? "up" : "down";
}
