import { runInNewContext } from "node:vm";
import { defineGame, later, run, vec } from "holm";
import { simulate } from "holm/testing";
import { describe, expect, test } from "vitest";
import { RunLink } from "../../src/engine/run/run-link.ts";
import { gate, liveRun } from "./live-run.ts";

const gameOf = (play, more = {}) => defineGame({ width: 8, height: 8, scenes: { play, ...more } });

describe("a message", () => {
  test("is heard before the tick's listeners, as a copy, and is answered with a copy", async () => {
    const heard = [];
    const sim = await simulate(
      gameOf((scene) => {
        scene.send("ready");
        scene.on("tick", () => heard.push("tick"));
        scene.on("message", (message) => {
          heard.push(structuredClone(message));
          scene.send(message);
          message.list.length = 0;
        });
      }),
    );
    const message = { list: [1, "é", null, true] };
    sim.send(message);
    message.list.push("too late");
    expect(heard).toEqual([]);
    sim.step();
    expect(heard).toEqual([{ list: [1, "é", null, true] }, "tick"]);
    expect(sim.sent).toEqual(["ready", { list: [1, "é", null, true] }]);
  });

  test("replays, and a replay with a damaged one is refused", async () => {
    const game = gameOf((scene) => void scene.on("message", ({ x }) => scene.add({ label: "a", position: vec(x, 0) })));
    const sim = await simulate(game, { ticks: 3 });
    sim.send({ x: 42 });
    sim.step(2);
    expect((await simulate(game, { replay: sim.replay() })).scene.get("a").position.x).toBe(42);
    await expect(simulate(game, { replay: sim.replay().replace(":42}", ":42") })).rejects.toThrow("is damaged");
  });

  test("reaches a scene that a pause menu covers", async () => {
    const listen = (scene) => void scene.on("message", (message) => scene.send(`${scene.name} ${message}`));
    const sim = await simulate(gameOf(listen, { menu: listen }));
    sim.scene.push("menu");
    sim.step();
    sim.send(1);
    sim.step();
    expect(sim.sent).toEqual(["play 1", "menu 1"]);
  });

  const loop = { inner: [] };
  loop.inner.push(loop);
  test.each([
    [undefined, "undefined as message."],
    [{ a: [1, Number.NaN] }, "NaN as message.a.1."],
    [{ a: undefined }, "undefined as message.a."],
    [new Array(1), "undefined as message.0."],
    [{ at: vec(1, 2) }, "this Vec as message.at."],
    [new Date(0), "this Date"],
    [{ toJSON: () => 1 }, "this function"],
    [[1n], "1 as message.0."],
    [loop, "holds itself as message.inner.0."],
  ])("that is not JSON data is refused both ways (%#)", async (message, text) => {
    const sim = await simulate(gameOf(() => {}));
    const error = expect.objectContaining({ code: "bad-message", message: expect.stringContaining(text) });
    expect(() => sim.send(message)).toThrow(error);
    expect(() => sim.scene.send(message)).toThrow(error);
  });

  test("may hold one object twice, one with no prototype, and one from another realm", async () => {
    const sim = await simulate(gameOf(() => {}));
    const twice = Object.create(null);
    sim.scene.send([twice, twice, runInNewContext("({ a: [1] })")]);
    expect(sim.sent).toEqual([[{}, {}, { a: [1] }]]);
  });

  test("waits through loading, a pause and a wait for later assets, and goes out only after its tick", async () => {
    const [files, log] = [gate(), []];
    const start = (scene) =>
      void scene.on("message", (message) => {
        scene.send(message);
        log.push(`${scene.name} hears ${message}`);
      });
    const options = { assets: { a: "a.txt", b: later("b.txt") }, scenes: { one: start, two: { needs: ["b"], start } } };
    const live = await liveRun(options, files);
    const stopListening = live.done.on("message", (message) => log.push(`page hears ${message}`));
    live.done.send(1);
    files.open("a.txt");
    await live.until(() => log.length > 0);
    expect(log.splice(0)).toEqual(["one hears 1", "page hears 1"]);

    stopListening();
    live.runner.scene.goTo("two");
    await live.until(() => live.runner.isWaiting);
    live.done.send(2);
    live.done.paused = true;
    live.done.send(2);
    live.done.paused = false;
    files.open("b.txt");
    await live.until(() => log.length > 0);
    expect(log).toEqual(["two hears 2", "two hears 2"]);
  });
});

