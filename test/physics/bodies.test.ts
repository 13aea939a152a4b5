import { circle, Line, rect, tween, vec } from "holm";
import { describe, expect, test } from "vitest";
import { BOX, contactLog, FLOOR, withFloor, world } from "./world.ts";

describe("settings", () => {
  test("gravity can be scaled for a body, and changed for the world, which wakes what sleeps", async () => {
    const { sim, physics, add } = await withFloor();
    const [[balloon], [crate, body]] = [add(50, 0, { gravityScale: -0.5 }), add(0, FLOOR - 8)];
    sim.step(60);
    expect(balloon.velocity.y).toBeCloseTo(-450, 1);
    expect(body.isAwake).toBe(false);
    physics.gravity = vec(0, -600);
    sim.step(30);
    expect(crate.velocity.y).toBeLessThan(-290);
  });

  test("a body with fixed rotation lands on its corner and stays so until it is freed", async () => {
    const { sim, physics, add } = await withFloor();
    const [[fixed], [free]] = [
      add(0, 0, { fixedRotation: true }, { rotation: 0.5 }),
      add(50, 0, {}, { rotation: 0.5 }),
    ];
    sim.step(120);
    expect([fixed.rotation, fixed.position.y]).toEqual([
      0.5,
      expect.closeTo(FLOOR - 8 * (Math.cos(0.5) + Math.sin(0.5)), 1),
    ]);
    expect(Math.sin(2 * free.rotation)).toBeCloseTo(0, 1);
    physics.bodyOf(fixed).fixedRotation = false;
    sim.step(120);
    expect(fixed.position.y).toBeCloseTo(FLOOR - 8, 1);
  });

  test("rotation counts on past a whole turn", async () => {
    const { sim, add } = await world({ gravity: 0 });
    const [crate] = add(0, 0, { angularVelocity: 10 }, { rotation: 4 });
    sim.step(60);
    expect(crate.rotation).toBeCloseTo(14, 1);
  });

  test("any fast body stops at a thin wall, and a bullet at a thin dynamic one too", async () => {
    const passes = async (type, bullet) => {
      const { sim, add } = await world({ gravity: 0 });
      add(130, 0, { type, density: 1000 }, { collider: rect(-1, -50, 2, 100) });
      const [shot] = add(0, 0, { bullet }, { collider: circle(0, 0, 2), velocity: vec(6000, 0) });
      sim.step(5);
      return shot.position.x > 135;
    };
    expect([await passes("static", false), await passes("dynamic", false), await passes("dynamic", true)]).toEqual([
      false,
      true,
      false,
    ]);
  });

  test("a body that cannot sleep stays awake, and one that sleeps wakes when its floor goes", async () => {
    const { sim, floor, add } = await withFloor();
    const [[, restless], [crate, body]] = [add(0, FLOOR - 8, { canSleep: false }), add(50, FLOOR - 8)];
    sim.step(60);
    expect([restless.isAwake, body.isAwake]).toEqual([true, false]);
    floor.destroy();
    sim.step(30);
    expect(crate.position.y).toBeGreaterThan(FLOOR + 50);
  });

  test("either side's filter lets two bodies pass, and a filter follows a change of label", async () => {
    const { sim, add } = await withFloor();
    const [shelf] = add(
      0,
      50,
      { type: "static", ignores: "dust" },
      { label: "shelf", collider: rect(-200, 0, 400, 8) },
    );
    const [[crate], [dust], [ghost], [picky]] = [
      add(0, 0, { ignores: ["glass"] }),
      add(40, 0, {}, { label: "dust" }),
      add(80, 0, { ignores: "shelf" }),
      add(120, 0, { collidesWith: ["floor"] }),
    ];
    sim.step(90);
    expect([crate, dust, ghost, picky].map(({ position }) => Math.round(position.y))).toEqual([42, 92, 92, 92]);
    shelf.label = "glass";
    sim.step(60);
    expect(crate.position.y).toBeCloseTo(92, 0);
  });

  test("materials go by label, and a conveyor belt's top runs to the right", async () => {
    const { sim, scene, add } = await world({ materials: { ice: { friction: 0 }, belt: { surfaceSpeed: 50 } } });
    scene.add({ label: "ice", collider: rect(-500, 8, 1000, 10), solid: true });
    scene.add({ label: "belt", collider: rect(-500, 108, 1000, 10), solid: true });
    const [[puck], [parcel]] = [add(0, 0, {}, { velocity: vec(100, 0) }), add(0, 100)];
    sim.step(60);
    expect(puck.velocity.x).toBeCloseTo(100, 1);
    expect(parcel.velocity.x).toBeCloseTo(50, 0);
  });

  test("rolling resistance stops a ball", async () => {
    const { sim, add } = await withFloor();
    const [free, slowed] = [0, 0.1].map(
      (rollingResistance, i) =>
        add(-500 * i, FLOOR - 8, { rollingResistance }, { collider: circle(0, 0, 8), velocity: vec(90, 0) })[0],
    );
    sim.step(180);
    // A disc that slides until it rolls keeps two thirds of its speed.
    expect(free.velocity.x).toBeCloseTo(60, 0);
    expect(slowed.velocity.x).toBe(0);
  });

  test("a body's type can be changed, and a setting can be tweened", async () => {
    const { sim, scene, add } = await world();
    const [crate, body] = add(0, 0, { type: "static" });
    sim.step(10);
    expect([crate.position.y, body.mass]).toEqual([0, 0]);
    body.type = "dynamic";
    sim.step(10);
    body.type = "kinematic";
    sim.step(10);
    expect(crate.velocity.y).toBeCloseTo(150, 2);
    body.type = "static";
    const { y } = crate.position;
    scene.run(tween(body, { friction: 0 }, { duration: 0.1 }));
    sim.step(10);
    expect([crate.position.y, body.friction]).toEqual([y, 0]);
  });

  test("a body's mass can be set, its weight follows, and it forwards its entity's velocity", async () => {
    const { physics, add } = await world();
    const [crate, body] = add(0, 0, { gravityScale: -2 });
    Object.assign(body, { mass: 64, velocity: vec(3, 4) });
    expect([body.density, body.weight, crate.velocity]).toEqual([0.25, 64 * 1800, vec(3, 4)]);
    expect(physics.hinge(body, null).first).toBe(crate);
  });

  test("a line, or a shape that is scaled to nothing, is still a body", async () => {
    const { sim, add } = await withFloor();
    const [[stick], [speck]] = [
      add(0, 0, {}, { collider: new Line(vec(-10, 0), vec(10, 0)) }),
      add(50, 0, {}, { scale: 0 }),
    ];
    sim.step(90);
    for (const { position } of [stick, speck]) expect(FLOOR - position.y).toBeCloseTo(0.3, 0);
  });
});

