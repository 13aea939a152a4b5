import { addMap, circle, Line, mapFromRows, Polygon, rect, tween, vec } from "holm";
import { describe, expect, test } from "vitest";
import { contactLog, FLOOR, withFloor, world } from "./world.ts";

const LEGEND = { "#": { tile: "gray", className: "stone" }, "=": { tile: "tan", className: "wood" } };

describe("seams", () => {
  const FLOORS = {
    "a map's tiles of two classes": (scene) => addMap(scene, mapFromRows(["#=".repeat(100)], LEGEND, { tileSize: 16 })),
    "solid entities, side by side"(scene) {
      for (let i = 0; i < 200; i++) scene.add({ position: vec(16 * i, 0), collider: rect(0, 0, 16, 16), solid: true });
    },
    "solid entities that overlap"(scene) {
      for (let i = 0; i < 200; i++) scene.add({ collider: rect(16.1 * i, 0, 23, 16 + (i % 3)), solid: true });
    },
    "one-way platforms"(scene) {
      for (let i = 0; i < 200; i++) scene.add({ collider: rect(16 * i, 0, 16, 4), solid: "one-way" });
    },
    lines(scene) {
      for (let i = 0; i < 200; i++) scene.add({ collider: new Line(vec(16 * i, 0), vec(16 * i + 16, 0)), solid: true });
    },
    "one concave polygon"(scene) {
      const underside = Array.from({ length: 101 }, (_, i) => vec(3200 - 32 * i, i % 2 ? 10 : 30));
      scene.add({ collider: new Polygon([vec(0, 0), vec(3200, 0), ...underside]), solid: true });
    },
  };

  test.each(Object.keys(FLOORS))("24 boxes slide both ways over %s and none catches", async (name) => {
    const { sim, scene, add } = await world();
    FLOORS[name](scene);
    const speeds = Array.from({ length: 24 }, (_, i) => (i % 2 ? 1 : -1) * (40 + 17 * i));
    const boxes = speeds.map(
      (speed, i) => add(1600 + i, -8, { friction: 0, ignores: "box" }, { label: "box", velocity: vec(speed, 0) })[0],
    );
    sim.step(180);
    for (const [i, box] of boxes.entries()) {
      expect(box.velocity.x).toBeCloseTo(speeds[i], 0);
      expect(box.position.y).toBeCloseTo(-8, 0);
    }
  });

  test("a box slides down a wall of tiles that it is pressed against", async () => {
    const { sim, scene, add } = await world({ gravity: vec(2000, 300) });
    addMap(
      scene,
      mapFromRows(
        Array.from({ length: 40 }, (_, i) => "#="[i % 2]),
        LEGEND,
        { tileSize: 16 },
      ),
    );
    const [box] = add(-8, 8, { friction: 0 });
    sim.step(90);
    expect(box.velocity.y).toBeCloseTo(450, 0);
  });

  test("a ball rolls off a slope of tiles on to the floor under them, and keeps its energy", async () => {
    const { sim, scene, add } = await withFloor();
    for (let i = 1; i <= 4; i++) {
      const corner = vec(-32 * i, FLOOR - 8 * i);
      scene.add({ position: corner, collider: new Polygon([vec(0, 0), vec(32, 8), vec(0, 8)]), solid: true });
      if (i > 1) scene.add({ position: corner, collider: rect(0, 8, 32, 8 * i - 8), solid: true });
    }
    const [ball] = add(-120, FLOOR - 30 - 8.25, {}, { collider: circle(0, 0, 8) });
    sim.step(120);
    // A disc that rolls down 30 pixels reaches √(4gh/3), which is 190, and the bend at the foot takes 2% of that.
    expect(ball.velocity.x).toBeGreaterThan(180);
    expect(ball.position.y).toBeCloseTo(FLOOR - 8, 0);
  });

  test("a body that passes through one kind of tile lands on the kind under it", async () => {
    const { sim, scene, add } = await world();
    addMap(scene, mapFromRows(["====", "####"], LEGEND, { tileSize: 32 }));
    sim.step();
    const [[crate], [ghost]] = [add(30, -30), add(90, -30, { ignores: "wood" })];
    sim.step(60);
    expect([crate.position.y, ghost.position.y]).toEqual([expect.closeTo(-8, 0), expect.closeTo(24, 0)]);
  });

  test("a body that starts in a floor of tiles comes out on top", async () => {
    const { sim, scene, add } = await world();
    addMap(scene, mapFromRows(["####====", "####===="], LEGEND, { tileSize: 16 }));
    const [crate] = add(30, 2);
    sim.step(90);
    expect(crate.position.y).toBeCloseTo(-8, 0);
  });
});

