import {
  addMap,
  Canvas,
  circle,
  type Entity,
  type MapSymbol,
  mapFromRows,
  Path,
  Polygon,
  type Scene,
  Sketch,
  type Vec,
  vec,
} from "holm";
import { physicsOf } from "holm/physics";
import { addPart, addSign, box } from "./parts.ts";

const EARTH = "#39426f";
const HILLS = Path.parse("M0 272V180Q90 130 200 175T420 160T660 170T900 150T1100 170V272Z");
const BRIDGE = { left: 864, y: 194, links: 8, link: 20 };

/** A tile whose top runs from one height at its left to another at its right. */
function slope(left: number, right: number): MapSymbol {
  const corners = [vec(0, 16 - left), vec(16, 16 - right)];
  if (right > 0) corners.push(vec(16, 16));
  if (left > 0) corners.push(vec(0, 16));
  const shape = new Polygon(corners);
  const tile = new Canvas(16, 16);
  tile.fill(shape, EARTH);
  return { tile, shapes: [shape] };
}

/** A row of the map, between its two walls. */
const row = (cells = ""): string => `#${cells.padEnd(106)}#`;
const ROAD = mapFromRows(
  [
    ...Array<string>(12).fill(row()),
    "#                                             ab######          ####cd                                     #",
    "#                               ab##cd      ab########          ######cd                                   #",
    ...Array<string>(3).fill(row("#".repeat(53) + " ".repeat(10) + "#".repeat(43))),
  ],
  { "#": EARTH, a: slope(0, 8), b: slope(8, 16), c: slope(16, 8), d: slope(8, 0) },
);

export function addRoad(scene: Scene): void {
  const physics = physicsOf(scene);
  scene.camera.bounds = addMap(scene, ROAD).extent;
  const distance = scene.addLayer({ z: -1000, parallax: 0.4 });
  scene.add({ graphic: new Sketch(HILLS, "#252c50"), layer: distance });

  const { left, y, links, link } = BRIDGE;
  addSign(scene, vec(left + 80, 120), "hinges", "a bridge of planks");
  let last: Entity | null = null;
  for (let i = 0; i < links; i++) {
    const plank = addPart(scene, vec(left + (i + 0.5) * link, y), box(link, 4), "#dba15c", { density: 6 }).entity;
    physics.hinge(plank, last, { at: vec(left + i * link, y) });
    last = plank;
  }
  if (last) physics.hinge(last, null, { at: vec(left + links * link, y) });

  addSign(scene, vec(1300, 120), "weld", "ram it to break it");
  const post = addPart(scene, vec(1300, 199), box(6, 50), "#ff5d7d", { density: 0.3, friction: 0 });
  post.entity.label = "post";
  const foot = physics.weld(post, null, {
    at: vec(1300, 222),
    breakTorque: 100 * post.weight,
  });
  foot.on("break", () => scene.camera.shake(3));
  for (let level = 0; level < 4; level++)
    for (let i = level; i < 4; i++)
      addPart(scene, vec(1480 + 16 * i - 8 * level, 217 - 14 * level), box(14, 14), "#dba15c", { density: 0.3 });
}

const CHASSIS = new Polygon([
  vec(-26, 5),
  vec(-26, -5),
  vec(-16, -6),
  vec(-11, -15),
  vec(5, -15),
  vec(12, -6),
  vec(26, -3),
  vec(26, 5),
]);
const WINDOW = new Polygon([vec(-12, -6), vec(-9, -12), vec(4, -12), vec(8, -6)]);

/** Adds a car, whose motors follow `throttle`, from −1 to 1. */
export function addCar(scene: Scene, position: Vec, throttle: () => number): Entity {
  const chassis = addPart(scene, position, CHASSIS, "#56b8ff", { angularDamping: 4 });
  const car = chassis.entity;
  car.label = "car";
  scene.add({ graphic: new Sketch(WINDOW, "#1d2340") }).attachTo(car, vec(0, 0));
  const sign = addSign(scene, position, "wheel", "motor, suspension");

  const axles = [-17, 17].map((x) => {
    const wheel = addPart(scene, position.add(vec(x, 10)), circle(0, 0, 8), "#9aa3d0", { friction: 1.5 }).entity;
    scene.add({ graphic: new Sketch(box(12, 3), EARTH) }).attachTo(wheel, vec(0, 0));
    return physicsOf(scene).wheel(wheel, car, { limits: [-5, 3] });
  });
  scene.on("tick", () => {
    for (const axle of axles) axle.motor = throttle() ? { speed: 28 * throttle() } : null;
    // This leans the car back towards level, so that it is never stuck on its roof.
    chassis.applyTorque(-60 * car.rotation * chassis.inertia);
    sign.position = car.position.add(vec(0, -34));
  });
  return car;
}
