import {
  type Circle,
  circle,
  type Entity,
  Label,
  Line,
  type Polygon,
  type Rect,
  rect,
  type Scene,
  Sketch,
  type Vec,
} from "holm";
import { physicsOf, type RigidBody, type RigidBodyOptions } from "holm/physics";

export const box = (width: number, height: number): Rect => rect(-width / 2, -height / 2, width, height);

/** Adds a rigid body that looks like its collider, and can be dragged. */
export function addPart(
  scene: Scene,
  position: Vec,
  shape: Rect | Circle | Polygon,
  color: string,
  options?: RigidBodyOptions,
): RigidBody {
  const entity = scene.add({ position, collider: shape, graphic: new Sketch(shape, color) });
  return physicsOf(scene).add(entity, { draggable: true, ...options });
}

export function addSign(scene: Scene, position: Vec, name: string, detail: string): Entity {
  const text = [{ text: `${name}\n`, size: 13, color: "white" }, detail];
  return scene.add({ position, graphic: new Label(text, { size: 9, color: "#9aa3d0", align: "center" }), z: -1 });
}

/** Draws each joint as its two anchors and a line between them. */
export function drawJoints(scene: Scene): void {
  scene.on("draw", (target) => {
    for (const { anchors } of physicsOf(scene).joints) {
      target.stroke(new Line(...anchors), "white");
      for (const { x, y } of anchors) target.fill(circle(x, y, 1.5), "white");
    }
  });
}
