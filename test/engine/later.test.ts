import { inspect } from "node:util";
import { defineGame, fade, later, Picture, rect, Sketch, Sound } from "holm";
import { simulate } from "holm/testing";
import { describe, expect, test } from "vitest";
import { gate, liveRun } from "./live-run.ts";

/** Later assets that are their files' texts, and a list of each time that one is decoded. */
function texts(...names) {
  const decoded = [];
  const asset = (path) =>
    later({
      path,
      async load(file) {
        const text = new TextDecoder().decode(await file.bytes());
        if (text === "damaged") throw new Error("it is damaged.");
        decoded.push(path);
        return text;
      },
    });
  return { decoded, assets: Object.fromEntries(names.map((name) => [name, asset(name)])) };
}
const given = (make) => later({ path: "data:,", load: make });
const filled = (color) => (scene) => void scene.add({ graphic: new Sketch(rect(0, 0, 100, 100), color) });
const scenes = { title: filled("red"), room: { needs: (names) => names, start: filled("blue") } };
const loaded = ({ runner }) => Object.keys(runner.assets).sort();
const shows = ({ screen }, x, y, color) => screen.getPixel(x, y).equals(color);

/** A run that has just begun to wait for the asset "a". */
async function waitingRun(options = {}, serve = gate(), change = {}) {
  const live = await liveRun({ assets: texts("a").assets, scenes, maxPrefetchBytes: 0, ...options }, serve);
  live.runner.scene.goTo("room", { data: ["a"], ...change });
  await live.until(() => live.runner.isWaiting);
  return Object.assign(live, { serve });
}

describe("needs", () => {
  const assets = { logo: { path: "data:,", load: () => "L" }, cave: given(() => "C"), menu: given(() => "M") };
  const game = { width: 1, height: 1, assets, scenes: { ...scenes, pause: { needs: ["menu", "logo"] } } };

  test("a scene reads what it and the scenes under it need, and nothing else, though a simulation has it all", async () => {
    const sim = await simulate(defineGame(game), { first: "room", data: ["cave"] });
    const room = sim.scene;
    room.push("pause");
    sim.step();
    expect(Object.entries(sim.scene.assets).join(" ")).toBe("logo,L cave,C menu,M");
    expect(() => room.assets.menu).toThrow('Scene "room" reads the asset "menu"');
    expect(() => room.assets.mneu).toThrow('Did you mean "menu"?');
    expect(JSON.stringify(room.assets)).toBe('{"logo":"L","cave":"C"}');
    expect(inspect(room.assets)).toContain("cave: 'C'");
  });

  test("mistakes are explained", async () => {
    const needing = (needs) => defineGame({ ...game, scenes: { play: { needs } } });
    expect(() => needing(["cav"])).toThrow('scene "play": No asset "cav". Did you mean "cave"?');
    expect(() => needing("cave")).toThrow("Give a list of names");
    await expect(simulate(needing(() => ["cav"]))).rejects.toMatchObject({ code: "unknown-asset" });
    await expect(simulate(needing(() => {}))).rejects.toMatchObject({ code: "bad-needs" });
    expect(() => later(undefined)).toThrow("Give a path");
    expect(() => defineGame({ ...game, maxPrefetchBytes: -1 })).toThrow("0 or more");
    expect(() => defineGame({ ...game, loading: "bar" })).toThrow("loading");
    const { scene } = await simulate(game);
    expect(() => scene.preload("rom")).toThrow('Did you mean "room"?');
  });
});

