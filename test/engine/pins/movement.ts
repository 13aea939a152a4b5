import { addMap, circle, line, mapFromRows, Polygon, rect, tween, vec } from "holm";
import { BOX, floor, journal, pin, room, thing, watchContacts } from "./kit.ts";

const BALL = circle(0, 0, 4);

export const MOVEMENT = {
  drift: pin((scene) => {
    for (let i = 0; i < 6; i++) scene.add({ position: vec(10.1 * i, 7.3), velocity: vec(13.7 * i, 41.3 - i) });
    const late = scene.add({ label: "late" });
    scene.after(0.3, () => (late.velocity = vec(-3.3, 9.1)));
    scene.after(0.9, () => thing(scene, 5, 5, BOX, { velocity: vec(33.3, 0.7) }));
  }),

  drag: pin((scene) => {
    floor(scene);
    for (let i = 0; i < 5; i++) {
      const body = { gravity: i % 2 ? 310.7 : vec(21.3, 190.1), drag: 0.37 * i };
      thing(scene, 10 + 23 * i, 30, BOX, { body, velocity: vec(31.7, -77.7) });
      scene.add({ body, velocity: vec(-11.1, 3.3) });
    }
  }),

  bounce: pin(
    (scene) => {
      room(scene);
      const note = journal(scene);
      // Many heights, so that some last bounces fall just to each side of the least that counts.
      for (let i = 0; i < 24; i++) {
        const body = { gravity: 600, bounce: 0.3 + 0.02 * i };
        thing(scene, 8 + 6 * i, 100 - 2.3 * i, i % 2 ? BALL : BOX, { body, velocity: vec(17 * (i % 5) - 30, 0) });
      }
      watchContacts(scene, note, thing(scene, 80, 40, BALL, { body: { bounce: 1 }, velocity: vec(1900, 23) }));
    },
    { ticks: 180 },
  ),

  slopes: pin(
    (scene) => {
      room(scene);
      const note = journal(scene);
      thing(scene, 30, 110, new Polygon([vec(0, 0), vec(40, -22), vec(60, -22), vec(90, 0)]), { solid: true });
      thing(scene, 140, 110, new Polygon([vec(0, 0), vec(18, -50), vec(18, 0)]), { solid: true });
      for (const [collider, speed] of [
        [BOX, 70],
        [BALL, 95],
      ]) {
        const walker = watchContacts(scene, note, thing(scene, 10, 100, collider, { body: { gravity: 600 } }));
        walker.on("tick", () => (walker.velocity = vec(scene.time < 2.2 ? speed : -speed, walker.velocity.y)));
      }
    },
    { ticks: 200 },
  ),

  "one-way": pin(
    (scene) => {
      floor(scene);
      const note = journal(scene);
      thing(scene, 20, 80, rect(0, 0, 60, 4), { solid: "one-way" });
      thing(scene, 90, 70, line(0, 0, 50, 9), { solid: "one-way" });
      const lift = thing(scene, 100, 108, rect(0, 0, 30, 3), { solid: "one-way", velocity: vec(0, -9) });
      const jumper = watchContacts(scene, note, thing(scene, 40, 105, BOX, { body: { gravity: 600 } }));
      watchContacts(scene, note, thing(scene, 110, 20, BALL, { body: { gravity: 600 } }));
      watchContacts(scene, note, thing(scene, 115, 96, BOX, { body: { gravity: 600 } }));
      scene.after(0.1, () => (jumper.velocity = vec(3, -230)));
      scene.after(1.3, () => (jumper.body.dropsThrough = true));
      scene.after(1.5, () => lift.destroy());
    },
    { ticks: 150 },
  ),

  heaps: pin((scene) => {
    room(scene);
    const note = journal(scene);
    for (let i = 0; i < 9; i++) {
      const options = { solid: true, body: { gravity: 600 }, label: "crate" };
      watchContacts(
        scene,
        note,
        thing(scene, 40 + 11.5 * (i % 3) + 0.7 * i, 100 - 14 * Math.floor(i / 3), BOX, options),
      );
    }
    thing(scene, 5, 60, BALL, { body: { gravity: 200, collidesWith: ["floor", "wall"] }, velocity: vec(90, 0) });
    const plough = thing(scene, 10, 101, rect(0, 0, 6, 9), { solid: true });
    scene.after(0.6, () => (plough.velocity = vec(41, 0)));
  }),

  lifts: pin(
    (scene) => {
      const note = journal(scene);
      const lift = thing(scene, 20, 100, rect(0, 0, 40, 6), { solid: true, velocity: vec(13.3, -31.7) });
      scene.every(0.7, () => (lift.velocity = lift.velocity.scaled(-1)));
      const ferry = thing(scene, 90, 60, rect(0, 0, 30, 6), { solid: true });
      ferry.run(
        tween(ferry, { position: vec(120, 90) }, { duration: 0.8, ease: "sine-in-out", yoyo: true, repeat: 1 }),
      );
      for (const [x, y] of [
        [30, 94],
        [32, 83],
        [50, 90],
        [100, 54],
      ])
        watchContacts(scene, note, thing(scene, x, y, BOX, { solid: true, body: { gravity: 600 } }));
      thing(scene, 100, 30, BALL, { body: { gravity: 600 } });
    },
    { ticks: 180 },
  ),

  crush: pin((scene) => {
    room(scene);
    const note = journal(scene);
    thing(scene, 20, 50, rect(0, 0, 30, 30), { solid: true, velocity: vec(0, 33) });
    thing(scene, 90, 90, rect(0, 0, 30, 19), { solid: true, velocity: vec(47, 0) });
    for (const x of [35, 130]) {
      const victim = watchContacts(scene, note, thing(scene, x, 105, BOX, { body: { gravity: 600 } }));
      victim.on("crush", () => victim.destroy());
    }
  }),

  contacts: pin((scene) => {
    const note = journal(scene);
    for (let i = 0; i < 6; i++) {
      const enemy = thing(scene, 60 + 15 * i, 30 + (i % 3) * 20, BOX, { velocity: vec(-9 * i, 3), label: "enemy" });
      watchContacts(scene, note, enemy).on("destroy", () => note("destroy", enemy.id));
    }
    scene.every(0.2, () => {
      const bullet = thing(scene, 0, scene.random.range(25, 80), circle(0, 0, 1), { velocity: vec(2400, 0) });
      bullet.on("contactStart", ({ other }) => [bullet, other].map((each) => each.destroy()));
    });
    const ghost = watchContacts(scene, note, thing(scene, 20, 0, BALL, { velocity: vec(30, 50) }));
    scene.on("tick", () => note(ghost.hits().length));
    scene.world.add(rect(0, 100, 9, 9), { label: "zone" });
    scene.after(1, () => note(scene.world.cast(vec(0, 50), vec(1, 0)).map(({ collider }) => collider.id)));
  }),

  "set positions": pin((scene) => {
    room(scene);
    const note = journal(scene);
    const hero = watchContacts(scene, note, thing(scene, 30, 60, BOX, { body: { gravity: 600 } }));
    thing(scene, 80, 60, rect(0, 0, 8, 50), { solid: true });
    thing(scene, 50, 100, BALL, { label: "coin" });
    scene.after(0.5, () => (hero.position = vec(150, 100)));
    scene.after(0.7, () => hero.teleport(vec(120, 40)));
    scene.after(0.9, () => hero.run(tween(hero, { position: vec(20, 10) }, { duration: 0.6 })));
    thing(scene, 20, 107, BOX, { body: { gravity: 600 } });
  }),

  "tile edits": pin(
    (scene) => {
      const note = journal(scene);
      const rows = ["#........#", "#..h.....#", "#........#", "#...==...#", "#........#", "##########", "##########"];
      const legend = { "#": "gray", "=": { tile: "brown", properties: { oneWay: true } }, h: { object: "hero" } };
      const place = ({ position }) =>
        watchContacts(scene, note, thing(scene, position.x, position.y, BOX, { body: { gravity: 600 } }));
      const map = addMap(scene, mapFromRows(rows, legend), { objects: { hero: place } });
      watchContacts(scene, note, thing(scene, 75, 20, BALL, { body: { gravity: 600 } }));
      const tiles = map.tileLayer();
      const stone = tiles.getTile(vec(0, 0));
      scene.after(0.7, () => tiles.setTile(vec(7, 5), null));
      scene.after(0.9, () => [2, 3].map((x) => tiles.setTile(vec(x, 5), null)));
      scene.after(1.4, () => tiles.setTile(vec(6, 2), stone));
      scene.after(1.6, () => note(scene.add().id, scene.world.size));
    },
    { ticks: 150 },
  ),
};
