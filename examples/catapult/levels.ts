import { Line, Path, rect, vec } from "holm";
import { addPhysics, type Joint, physicsOf } from "holm/physics";
import { drawPost, INK, landscape } from "./art.ts";
import { addPiece, type Kind } from "./pieces.ts";
import { GRAVITY, GROUND, SOUNDS, type Stage, WIDTH } from "./setup.ts";

const STOREY = 44;

export const LEVELS: { name: string; shots: number; build(scene: Stage): void }[] = [
  {
    name: "The lookout",
    shots: 3,
    build(scene) {
      addTower(scene, 360, ["wood", "imp"], ["glass", "imp"]);
    },
  },
  {
    name: "The powder store",
    shots: 3,
    build(scene) {
      addTower(scene, 300, ["stone", "imp"], ["wood"]);
      addTower(scene, 360, ["wood", "bomb"], ["glass", "bomb"], ["glass", "imp"]);
      addTower(scene, 420, ["wood", "imp"]);
    },
  },
  {
    name: "The crane",
    shots: 3,
    build(scene) {
      addTower(scene, 270, ["stone", "imp"]);
      addPiece(scene, "stone", vec(325, GROUND), 18, 76);
      addTower(scene, 380, ["glass", "imp"], ["glass", "imp"]);
      const crane = Path.parse(`M462 ${GROUND}V50H366M462 86L426 50`);
      scene.add({ graphic: { draw: (target) => drawPost(target, crane) }, z: -1 });
      const boulder = addPiece(scene, "boulder", vec(380, 116), 28);
      const breakForce = 1.5 * boulder.weight;
      show(scene, physicsOf(scene).rope(boulder, null, { from: vec(380, 88), to: vec(380, 50), breakForce }));
    },
  },
  {
    name: "The keep",
    shots: 5,
    build(scene) {
      // The palisade is welded to the ground, and stands until a hard hit snaps it off.
      const palisade = addPiece(scene, "stone", vec(240, GROUND), 10, 84);
      const breakTorque = 300 * palisade.weight;
      show(scene, physicsOf(scene).weld(palisade, null, { at: vec(240, GROUND - 4), breakTorque }));
      addTower(scene, 305, ["stone", "imp"], ["wood", "imp"]);
      addTower(scene, 365, ["wood", "bomb"], ["wood"], ["glass", "imp"]);
      addTower(scene, 425, ["wood", "imp"], ["wood", "bomb"], ["wood", "imp"]);
    },
  },
];

/** Gives the scene its physics, its ground and the towers of a level. */
export function addLevel(scene: Stage, level: number): void {
  addPhysics(scene, scene.assets.physics, { gravity: GRAVITY });
  scene.add({ graphic: landscape, collider: rect(-20, GROUND, WIDTH + 30, 40), solid: true, z: -2 });
  LEVELS[level].build(scene);
}

/** Each storey, from the ground up, is two posts and a beam, with perhaps something inside. */
function addTower(scene: Stage, x: number, ...storeys: [material: Kind, inside?: Kind][]): void {
  for (const [storey, [material, inside]] of storeys.entries()) {
    const floor = GROUND - storey * STOREY;
    for (const side of [-20, 20]) addPiece(scene, material, vec(x + side, floor), 8, STOREY - 8);
    addPiece(scene, material, vec(x, floor - STOREY + 8), 54, 8);
    if (inside) addPiece(scene, inside, vec(x, floor));
  }
}

/** Draws a joint as a cord, which for a weld is a dot, and sounds its breaking. */
function show(scene: Stage, joint: Joint): void {
  joint.on("break", () => scene.audio.play(SOUNDS.crack, { rate: 1.6 }));
  scene.on("draw", (target) => {
    if (!joint.isDestroyed) target.stroke(new Line(...joint.anchors), INK, { width: 2.5, cap: "round" });
  });
}
