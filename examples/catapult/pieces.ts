import { circle, defineEvent, type Entity, Label, Particles, rect, tween, type Vec, vec } from "holm";
import { physicsOf, type RigidBody } from "holm/physics";
import { drawBall, drawBlock, drawFlame, drawImp, INK } from "./art.ts";
import { HEIGHT, SOUNDS, type Stage } from "./setup.ts";

const KINDS = {
  glass: { color: "#c4f1ffb0", density: 0.6, health: 70, points: 30, sound: SOUNDS.tinkle },
  wood: { color: "#dba15c", density: 1, health: 260, points: 50, sound: SOUNDS.crack },
  stone: { color: "#9a9fb0", density: 2.5, health: 600, points: 80, sound: SOUNDS.crack },
  bomb: { color: "#e0483c", density: 1, health: 70, points: 100, sound: SOUNDS.boom },
  boulder: { color: "#767b8f", density: 3, health: 2000, points: 200, sound: SOUNDS.crack },
  imp: { color: "#b765d9", density: 1, health: 50, points: 500, sound: SOUNDS.squeak },
};
export type Kind = keyof typeof KINDS;

/** An impact does damage by as much as it is faster than this, so a tower can settle unharmed. */
const HARMLESS_SPEED = 50;

/** Emit this on a piece to take some of its health. */
export const damage = defineEvent<number>("damage");

/** Adds a piece that stands on the point `foot`. Imps and boulders are round. */
export function addPiece(scene: Stage, kind: Kind, foot: Vec, width = 16, height = width): RigidBody {
  const { color, density, health } = KINDS[kind];
  const box = rect(-width / 2, -height / 2, width, height);
  const piece = scene.add({
    label: kind,
    position: foot.add(vec(0, box.top)),
    collider: kind === "imp" || kind === "boulder" ? circle(0, 0, box.right) : box,
    data: { health },
  });
  piece.graphic = {
    draw(target) {
      if (kind === "imp") drawImp(target, color);
      else if (kind === "boulder") drawBall(target, box.right, color);
      else drawBlock(target, box, color, piece.data.health < 0.7 * health);
      if (kind === "bomb") drawFlame(target);
    },
  };
  const body = physicsOf(scene).add(piece, { density, rollingResistance: kind === "imp" ? 0.2 : 0 });

  piece.on("contactStart", ({ speed }) => {
    if (speed < HARMLESS_SPEED) return;
    scene.audio.play(SOUNDS.knock, { volume: Math.min(speed / 500, 0.6), rate: scene.random.range(0.8, 1.3) });
    piece.emit(damage, speed - HARMLESS_SPEED);
  });
  piece.on(damage, (amount) => {
    piece.data.health -= amount;
    if (piece.data.health <= 0) smash(scene, piece, kind);
  });
  piece.on("tick", () => {
    if (piece.position.y > HEIGHT) smash(scene, piece, kind);
  });
  return body;
}

function smash(scene: Stage, piece: Entity, kind: Kind): void {
  const { color, points, sound } = KINDS[kind];
  const { position } = piece;
  piece.destroy();
  scene.audio.play(sound);
  award(scene, points, position);
  burst(scene, position, new Particles({ speed: [30, 130], life: [0.4, 0.8], gravity: 400, size: [5, 1], color }));
  if (kind !== "bomb") return;

  const fire = ["#fff3b8", "#ff9f40", "#e0483c", "#33283f00"];
  burst(
    scene,
    position,
    new Particles({ speed: [40, 280], life: 0.6, drag: 4, size: [24, 8], look: "circle", color: fire }),
  );
  scene.camera.shake(6, 0.4);
  for (const { entity, strength } of physicsOf(scene).explode(position, { radius: 80, speed: 380 }))
    entity.emit(damage, 250 * strength);
}

function burst(scene: Stage, position: Vec, particles: Particles): void {
  const cloud = scene.add({ position, graphic: particles, z: 2 });
  particles.burst(20);
  cloud.after(1, () => cloud.destroy());
}

/** Adds to the score, and shows the points rising from where they were won. */
export function award(scene: Stage, points: number, position: Vec): void {
  scene.state.score += points;
  const sign = scene.add({ position, graphic: new Label(`${points}`, { size: 10, outline: { color: INK } }), z: 3 });
  sign.run(tween(sign, { position: position.add(vec(0, -24)), opacity: 0 }, { duration: 1, ease: "quad-in" }));
  sign.after(1, () => sign.destroy());
}