describe("changes", () => {
  test("a sleeping crate falls when its tile is dug out, and a new tile stops it", async () => {
    const { sim, scene, add } = await world();
    const map = addMap(scene, mapFromRows(["#####", "     ", "     ", "#    "], LEGEND, { tileSize: 24 }));
    const [layer] = map.layers;
    const [[crate, body], [bystander]] = [add(60, -8), add(108, -8)];
    const log = contactLog(bystander);
    sim.step(60);
    expect(body.isAwake).toBe(false);
    layer.setTile(vec(2, 3), layer.getTile(vec(0, 0)));
    layer.setTile(vec(2, 0), null);
    sim.step(60);
    expect([crate.position.y, bystander.position.y]).toEqual([expect.closeTo(64, 0), expect.closeTo(-8, 0)]);
    expect(log).toEqual(["+stone"]);
  });

  test("a solid that is switched off lets a sleeping crate fall, and one that is switched on holds it", async () => {
    const { sim, scene, floor, add } = await withFloor();
    const net = scene.add({ collider: rect(-50, 200, 100, 10) });
    const [crate] = add(0, FLOOR - 8);
    sim.step(60);
    floor.solid = false;
    net.solid = true;
    sim.step(60);
    expect(crate.position.y).toBeCloseTo(192, 0);
  });

  test.each([
    ["its velocity", (platform) => Object.assign(platform, { velocity: vec(30, -15) })],
    ["a tween", (platform) => platform.run(tween(platform, { position: vec(60, -30) }, { duration: 2 }))],
  ])("a solid that is moved by %s wakes a crate and carries it", async (_, start) => {
    const { sim, scene, add } = await world();
    const platform = scene.add({ label: "lift", collider: rect(-30, 8, 60, 8), solid: true });
    const [crate] = add(0, 0);
    const log = contactLog(crate);
    sim.step(60);
    start(platform);
    sim.step(120);
    expect(crate.position.equals(vec(60, -30), 1.5)).toBe(true);
    expect(log).toEqual(["+lift"]);
    platform.velocity = vec(0, 0);
    sim.step(60);
    expect(crate.velocity.length).toBeLessThan(0.1);
  });

  test("a solid that teleports leaves its crate behind", async () => {
    const { sim, scene, add } = await world();
    const platform = scene.add({ collider: rect(-30, 8, 60, 8), solid: true });
    const [crate] = add(0, 0);
    sim.step(60);
    platform.teleport(vec(200, 0));
    sim.step(30);
    expect(crate.position.equals(vec(0, 113), 2)).toBe(true);
  });

  test("a kinematic body turns by its angular velocity, and bats a ball", async () => {
    const { sim, add } = await world({ gravity: 0 });
    const [paddle] = add(0, 0, { type: "kinematic", angularVelocity: 4 }, { collider: rect(0, -2, 50, 4) });
    const [ball] = add(0, 40, {}, { collider: circle(0, 0, 4) });
    sim.step(60);
    expect(paddle.rotation).toBeCloseTo(4, 9);
    expect(ball.velocity.length).toBeGreaterThan(150);
  });
});

describe("one-way platforms", () => {
  async function withLedge() {
    const made = await withFloor();
    const ledge = made.scene.add({ label: "ledge", collider: rect(-100, 40, 200, 6), solid: "one-way" });
    return { ...made, ledge };
  }

  test("a body flies up through one, lands on it, and can drop through", async () => {
    const { sim, add } = await withLedge();
    const [crate, body] = add(0, FLOOR - 8, {}, { velocity: vec(0, -420) });
    sim.step(3);
    const log = contactLog(crate);
    sim.step(120);
    expect(crate.position.y).toBeCloseTo(32, 0);
    body.dropsThrough = true;
    sim.step(60);
    expect(crate.position.y).toBeCloseTo(FLOOR - 8, 0);
    expect(log).toEqual(["+ledge", "-ledge", "+floor"]);
  });

  test("a body that gets only part of the way up falls back", async () => {
    const { sim, add } = await withLedge();
    const [crate] = add(0, FLOOR - 8, {}, { velocity: vec(0, -Math.sqrt(2 * 900 * 57)) });
    sim.step(90);
    expect(crate.position.y).toBeCloseTo(FLOOR - 8, 0);
  });

  test("boxes, balls and planks land on one at any speed and spin", async () => {
    const { sim, add } = await withLedge();
    const shapes = [rect(-8, -8, 16, 16), circle(0, 0, 5), rect(-16, -2, 32, 4), rect(-20, -20, 40, 40)];
    const bodies = Array.from({ length: 80 }, (_, i) => {
      const options = { label: "thing", collider: shapes[i % 4], rotation: i * 0.37, velocity: vec(0, i * i) };
      return add(
        0,
        -1.3 * i,
        { ignores: "thing", angularVelocity: (i % 5) - 2, rollingResistance: 1, friction: 0 },
        options,
      )[0];
    });
    sim.step(90);
    expect(bodies.filter(({ position }) => position.y > 40 && Math.abs(position.x) < 90).map(String)).toEqual([]);
  });

  test("one that rises picks a body up", async () => {
    const { sim, scene, add } = await withFloor();
    scene.add({ collider: rect(-30, FLOOR + 20, 60, 4), solid: "one-way", velocity: vec(0, -120) });
    const [crate] = add(0, FLOOR - 8);
    sim.step(60);
    expect(crate.position.y).toBeCloseTo(-8, 0);
  });
});
