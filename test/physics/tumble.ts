import { circle, defineGame, Polygon, rect, Sketch, vec } from "holm";
import { addPhysics, physicsEngine } from "holm/physics";

const SHAPES = [
  rect(-5, -4, 10, 8),
  circle(0, 0, 4),
  Polygon.regular(5, 5),
  new Polygon([vec(-5, -5), vec(0, -1), vec(5, -5), vec(0, 6)]),
];

/** 150 bodies tumble over a paddle and a hero, some in jointed pairs. A key sets off an explosion. */
export default defineGame({
  width: 320,
  height: 240,
  assets: { physics: physicsEngine() },
  scenes: {
    play(scene) {
      const { random } = scene;
      const physics = addPhysics(scene, scene.assets.physics, { gravity: 600 });
      for (const collider of [
        rect(0, 230, 160, 10),
        rect(160, 230, 160, 10),
        rect(-10, -300, 10, 540),
        rect(320, -300, 10, 540),
      ])
        scene.add({ collider, solid: true });
      scene.add({ collider: rect(20, 150, 60, 4), solid: "one-way" });
      scene.add({ position: vec(280, 220), collider: rect(-5, -10, 10, 20), body: { gravity: 600 } });
      const paddle = scene.add({ position: vec(160, 190), collider: rect(-36, -3, 72, 6) });
      physics.add(paddle, { type: "kinematic", angularVelocity: 2 });
      const things = Array.from({ length: 150 }, (_, i) => {
        const shape = SHAPES[i % SHAPES.length];
        const position = vec(20 + 20 * (i % 15), 120 - 20 * Math.floor(i / 15));
        const thing = scene.add({
          position,
          rotation: random.range(0, 6),
          collider: shape,
          graphic: new Sketch(shape, "tan"),
          data: { hits: 0 },
        });
        physics.add(thing, { bounce: 0.3, angularVelocity: random.range(-9, 9) });
        thing.on("contactStart", ({ speed, point }) => {
          thing.data.hits += speed + point.x;
        });
        return thing;
      });
      for (let i = 0; i < 150; i += 15) physics.spring(things[i], things[i + 1], { breakForce: 1e5 });
      scene.on("keyDown", () => physics.explode(vec(160, 225), { radius: 150, speed: 500 }));
    },
  },
});