describe("waiting", () => {
  test("takes no ticks, keeps the old frame and then shows the bar, and no ticks pile up", async () => {
    const live = await waitingRun();
    const { ticks } = live.runner;
    await live.frames(5);
    expect(shows(live, 50, 50, "red")).toBe(true);
    await live.frames(60);
    expect([shows(live, 5, 5, "black"), shows(live, 50, 50, "#333")]).toEqual([true, true]);
    live.serve.open("a");
    await live.frames();
    expect([live.runner.ticks, live.runner.scene.assets.a, shows(live, 5, 5, "blue")]).toEqual([ticks, "a", true]);
    await live.frames(3);
    expect(live.runner.ticks).toBe(ticks + 3);
  });

  test.each([
    [2, "red"],
    [60, "black"],
  ])("after %i frames, a transition plays in full from the %s that was on the screen", async (frames, from) => {
    const drawn = [];
    const draw = (_, old, __, progress) => drawn.push([old.getPixel(5, 5).equals(from), progress]);
    const live = await waitingRun({}, gate(), { transition: { duration: 1, draw } });
    await live.frames(frames);
    expect(drawn).toEqual([]);
    live.serve.open("a");
    await live.frames();
    expect(drawn).toEqual([[true, 0]]);
  });

  test("input ends up as the devices are, with no burst of presses", async () => {
    const events = [];
    const start = (scene) => {
      for (const name of ["keyDown", "pointerDown", "pointerUp", "text", "scroll"])
        scene.on(name, (event) => events.push(event.key ? `${name} ${event.key}` : name));
    };
    const serve = gate();
    const live = await liveRun(
      { ...{ assets: texts("a").assets }, scenes: { title() {}, room: { needs: ["a"], start } } },
      serve,
    );
    const { runner } = live;
    runner.send(["keyDown", "KeyA"]);
    runner.send(["pointerDown", 0, 0]);
    runner.scene.goTo("room");
    await live.until(() => runner.isWaiting);
    const click = [
      ["pointerDown", 0, 0],
      ["pointerUp", 0, 0],
    ];
    const others = [
      ["keyUp", "KeyA"],
      ["keyDown", "KeyB"],
      ["text", "b"],
      ["keyUp", "KeyB"],
      ["keyDown", "KeyC"],
    ];
    for (const signal of [...click, ...click, ...others, ["scroll", 0, 9], ["pointerMove", 0, 7, 8]])
      runner.send(signal);
    serve.open("a");
    await live.frames(3);
    expect(events).toEqual(["pointerUp", "keyDown KeyC"]);
    expect(["KeyA", "KeyB", "KeyC", "MouseLeft"].filter((each) => runner.input.isDown(each))).toEqual(["KeyC"]);
    expect(runner.scene.pointer.screen).toMatchObject({ x: 7, y: 8 });
  });

  test("what was saved as the scene ended is stored before the wait, and closing the window aborts the download", async () => {
    const title = (scene) => scene.on("tick", () => scene.saves.set("ticks", scene.saves.get("ticks") + 1));
    const live = await waitingRun({ saves: { ticks: 0 }, scenes: { ...scenes, title } });
    expect(JSON.parse(live.platform.storage.read()).values.ticks).toBe(live.runner.ticks);
    await live.close();
    await live.done;
    expect(live.aborted).toEqual(["a"]);
  });

  test.each([0, 3, 40])(
    "a replay is the same when each file takes %i frames, whatever changes the scene",
    async (delay) => {
      const names = ["a", "b", "c", "d", "e"];
      const step = (name, act, end) => ({
        needs: [name],
        end,
        start(scene) {
          scene.state.log.push(scene.assets[name], scene.random.int(0, 99));
          act(scene);
        },
      });
      const options = {
        state: () => ({ log: [] }),
        maxPrefetchBytes: 0,
        assets: Object.fromEntries(
          names.map((name) => [name, later({ path: name, load: (file) => file.bytes().then(() => name) })]),
        ),
        scenes: {
          a: step("a", (scene) => scene.push("b")),
          b: step("b", (scene) => scene.after(0.1, () => scene.goTo("c", { transition: fade(0.1) }))),
          c: step(
            "c",
            (scene) => scene.after(0.1, () => scene.end()),
            () => ({ next: "d" }),
          ),
          d: step("d", (scene) => scene.push("e")),
          e: step("e", () => {}),
        },
      };
      const serve = gate();
      const live = await liveRun(options, serve);
      for (const name of names) {
        await live.until(() => live.reads.includes(name));
        await live.frames(delay);
        serve.open(name);
      }
      await live.until(() => live.runner.ticks === 70);
      const assets = Object.fromEntries(names.map((name) => [name, given(() => name)]));
      const sim = await simulate({ ...live.game, assets }, { ticks: 70 });
      expect(sim.scene.state.log.filter((_, i) => i % 2 === 0)).toEqual(names);
      expect(live.replay()).toBe(sim.replay());
    },
  );

  test("a game draws its own screen, for the first load and later ones", async () => {
    const statuses = [];
    const loading = (target, status) => {
      statuses.push({ ...status, assets: { ...status.assets } });
      target.fill(rect(0, 0, 10, 10), "lime");
    };
    const serve = gate();
    const start = { first: "room", data: ["a", "b"] };
    const live = await liveRun({ assets: texts("a", "b", "c").assets, scenes, loading }, serve, start);
    serve.open("a");
    await live.frames(29);
    const half = {
      progress: 0.5,
      scene: null,
      error: null,
      width: 100,
      height: 100,
      seconds: expect.closeTo(0.5),
      assets: { a: "a" },
    };
    expect([statuses.at(-1), shows(live, 5, 5, "lime"), live.reads]).toEqual([half, true, ["a", "b"]]);
    serve.open("b");
    await live.until(() => live.runner?.ticks > 0);
    live.runner.scene.goTo("room", { data: ["c"] });
    await live.frames(32);
    expect(statuses.at(-1)).toEqual({ ...half, scene: "room", progress: 0, assets: { a: "a", b: "b" } });
  });
});

