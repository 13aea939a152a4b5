// A scene of solids, bodies and sensors that move in every way, all chosen by the run's seed. Recordings depend on it.

import { circle, defineGame, moveAlong, Polygon, rect, tween, vec } from "holm";

export const scramble = defineGame({ title: "Scramble", width: 320, height: 240, scenes: { play } });

function play(scene) {
  for (const collider of [rect(-20, 220, 360, 40), rect(-40, -200, 40, 440), rect(320, -200, 40, 440)])
    scene.add({ collider, solid: true });
  const solids = Array.from({ length: 4 }, () => addSolid(scene));
  const bodies = Array.from({ length: 5 }, () => addBody(scene));
  const sensors = Array.from({ length: 3 }, () => addSensor(scene, [...solids, ...bodies]));
  const events = [];
  for (const entity of [...bodies, ...sensors]) {
    entity.on("contactStart", ({ other, normal }) => events.push(["start", entity.id, other.id, normal]));
    entity.on("contactEnd", ({ other }) => events.push(["end", entity.id, other.id]));
    entity.on("crush", ({ other }) => events.push(["crush", entity.id, other.id]));
  }
  scene.watch(() => events);
}

function addSolid(scene) {
  const { random } = scene;
  const collider = shape(random, random.int(30, 90), random.int(6, 24));
  const solid = scene.add({ position: place(random), collider, solid: random.chance(0.2) ? "one-way" : true });
  if (random.chance(0.3)) shuttle(solid, random, 60);
  if (random.chance(0.4)) {
    const spin = random.range(-3, 3);
    solid.on("tick", (seconds) => (solid.rotation += spin * seconds));
  }
  const goals = [{ position: place(random) }, { rotation: random.range(-40, 40) }, { scale: vec(2, 1) }];
  if (random.chance(0.3)) solid.run(tween(solid, goals[random.int(0, 2)], timing(random)));
  if (random.chance(0.1))
    solid.run(moveAlong(solid, [place(random), place(random)], { ...timing(random), turn: true }));
  if (random.chance(0.3))
    scene.add({ collider: shape(random, 20, 10), solid: true }).attachTo(solid, vec(random.int(-40, 40), -10));
  if (random.chance(0.15)) solid.every(0.5, () => solid.teleport(solid.position.add(nudge(random))));
  return solid;
}

function addBody(scene) {
  const { random } = scene;
  const entity = scene.add({
    position: vec(random.int(20, 300), random.int(0, 80)),
    collider: shape(random, random.int(6, 18), random.int(6, 18)),
    velocity: vec(random.int(-90, 90), 0),
    solid: random.chance(0.4),
    body: { gravity: random.chance(0.15) ? vec(400, 300) : 600, bounce: random.chance(0.2) ? 0.5 : 0 },
  });
  if (random.chance(0.5)) {
    let speed = random.chance(0.5) ? 80 : -80;
    entity.on("tick", () => (entity.velocity = vec(speed, entity.velocity.y)));
    entity.every(random.range(0.5, 2), () => (speed = -speed));
  }
  if (random.chance(0.15)) entity.every(0.3, () => (entity.position = entity.position.add(nudge(random))));
  return entity;
}

function addSensor(scene, parents) {
  const { random } = scene;
  const sensor = scene.add({ position: place(random), collider: shape(random, 8, 8) });
  if (random.chance(0.4)) shuttle(sensor, random, 600);
  else if (random.chance(0.5)) sensor.run(tween(sensor, { position: place(random) }, timing(random)));
  else sensor.attachTo(parents[random.int(0, parents.length - 1)], nudge(random));
  return sensor;
}

function shuttle(entity, random, speed) {
  entity.velocity = vec(random.int(-speed, speed), random.int(-speed, speed));
  entity.every(random.range(0.3, 1.5), () => (entity.velocity = entity.velocity.scaled(-1)));
}

function shape(random, width, height) {
  const [x, y] = [width / 2, height / 2];
  const triangle = new Polygon([vec(-x, y), vec(x, y), vec(0, -y)]);
  const notched = new Polygon([vec(-x, -y), vec(0, 0), vec(x, -y), vec(x, y), vec(-x, y)]);
  return [circle(0, 0, y + 2), triangle, notched][random.int(0, 5)] ?? rect(-x, -y, width, height);
}

function timing(random) {
  return { duration: random.range(0.3, 3), repeat: 3, yoyo: random.chance(0.5) };
}

function place(random) {
  return vec(random.int(30, 290), random.int(110, 210));
}

function nudge(random) {
  return vec(random.int(-9, 9), random.int(-9, 9));
}