describe("as an entity", () => {
  test("setting its position, rotation or velocity moves the body", async () => {
    const { sim, add } = await withFloor();
    const [crate, body] = add(0, FLOOR - 8);
    sim.step(60);
    Object.assign(crate, { position: vec(200, -100), rotation: 1, velocity: vec(0.1, 0) });
    expect(crate.velocity).toEqual(vec(0.1, 0));
    expect(body.center.equals(vec(200, -100), 1e-3)).toBe(true);
    sim.step();
    expect(crate.position.equals(vec(200, -100), 0.2)).toBe(true);
    expect(crate.rotation).toBeCloseTo(1, 5);
  });

  test("a tick listener does not make it move twice", async () => {
    const { sim, add } = await world({ gravity: 0 });
    const [crate] = add(0, 0, {}, { velocity: vec(60, 0) });
    crate.on("tick", () => {});
    sim.step(60);
    expect(crate.position.x).toBeCloseTo(60, 2);
  });

  test("rays and overlap queries see its shape as it has turned", async () => {
    const { sim, scene, add } = await world({ gravity: 0 });
    const [plank] = add(100, 0, { angularVelocity: Math.PI / 2 }, { collider: rect(-30, -2, 60, 4) });
    sim.step(30);
    expect(scene.world.hits(vec(118, -18))).toEqual([]);
    expect(scene.world.hits(vec(118, 18)).map(({ data }) => data)).toEqual([plank]);
    sim.step(30);
    const [hit] = scene.world.cast(vec(0, 25), vec(1, 0));
    expect(hit.distance).toBeCloseTo(98, 1);
    sim.step(60);
    scene.add({ collider: circle(100, 25, 3) });
    const pairs = [];
    scene.world.forEachPair((a, b) => pairs.push([a, b]));
    expect(pairs).toEqual([]);
  });

  test("it is drawn between ticks, with what is attached to it", async () => {
    const { sim, scene, add } = await world({ gravity: 0 });
    const drawn = [];
    const graphic = { draw: ({ matrix }) => drawn.push([matrix.e, Math.atan2(matrix.b, matrix.a)]) };
    const [crate] = add(10, 10, { angularVelocity: 6 }, { velocity: vec(600, 0), graphic });
    scene.add({ graphic }).attachTo(crate, vec(0, 0));
    sim.step(2);
    sim.frameBetween(0.5);
    expect(drawn).toHaveLength(2);
    for (const [x, angle] of drawn) expect([x, angle]).toEqual([expect.closeTo(25, 2), expect.closeTo(0.15, 2)]);
  });

  test("the pointer picks up a draggable body, carries it and lets go", async () => {
    const { sim, physics, add } = await withFloor();
    const [crate] = add(100, FLOOR - 8, { draggable: true });
    sim.step(60);
    sim.pointerMove(100, 90);
    sim.pointerDown();
    sim.step();
    sim.pointerMove(200, 30);
    sim.step(90);
    expect(crate.position.distanceTo(vec(200, 32))).toBeLessThan(5);
    sim.pointerUp();
    sim.step(90);
    expect(crate.position.y).toBeCloseTo(FLOOR - 8, 0);
    sim.click(crate.position.x, crate.position.y);
    sim.step(2);
    expect(physics.joints).toEqual([]);
  });

  test("an attached body goes with its parent, and can be thrown", async () => {
    const { sim, scene, add } = await world();
    const hand = scene.add({ velocity: vec(60, 0) });
    const [crate] = add(0, 0);
    sim.step(10);
    crate.attachTo(hand, vec(0, -20));
    sim.step(50);
    expect(crate.position.equals(vec(60, -20), 1e-6)).toBe(true);
    crate.detach();
    crate.velocity = vec(120, -450);
    sim.step(60);
    expect(crate.position.equals(vec(180, -20), 2)).toBe(true);
  });

  test("a removed body leaves its entity as it was, with its velocity", async () => {
    const { sim, physics, add } = await world();
    const [crate, body] = add(0, 0);
    sim.step(20);
    body.remove();
    sim.step(20);
    expect([crate.solid, crate.velocity.y, physics.bodyOf(crate)]).toEqual([false, expect.closeTo(300, 2), null]);
    physics.add(crate);
    sim.step(20);
    expect(crate.velocity.y).toBeCloseTo(600, 2);
  });
});

