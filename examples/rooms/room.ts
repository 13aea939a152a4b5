import {
  addMap,
  type Color,
  circle,
  type Level,
  type Lighting,
  type MapObject,
  moveAlong,
  type ObjectReference,
  Path,
  rect,
  tween,
  type Vec,
  vec,
} from "holm";
import type { Stage } from "./setup.ts";

/** Puts a level at its place in the world, with all that is in it. */
export function addRoom(scene: Stage, level: Level, lights: Lighting): void {
  const { things } = scene.assets;
  const corner = level.bounds.min;
  const addTreasure = (label: string, color: string, radius: number) => (object: MapObject) => {
    const treasure = scene.add({
      label,
      position: object.center,
      graphic: things.animation(label),
      collider: circle(0, 0, 6),
    });
    lights.add({ radius, color, castsShadows: false }).attachTo(treasure, vec(0, 0));
  };

  addMap(scene, level.map, {
    position: corner,
    // Each value of the IntGrid layer is a tile, whose class is the value's name in LDtk.
    solid: (tile) => tile.className === "rock",
    oneWay: (tile) => tile.className === "ledge",
    triggers: (tile) => tile.className === "spikes",
    objects: {
      Gem: addTreasure("gem", "#3090a0", 30),
      Sunstone: addTreasure("sunstone", "#ffe770", 110),
      Torch({ center, graphic, fields }) {
        const color = fields.color as Color;
        scene.add({ position: center, graphic });
        scene.add({ position: center, graphic: things.animation("flame", { tint: color }) });
        const light = lights.add({ position: center, radius: 100, color, intensity: 1.3 });
        light.every(0.12, () => (light.graphic.radius = scene.random.range(96, 104)));
      },
      Bat({ center, fields }) {
        // A field's points are in the level's own pixels.
        const route = (fields.route as Vec[]).map((point) => point.add(corner));
        const bat = scene.add({
          label: "bat",
          position: center,
          graphic: things.animation("bat"),
          collider: circle(0, 0, 4),
        });
        bat.run(
          moveAlong(bat, new Path().polyline([center, ...route]), {
            duration: 2.6,
            ease: "sine-in-out",
            yoyo: true,
            repeat: Infinity,
          }),
        );
      },
      Gate({ name, center, graphic, bounds }) {
        // The map's layers are 100 apart in z, so this is just behind the rock that the gate rises into.
        scene.add({
          label: name,
          position: center,
          z: -200,
          graphic,
          collider: bounds.moved(center.scaled(-1)),
          solid: true,
        });
      },
      Lever({ center, fields }) {
        const graphic = things.switch("lever");
        const lever = scene.add({ label: "lever", position: center, graphic, collider: rect(-6, -6, 12, 14) });
        lever.on("contactStart", ({ other }) => {
          if (other.label !== "hero" || graphic.current === "pulled") return;
          graphic.current = "pulled";
          scene.camera.shake(2);
          // The field refers to a gate in another level, and an object's name is unique in the whole project.
          const { object } = fields.opens as ObjectReference;
          const gate = scene.get(object.name);
          gate.run(tween(gate, { position: gate.position.add(vec(0, -object.size.y)) }, { duration: 1 }));
        });
      },
    },
  });
}