describe("a failure", () => {
  test("is shown and warned of once, and is tried again after growing pauses and at once on a press", async () => {
    let file = "damaged";
    const live = await waitingRun({ width: 320, height: 180, maxPrefetchBytes: 99 }, () => file);
    const attempts = async (frames) => {
      const before = live.reads.length;
      await live.frames(frames);
      return live.reads.length - before;
    };
    await live.frames(2);
    const words = live.screen.toRgba().subarray(4 * 320 * 100);
    expect(words.filter((byte, i) => i % 4 === 0 && byte > 0).length).toBeGreaterThan(200);
    expect([await attempts(100), await attempts(40), await attempts(200), await attempts(40)]).toEqual([0, 1, 0, 1]);
    file = "whole";
    live.runner.send(["keyDown", "Space"]);
    await live.frames(3);
    expect([live.runner.scene.assets.a, live.runner.input.isDown("Space")]).toEqual(["whole", false]);
    expect(live.warnings).toEqual([expect.stringContaining('Asset "a": it is damaged.')]);
  });

  test("of what the first scene needs ends the run", async () => {
    const live = await liveRun({ assets: texts("a").assets, scenes }, () => "damaged", { first: "room", data: ["a"] });
    await expect(live.done).rejects.toThrow('Asset "a": it is damaged.');
  });

  test("in the background or in a preload is not reported", async () => {
    let file = "damaged";
    const live = await liveRun({ assets: texts("a").assets, scenes }, () => file);
    live.runner.scene.preload("room", ["a"]);
    await live.frames(2);
    file = "whole";
    await live.change("goTo", "room", { data: ["a"] });
    expect([live.runner.scene.assets.a, live.warnings]).toEqual(["whole", []]);
  });
});