describe("several shapes", () => {
  async function table() {
    const made = await withFloor();
    const [top, body] = made.add(0, 0, {}, { label: "table", collider: rect(-20, -2, 40, 4) });
    const legs = [-18, 18].map((x) => {
      const leg = made.scene.add({ label: "leg", collider: rect(-2, 0, 4, 20), solid: true });
      leg.attachTo(top, vec(x, 2));
      return leg;
    });
    return { ...made, top, body, legs };
  }

  test("solid children are parts of one body, which hears of their contacts", async () => {
    const { sim, top, body, legs } = await table();
    const logs = [top, ...legs].map(contactLog);
    expect(body.mass).toBeCloseTo(160 + 2 * 80, 2);
    expect(body.center.y).toBeCloseTo(6, 3);
    sim.step(120);
    expect(top.position.y).toBeCloseTo(FLOOR - 22, 0);
    expect(logs).toEqual([["+floor"], ["+floor"], ["+floor"]]);
  });

  test("a body topples when it loses a part, and a part that is freed can have a body of its own", async () => {
    const { sim, physics, top, body, legs } = await table();
    sim.step(120);
    legs[1].destroy();
    expect(body.mass).toBeCloseTo(240, 2);
    sim.step(120);
    expect(top.rotation).toBeGreaterThan(0.3);
    legs[0].detach();
    physics.add(legs[0]);
    expect([body.mass, physics.bodyOf(legs[0]).mass]).toEqual([expect.closeTo(160, 2), expect.closeTo(80, 2)]);
  });

  test("a rigid body that is attached to another becomes its part, until it is detached or that is removed", async () => {
    const { sim, add } = await withFloor();
    const [[crate, body], [arrow, arrowBody]] = [add(0, 0), add(0, -16)];
    arrow.attachTo(crate);
    expect([body.mass, arrowBody.mass]).toEqual([expect.closeTo(512, 2), 0]);
    sim.step(90);
    arrow.detach();
    expect([body.mass, arrowBody.mass]).toEqual([expect.closeTo(256, 2), expect.closeTo(256, 2)]);
    sim.step(30);
    expect(arrow.position.y).toBeCloseTo(FLOOR - 24, 0);
    arrow.attachTo(crate);
    sim.step();
    crate.destroy();
    sim.step();
    expect(arrowBody.isRemoved).toBe(true);
  });
});

