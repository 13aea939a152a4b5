import { circle, type Entity, type MapObject, moveAlong, Path, rect, Sprite, tween, vec } from "holm";
import { bounce, hurt } from "./fox.ts";
import { puff } from "./puffs.ts";
import type { Stage } from "./setup.ts";

/** Calls back whenever the fox comes to touch something. */
function onFox(thing: Entity, touched: (fox: Entity) => void): void {
  thing.on("contactStart", ({ other }) => other.label === "fox" && touched(other));
}

export function addCoin(scene: Stage, { center, graphic }: MapObject): void {
  scene.add({ label: "coin", position: center, graphic, collider: circle(0, 0, 7) });
}

/** A raft that flies to and fro along a polyline. */
export function addLift(scene: Stage, { position, points }: MapObject): void {
  const graphic = new Sprite(scene.assets.raft, { anchor: "top" });
  const lift = scene.add({ label: "lift", position, graphic, collider: rect(-23, 1, 46, 5), solid: "one-way" });
  lift.run(
    moveAlong(lift, new Path().polyline(points), { duration: 2.1, ease: "sine-in-out", yoyo: true, repeat: Infinity }),
  );
}

/** A beetle that walks between the ends of a line. It hurts, unless it is landed on. */
export function addBeetle(scene: Stage, { position, bounds }: MapObject): void {
  const graphic = scene.assets.beetle.switch("walk", { anchor: "bottom" });
  const beetle = scene.add({
    label: "beetle",
    position,
    graphic,
    collider: rect(-8, -11, 16, 11),
    velocity: vec(24, 0),
  });
  beetle.on("tick", () => {
    if (beetle.position.x >= bounds.left && beetle.position.x <= bounds.right) return;
    beetle.scale = vec(Math.sign(bounds.center.x - beetle.position.x), 1);
    beetle.velocity = vec(24 * beetle.scale.x, 0);
  });
  onFox(beetle, (fox) => {
    if (fox.velocity.y <= 0 || fox.position.y > position.y - 3) return fox.emit(hurt);
    fox.emit(bounce, 250);
    scene.audio.play(scene.assets.stomp, { at: beetle });
    scene.emit(puff, { at: fox.position, count: 14, tint: "#c48cf0" });
    const flat = scene.add({ position: beetle.position, scale: beetle.scale, graphic });
    graphic.current = "flat";
    beetle.destroy();
    flat.run(function* () {
      yield tween(flat, { opacity: 0 }, { delay: 0.4, duration: 0.3 });
      flat.destroy();
    });
  });
}

export function addMushroom(scene: Stage, { position }: MapObject): void {
  const graphic = scene.assets.mushroom.animation("bounce", { anchor: "bottom" });
  onFox(scene.add({ position, graphic, collider: rect(-10, -14, 20, 14) }), (fox) => {
    fox.emit(bounce, 440);
    graphic.restart();
    scene.audio.play(scene.assets.spring, { at: position });
  });
}