describe("fetching ahead", () => {
  test("goes in order, one at a time, decodes nothing, and gives way to what a scene waits for", async () => {
    const { assets, decoded } = texts("a", "b", "c", "d");
    const serve = gate();
    const live = await liveRun({ assets, scenes }, serve);
    expect(live.reads).toEqual(["a"]);
    serve.open("a");
    await live.frames();
    expect([live.reads, decoded]).toEqual([["a", "b"], []]);
    live.runner.scene.goTo("room", { data: ["a", "d"] });
    await live.frames(3);
    expect([live.reads.join(""), live.aborted]).toEqual(["abd", ["b"]]);
    serve.open("d");
    await live.frames();
    live.runner.scene.goTo("room", { data: ["b"] });
    await live.frames(3);
    serve.open("b");
    await live.frames();
    expect([live.reads.join(""), live.aborted, decoded]).toEqual(["abdbc", ["b"], ["a", "d", "b"]]);
  });

  test("stops at the limit, and goes on as files are used", async () => {
    const live = await liveRun({ assets: texts(..."abcde").assets, scenes, maxPrefetchBytes: 20 }, () => "0123456789");
    expect(live.reads.join("")).toBe("ab");
    await live.change("goTo", "room", { data: ["a"] });
    await live.change("goTo", "room", { data: ["b"] });
    expect(live.reads.join("")).toBe("abcd");
    await live.change("goTo", "room", { data: ["a"] });
    expect(live.reads.join("")).toBe("abcda");
  });

  test("follows a map to its tilesets and their pictures, and nothing to another site", async () => {
    const files = {
      "maps/a.tmx":
        '<map><tileset source="../b.tsx"/><tileset source="test://other/x.tsx"/><image source="//x/y.png"/></map>',
      "b.tsx": '<tileset><image source="art/b.png"/><x source="b.tsx"/></tileset>',
      "sheet.json": '{ "frames": {}, "meta": { "image": "art\\/c.png" } }',
      "own.json": '{ "image": "unused.png" }',
    };
    const assets = { a: later("maps/a.tmx"), b: later("sheet.json"), c: later("own.json") };
    const live = await liveRun({ assets, scenes }, (name) => files[name] ?? "");
    expect(live.reads).toEqual([
      "maps/a.tmx",
      "b.tsx",
      "maps/y.png",
      "art/b.png",
      "sheet.json",
      "art/c.png",
      "own.json",
    ]);
  });
});

describe("letting go", () => {
  test("an asset is held while a running scene needs it, and is not loaded again for the next", async () => {
    const { assets, decoded } = texts("a", "b", "c");
    const live = await liveRun({ assets, scenes });
    await live.change("goTo", "room", { data: ["a", "b"] });
    await live.change("goTo", "room", { data: ["b"] });
    expect(loaded(live)).toEqual(["b"]);
    await live.change("push", "room", { data: ["c"] });
    expect(loaded(live)).toEqual(["b", "c"]);
    await live.change("end");
    expect([loaded(live), decoded]).toEqual([["b"], ["a", "b", "c"]]);
  });

  test("a preload spares the wait, gives no right to read, and lasts as long as its scene", async () => {
    const live = await liveRun({ assets: texts("a", "b").assets, scenes });
    const { runner } = live;
    runner.scene.preload("room", ["a", "b"]);
    await live.frames();
    expect(loaded(live)).toEqual(["a", "b"]);
    expect(() => runner.scene.assets.a).toThrow("without asking for it");
    runner.scene.goTo("room", { data: ["a"] });
    runner.tick();
    expect([runner.scene.name, loaded(live)]).toEqual(["room", ["a"]]);
  });

  test("a run that loads assets again goes as a simulation does", async () => {
    const start = (scene) => {
      const { picture, theme, level } = scene.assets;
      const voice = scene.audio.playMusic(theme);
      scene.state.visits.push({ picture, enemies: level.enemies.splice(0).length, musicTime: voice.time });
      scene.after(0.1, () => scene.goTo("hall"));
    };
    const live = await liveRun({
      state: () => ({ visits: [] }),
      assets: {
        picture: given(() => new Picture(1, 1)),
        theme: given(() => new Sound([new Float32Array(80_000)], 8000)),
        level: given(() => ({ enemies: [1, 2] })),
      },
      scenes: { room: { needs: ["picture", "theme", "level"], start }, hall: (scene) => scene.goTo("room") },
    });
    await live.until(() => live.runner.ticks === 20);
    const [first, second] = live.runner.state.visits;
    expect([first.picture === second.picture, second.enemies, second.musicTime > 0]).toEqual([false, 2, true]);
    expect((await simulate(live.game, { ticks: 20 })).replay()).toBe(live.replay());
  });
});
