import { circle, type Scene, Sketch, Vec, vec } from "holm";
import { physicsOf } from "holm/physics";
import { addPart, addSign, box, drawJoints } from "./parts.ts";

/** Adds a row of joints over the start of the road. */
export function addExhibits(scene: Scene): void {
  const physics = physicsOf(scene);
  drawJoints(scene);

  addSign(scene, vec(50, 26), "hinge", "motor, limits");
  const mill = addPart(scene, vec(50, 76), box(48, 6), "#ff9f4d");
  physics.hinge(mill, null, { motor: { speed: 2 } });
  const flap = addPart(scene, vec(50, 124), box(44, 6), "#ff9f4d");
  physics.hinge(flap, null, { at: vec(31, 124), limits: [-0.4, 0.4] });

  addSign(scene, vec(126, 26), "slider", "motor, limits");
  scene.add({ position: vec(126, 96), graphic: new Sketch(box(2, 80), "#4a5384") });
  const lift = addPart(scene, vec(126, 96), box(36, 8), "#56b8ff");
  const rail = physics.slider(lift, null, { axis: vec(0, 1), limits: [-30, 36], motor: { speed: 45 } });
  scene.every(2, () => (rail.motor = { speed: rail.translation > 0 ? -45 : 45 }));
  addPart(scene, vec(126, 85), box(14, 14), "#dba15c");

  addSign(scene, vec(202, 26), "rope", "pull to break");
  const lamp = addPart(scene, vec(226, 108), circle(0, 0, 9), "#ffe066");
  lamp.entity.label = "lamp";
  const cord = physics.rope(lamp, null, { to: vec(202, 54), breakForce: 12 * lamp.weight });
  cord.on("break", () => scene.camera.shake(3));

  addSign(scene, vec(278, 26), "spring", "limits");
  const bob = addPart(scene, vec(278, 76), box(18, 18), "#5fe0a0");
  physics.spring(bob, null, { to: vec(278, 54), length: 40, frequency: 1, damping: 0.02, limits: [15, 100] });

  addSign(scene, vec(354, 26), "weld", "bends, breaks");
  const board = addPart(scene, vec(354, 90), box(56, 6), "#ff5d7d");
  physics.weld(board, null, {
    at: vec(329, 90),
    spring: { frequency: 3, damping: 0.1 },
    breakTorque: 80 * board.weight,
  });

  addSign(scene, vec(430, 26), "drag", "follows a target");
  const charm = addPart(scene, vec(446, 96), box(12, 24), "#c08cff", { angularDamping: 2 });
  const hand = physics.drag(charm, { at: vec(446, 87) });
  scene.on("tick", () => (hand.target = vec(430, 87).add(Vec.fromAngle(2 * scene.time, 16))));
}
