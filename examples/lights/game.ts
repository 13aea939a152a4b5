// What can be seen from a point, a guard's cone of rays, and a laser that bounces.
// - Pointer: carry the lamp

import {
  castCone,
  circle,
  defineGame,
  Gradient,
  line,
  Path,
  Polygon,
  rect,
  Sketch,
  sin,
  Vec,
  vec,
  visibleFrom,
} from "holm";

const GUARD = vec(560, 330);
const LASER = vec(30, 370);

export default defineGame({
  title: "Lights",
  width: 640,
  height: 400,
  resolution: "screen",
  background: "#0b0d1e",
  scenes: {
    play: {
      start(scene) {
        const bend = new Polygon([vec(0, 0), vec(90, 0), vec(90, 20), vec(20, 20), vec(20, 80), vec(0, 80)]);
        const things = [
          rect(110, 70, 60, 40),
          circle(440, 110, 32),
          circle(190, 270, 20),
          bend.moved(vec(340, 250)),
          Polygon.regular(3, 34).moved(vec(290, 80)),
        ];
        for (const collider of things)
          scene.add({
            label: "thing",
            collider,
            graphic: new Sketch(collider, { fill: "#2a2e52", stroke: "#59609c" }),
          });
        for (const collider of rect(0, 0, 640, 400).edges) scene.add({ label: "wall", collider });
        const spinner = rect(-40, -5, 80, 10);
        const fan = scene.add({
          label: "thing",
          position: vec(520, 220),
          collider: spinner,
          graphic: new Sketch(spinner, "#59609c"),
        });
        const lamp = scene.add({
          position: vec(280, 190),
          collider: circle(0, 0, 8),
          label: "lamp",
          graphic: new Sketch(circle(0, 0, 6)),
        });
        scene.on("pointerMove", ({ world }) => lamp.teleport(world));
        scene.on("tick", () => {
          fan.rotation = scene.time * 0.6;
        });

        scene.add({
          z: -1,
          graphic: {
            draw(target) {
              const lit = visibleFrom(scene.world, lamp.position, { distance: 330, label: "thing" });
              if (lit) target.fill(lit, Gradient.radial(lamp.position, 330, ["#ffe9b0", "#c9803f70", "#40203000"]));

              const gaze = Vec.fromAngle(3.7 + 0.5 * sin(scene.time * 0.8));
              const sights = castCone(scene.world, GUARD, gaze, { spread: 0.7, rays: 25, limit: 1 }).flat();
              const color = sights.some(({ collider }) => collider.label === "lamp") ? "#ff5d7d" : "#56b8ff";
              for (const { point } of sights)
                target.stroke(line(GUARD, point), color, { opacity: 0.45, blend: "plus" });
              target.fill(circle(GUARD, 7), color);

              const beam = new Path().moveTo(LASER.x, LASER.y);
              for (let i = 0, from = LASER, heading = Vec.fromAngle(-0.72 + 0.1 * sin(scene.time * 0.3)); i < 5; i++) {
                const [hit] = scene.world.cast(from, heading, { limit: 1, ignoreLabel: "lamp" });
                if (!hit) break;
                beam.lineTo(hit.point.x, hit.point.y);
                heading = heading.subtract(heading.projected(hit.normal).scaled(2));
                from = hit.point.add(hit.normal.scaled(0.01));
              }
              target.stroke(beam, "#5fe0a0", { width: 1.5, join: "round" });
            },
          },
        });
      },
    },
  },
});