describe("time", () => {
  test("nothing moves in a pause, and forces from a pause are not saved up", async () => {
    const { sim, scene, add } = await world({ gravity: 0 });
    const [crate, body] = add(0, 0, {}, { velocity: vec(60, 0) });
    for (const stop of [{ paused: true }, { paused: false, timeScale: 0 }]) {
      Object.assign(scene, stop);
      for (let i = 0; i < 10; i++) {
        body.applyForce(vec(1e6, 0));
        sim.step();
      }
    }
    expect(crate.position.x).toBe(0);
    scene.timeScale = 1;
    sim.step(60);
    expect(crate.position.x).toBeCloseTo(60, 2);
  });

  test.each([0.25, 4])(
    "at a timeScale of %f, a second of the scene is a second of falling and of force",
    async (timeScale) => {
      const { sim, scene, add } = await world();
      const [crate, body] = add(0, 0);
      crate.on("tick", () => body.applyForce(vec(10 * body.mass, 0)));
      scene.timeScale = timeScale;
      sim.step(60 / timeScale);
      expect(crate.velocity.equals(vec(10, 900), 0.05)).toBe(true);
    },
  );

  test("a platform that is moved during a pause flings nothing", async () => {
    const { sim, scene, add } = await world();
    const platform = scene.add({ collider: rect(-300, 8, 600, 8), solid: true });
    const [crate] = add(0, 0);
    sim.step(10);
    scene.paused = true;
    sim.step();
    platform.position = vec(100, 0);
    sim.step();
    scene.paused = false;
    sim.step(2);
    expect(Math.abs(crate.velocity.x)).toBeLessThan(0.1);
  });

  test("a scene that is covered stands still, and goes on afterwards", async () => {
    const { sim, scene, add } = await world();
    const [crate] = add(0, 0, {}, { collider: BOX });
    scene.push("other");
    sim.step(30);
    expect(crate.velocity.y).toBeCloseTo(15, 3);
    sim.scene.end();
    sim.step(2);
    expect(crate.velocity.y).toBeCloseTo(30, 3);
  });
});
