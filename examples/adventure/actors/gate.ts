import { circle, rect, type TileMap, tween } from "holm";
import { say } from "holm/ui";
import type { Stage } from "../setup.ts";
import { SOUNDS } from "../sounds.ts";
import { onUse } from "../story/talk.ts";
import { FEET } from "./hero.ts";

/** A gate, which opens for good once the boulder has been pushed on to the plate. */
export function addGate(scene: Stage, map: TileMap): void {
  const { things } = scene.assets;
  const [gateAt, plateAt, boulderAt] = ["gate", "plate", "boulder"].map((name) => map.findObjects(name)[0].position);
  const isOpen = scene.state.deeds.has("openedGate");

  const plate = scene.add({
    label: "plate",
    position: plateAt,
    graphic: things.animation("plate"),
    collider: circle(0, 0, 2),
    z: -1,
  });
  const boulder = scene.add({
    label: "boulder",
    position: isOpen ? plateAt : boulderAt,
    graphic: things.animation("boulder", { anchor: FEET }),
    collider: rect(-8, -7, 16, 12),
    solid: true,
    body: { mass: isOpen ? Infinity : 1 },
  });
  if (isOpen) return;

  const graphic = things.animation("gate", { anchor: "bottom" });
  const gate = scene.add({ label: "gate", position: gateAt, graphic, collider: rect(-16, -8, 32, 8), solid: true });

  // A boulder in a corner cannot be pushed out again, so the gate offers a fresh start.
  onUse(scene, gate, function* () {
    const words = "The lock has the same blue mark as the boulder and the plate. A lever is set in the wall.";
    const answer = yield* say(scene, words, { choices: ["Leave it", "Pull the lever"] });
    if (answer === "Leave it") return;
    boulder.teleport(boulderAt);
    yield say(scene, "Behind you, the boulder rolls back to where it began.");
  });

  plate.on("contactStart", ({ other }) => {
    if (other !== boulder) return;
    scene.state.deeds.add("openedGate");
    plate.collider = null;
    boulder.body.mass = Infinity;
    boulder.run(tween(boulder, { position: plateAt }, { duration: 0.3 }));
    scene.audio.play(SOUNDS.rumble);
    scene.camera.shake(2, 0.9);
    gate.run(function* () {
      yield tween(gate, { opacity: 0 }, { duration: 0.9 });
      gate.destroy();
    });
  });
}