describe("a pause", () => {
  test("stops ticks and sound, releases every control, drops input, and piles up no ticks", async () => {
    const [heard, pauses] = [[], []];
    const play = (scene) => {
      for (const name of ["keyDown", "keyUp", "gamepadUp", "blur", "focus"])
        scene.on(name, (event) => heard.push(`${name} ${event?.key ?? event?.button ?? ""}`.trim()));
    };
    const live = await liveRun({ scenes: { play } });
    live.platform.speaker.setPaused = (isPaused) => pauses.push(isPaused);
    live.runner.send(["keyDown", "KeyA"]);
    live.runner.send(["gamepadButton", 0, 0, 1]);
    live.runner.send(["gamepadStick", 0, 0, 1, 0]);
    await live.frames();
    const before = live.runner.ticks;
    heard.length = 0;
    live.done.paused = true;
    live.runner.send(["keyDown", "KeyB"]);
    await live.frames(30);
    expect([live.done.paused, live.runner.ticks]).toEqual([true, before]);
    live.done.paused = false;
    await live.frames();
    expect([live.runner.ticks, pauses]).toEqual([before + 1, [true, false]]);
    expect(heard).toEqual(["gamepadUp GamepadA", "gamepadUp GamepadLeftStickRight", "keyUp KeyA", "blur", "focus"]);
  });

  test("does not give the game a focus that the window lost meanwhile", async () => {
    const live = await liveRun({ scenes: { play() {} } });
    live.done.paused = true;
    live.runner.send(["blur"]);
    live.done.paused = false;
    await live.frames(2);
    expect(live.runner.input.devices.hasFocus).toBe(false);
  });
});

describe("an abort", () => {
  const abortable = async (options, serve) => {
    const stop = new AbortController();
    return [await liveRun(options, serve, {}, new RunLink(stop.signal)), stop];
  };

  test("before the call resolves a real promise and starts nothing", async () => {
    const running = run(
      gameOf(() => expect.fail("It started.")),
      { signal: AbortSignal.abort() },
    );
    expect(Object.getPrototypeOf(running)).toBe(Promise.prototype);
    expect(await running).toBeUndefined();
    expect(() => running.on("mesage", () => {})).toThrow('"message"');
  });

  test("needs a signal, and a mistake still rejects the promise", async () => {
    const running = run(
      gameOf(() => {}),
      { signal: new AbortController() },
    );
    await expect(running).rejects.toThrow("not this AbortController");
  });

  test("while loading resolves at once, and the first scene never starts", async () => {
    const [files, log] = [gate(), []];
    const [live, stop] = await abortable({ assets: { a: "a.txt" }, scenes: { play: () => void log.push(1) } }, files);
    stop.abort();
    await live.done;
    files.open("a.txt");
    await live.frames(3);
    expect(log).toEqual([]);
  });

  test("in a wait for later assets stops their download, with no frame needed", async () => {
    const scenes = { one: (scene) => scene.goTo("two"), two: { needs: ["b"] } };
    const [live, stop] = await abortable({ assets: { b: later("b.txt") }, scenes }, gate());
    await live.until(() => live.runner.isWaiting);
    stop.abort();
    await live.done;
    expect(live.aborted).toEqual(["b.txt"]);
  });

  test("from inside a tick lets that tick finish, and the scene's last message arrives first", async () => {
    const log = [];
    const [live, stop] = await abortable({
      scenes: { play: (scene) => void scene.on("end", () => scene.send("bye")) },
    });
    live.done.on("message", (message) => log.push(message));
    live.runner.scene.on("tick", () => stop.abort());
    live.runner.scene.on("tick", () => log.push("tick"));
    await Promise.all([live.frames(), live.done.then(() => log.push("done"))]);
    expect(log).toEqual(["tick", "bye", "done"]);
  });
});
