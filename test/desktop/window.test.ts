import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { simulate } from "holm/testing";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import breakout from "../../examples/breakout/game.ts";
import { scratchFolder } from "../scratch.ts";
import { holmRun, script, startNode, until } from "./program.ts";
import { missing, startXServer } from "./x-server.ts";

describe.skipIf(missing)("in a native window", () => {
  let x: Awaited<ReturnType<typeof startXServer>>;
  beforeAll(async () => {
    x = await startXServer(1400, 1000);
  });
  afterAll(() => x?.stop());

  const start = (words, variables = {}) => {
    x.xdo("mousemove", 0, 0);
    return startNode(words, { DISPLAY: x.display, ...variables });
  };
  const moveTo = (window, left, top) => x.xdo("mousemove", "--window", window, left, top);
  const shows = (window, simulation) => {
    const frame = Buffer.from(simulation.frame().toRgba());
    return until(() => expect(x.screenshot(window).equals(frame)).toBe(true));
  };
  /** The probe's window is 900 × 450: nine times its size. */
  async function probe(HEAR, variables = {}, flags = [], plays = 0) {
    const program = start(holmRun("test/desktop/fixtures/probe.ts", ...flags), { HEAR, ...variables });
    await program.says(...(variables.WINDOW_MODE === "resize" ? ["resize 900 450"] : []), `plays ${plays}`);
    return { ...program, window: await x.find("Probe") };
  }

  test("a program pauses a game, exchanges messages with it, and aborts it at any moment, and then Node exits", async () => {
    const { ended } = start(
      script(`import { synthesize } from "holm";
        import { setTimeout as sleep } from "node:timers/promises";
        let ticks = 0;
        const game = { width: 60, height: 60, scenes: { play(scene) {
          scene.audio.play(synthesize(), { loop: true });
          scene.on("tick", () => ticks++);
          scene.on("message", (number) => scene.send(2 * number));
        } } };
        const begin = (more) => {
          const stop = new AbortController();
          return [run({ ...game, ...more }, { signal: stop.signal }), () => stop.abort()];
        };
        let [running, abort] = begin();
        abort();
        await running;
        [running, abort] = begin({ assets: { a: { path: "a", load: () => new Promise(() => abort()) } } });
        await running;
        console.log(ticks);

        [running, abort] = begin();
        const ask = (number) => new Promise((resolve) => [running.on("message", resolve), running.send(number)]);
        console.log(await ask(1));
        running.paused = true;
        const [before, answer] = [ticks, ask(2)];
        await sleep(200);
        console.log(ticks - before);
        running.paused = false;
        console.log(await answer);
        abort();
        await running;`),
      { NO_COLOR: "1" },
    );
    expect(await ended).toEqual({ status: 0, stdout: "0\n2\n0\n4\n", stderr: "" });
  });

  test("an example that is played by mouse and keys shows the headless frame, and the close button ends it", async () => {
    const { ended } = start(holmRun("examples/breakout", "--seed", "1"));
    const window = await x.find("Breakout");
    expect(x.placeOf(window).slice(2)).toEqual([960, 640]);
    const simulation = await simulate(breakout, { seed: 1, ticks: 2 });
    await shows(window, simulation);
    moveTo(window, 201, 500);
    simulation.pointerMove(100.5, 250);
    simulation.step(2);
    await shows(window, simulation);
    x.xdo("key", "p");
    simulation.press("KeyP");
    simulation.step(2);
    await shows(window, simulation);
    await x.askToClose(window);
    expect(await ended).toEqual({ status: 0, stdout: "", stderr: "" });
  });

  test("a later asset is loaded between scenes, after a loading screen of the game's own", async () => {
    const { says, ended } = start(
      script(`import { later } from "holm";
      const [unfinished, shown] = [[], []];
      const slow = { path: "package.json", load: (file) => new Promise((done) => unfinished.push(() => done(file.bytes()))) };
      await run({
        width: 99, height: 99, assets: { first: slow, second: later(slow) },
        loading(_, { seconds, assets }) {
          if (seconds < 0.1 || unfinished.length === 0) return;
          shown.push("first" in assets);
          unfinished.pop()();
        },
        scenes: {
          title: (scene) => scene.goTo("cave"),
          cave: { needs: ["second"], start: (scene) => scene.quit(console.log(scene.assets.second[0], ...shown)) },
        },
      });`),
    );
    await says("123 false true");
    expect(await ended).toMatchObject({ status: 0, stderr: "" });
  });

  test("a virtual gamepad moves the player", async () => {
    const { does } = start(holmRun("test/desktop/fixtures/breakout.ts", "--no-vsync"));
    const window = await x.find("Breakout");
    const simulation = await simulate(breakout, { ticks: 2 });
    await shows(window, simulation);
    does("plug(); axis(0, -32768)");
    simulation.gamepadStick("left", -1, 0);
    simulation.step(60);
    expect(simulation.scene.find("paddle").position.x).toBe(30);
    await shows(window, simulation);
  });

  test("gamepads have the standard layout, and take the lowest free number as they come and go", async () => {
    const { does, says } = await probe("gamepadConnect gamepadDisconnect gamepadDown");
    does("plug(); plug()");
    await says("gamepadConnect 0", "gamepadConnect 1");
    // In the order of SDL_GameControllerButton.
    const names =
      "A B X Y Back Home Start LeftStick RightStick LeftBumper RightBumper DpadUp DpadDown DpadLeft DpadRight";
    for (const [number, name] of names.split(" ").entries()) {
      does(`button(${number}, 1)`);
      await says(`gamepadDown 1 Gamepad${name} 1`);
    }
    does("axis(5, 16384)");
    await says("gamepadDown 1 GamepadRightTrigger 0.75");
    does("axis(3, 32767)");
    await says("gamepadDown 1 GamepadRightStickDown 1");
    does("unplug(0); plug()");
    await says("gamepadDisconnect 0", "gamepadConnect 0");
  });

  test("keys go by place, text is typed, and losing the focus releases what is held", async () => {
    const { says, window } = await probe("keyDown keyUp text focus blur");
    const keys = { Left: "ArrowLeft", Return: "Enter", F12: "F12", Prior: "PageUp", KP_Enter: "NumpadEnter" };
    x.xdo("key", ...Object.keys(keys));
    await says(...Object.values(keys).flatMap((key) => [`keyDown ${key}`, `keyUp ${key}`]));
    x.xdo("keydown", "Shift_L", "key", "0", "keyup", "Shift_L");
    await says("keyDown ShiftLeft", "keyDown Digit0", "text )", "keyUp Digit0", "keyUp ShiftLeft");
    x.xdo("keydown", "Control_L", "key", "1", "keyup", "Control_L");
    await says("keyDown ControlLeft", "keyDown Digit1", "keyUp Digit1", "keyUp ControlLeft");
    x.xdo("keydown", "z");
    await says("keyDown KeyZ", "text z");
    x.xdo("windowfocus", x.xdo("search", "--maxdepth", 0, "--name", ""));
    await says("keyUp KeyZ", "blur");
    x.xdo("keyup", "z", "windowfocus", window);
    await says("focus");
  });

  test("a resized window is letterboxed, and the mouse, the wheel and touches land on game pixels", async () => {
    const { does, says, window } = await probe("pointerDown pointerUp scroll");
    await until(() => expect(x.middleRow(window)).toEqual(["ff0000 × 450", "0000ff × 450"]));
    x.xdo("windowsize", window, 500, 150);
    await until(() =>
      expect(x.middleRow(window)).toEqual(["000000 × 100", "ff0000 × 150", "0000ff × 150", "000000 × 100"]),
    );
    // A click on a bar is not the game's, but a drag may end there.
    moveTo(window, 50, 75);
    x.xdo("click", 1);
    moveTo(window, 200, 75);
    x.xdo("click", 3, "click", 5, "click", 6, "mousedown", 1);
    await says("pointerDown 0 MouseRight 33.33 25", "pointerUp 0 MouseRight 33.33 25", "scroll 0 100", "scroll -100 0");
    moveTo(window, 70, 30);
    x.xdo("mouseup", 1);
    await says("pointerDown 0 MouseLeft 33.33 25", "pointerUp 0 MouseLeft -10 10");
    does(
      'finger("down", 70, 0.5, 0.5); finger("down", 9, 0.26, 0.2); finger("up", 70, 0.5, 1); finger("down", 3, 0.5, 0)',
    );
    await says("pointerDown 1 MouseLeft 50 25", "pointerDown 2 MouseLeft 10 10");
    await says("pointerUp 1 MouseLeft 50 50", "pointerDown 1 MouseLeft 50 0");
  });

  test("a game sets its window's title, cursor and fullscreen, and follows its size", async () => {
    const { does, says, window } = await probe("resize pointerMove", { WINDOW_MODE: "resize" });
    x.xdo("windowsize", window, 300, 200);
    await says("resize 300 200");
    does('scene.window.title = "Level 2 ★"');
    await until(() => expect(x.xdo("getwindowname", window)).toBe("Level 2 ★"));
    moveTo(window, 150, 100);
    await says("pointerMove 0 0");
    does('scene.window.cursor = "hidden"; say(sdl.func("int SDL_ShowCursor(int)")(-1))');
    await says("0");
    does('scene.window.cursor = "pointer"; say(sdl.func("int SDL_ShowCursor(int)")(-1))');
    await says("1");
    // Further than the window is wide, which only a locked mouse can go.
    does('scene.window.cursor = "locked"; scene.after(0.05, () => say("locked"))');
    await says("locked");
    x.xdo("mousemove_relative", 400, 0);
    await says("pointerMove 400 0");
    does(
      "scene.window.fullscreen = true; say(scene.window.fullscreen); scene.window.fullscreen = false; say(scene.window.fullscreen)",
    );
    await says("true", "false");
  });

  test("--scaling linear blends neighbouring pixels, and a hidden game stands still until it is shown", async () => {
    const { does, says, window } = await probe("", {}, ["--scaling", "linear"]);
    await until(() => expect(x.middleRow(window).length).toBeGreaterThan(8));
    does(
      'globalThis.drawn = Infinity; scene.on("draw", () => { drawn = performance.now(); }); scene.after(0.05, () => say("on"))',
    );
    await says("on");
    x.xdo("windowunmap", "--sync", window);
    does(
      'const id = setInterval(() => performance.now() - drawn > 400 && (clearInterval(id), say("still"), scene.after(0, () => say("moving"))), 20)',
    );
    await says("still");
    x.xdo("windowmap", "--sync", window);
    await says("moving");
    await until(() => expect(x.middleRow(window).length).toBeGreaterThan(8));
  });

  test("SDL's disk driver receives each sound once, clamped, from a device that opens when it is needed", async () => {
    const file = join(scratchFolder(), "sound.raw");
    const { child, does, ended } = await probe("", { SDL_AUDIODRIVER: "disk", SDL_DISKAUDIOFILE: file });
    expect(existsSync(file)).toBe(false);
    const play = (left, right) =>
      does(`scene.audio.play(new Sound([${left}, ${right}].map((v) => new Float32Array(9600).fill(v)), 48000))`);
    const heard = () => {
      const bytes = readFileSync(file);
      const counts = {};
      for (let at = 0; at + 4 <= bytes.length; at += 4) {
        const frame = `${bytes.readInt16LE(at)} ${bytes.readInt16LE(at + 2)}`;
        if (frame !== "0 0") counts[frame] = (counts[frame] ?? 0) + 1;
      }
      return counts;
    };
    play(0.25, -0.5);
    await until(() => expect(heard()).toEqual({ "8192 -16384": 9600 }));
    play(3, -3);
    await until(() => expect(heard()).toEqual({ "8192 -16384": 9600, "32767 -32768": 9600 }));
    child.kill();
    expect((await ended).status).toBe(0);
  });

  test("Ctrl-C and SIGTERM end the scenes and save, and with no sound device there is one warning", async () => {
    const HOLM_DATA = scratchFolder();
    // ALSA with no configuration has no devices, whatever the machine has.
    const variables = { HOLM_DATA, SDL_AUDIODRIVER: "alsa", ALSA_CONFIG_PATH: join(HOLM_DATA, "none") };
    for (const [plays, signal] of ["SIGINT", "SIGTERM"].entries()) {
      const { child, does, ended, says } = await probe("", variables, [], plays);
      does(
        'scene.every(0.02, () => scene.audio.play(new Sound([new Float32Array(99)], 8000))); scene.after(0.1, () => say("on"))',
      );
      await says("on");
      child.kill(signal);
      await says("end");
      expect(await ended).toMatchObject({
        status: 0,
        stderr: expect.stringMatching(/^The game goes on without sound.*\n$/),
      });
    }
  });

  test("two games run at once and another after them, each with its own events, and a throw closes only its own", async () => {
    const { ended, says } = start(
      script(`const game = (title) => ({ title, width: 100, height: 100, scenes: { play: { start(scene) {
          scene.after(0.05, () => console.log("ready"));
          scene.on("keyDown", ({ key }) => { if (key === "KeyX") throw new Error("broke"); console.log(title, key); });
        } } } });
        await Promise.all(["One", "Two"].map((title) => run(game(title)).catch((error) => console.log(error.message))));
        await run(game("Three"));
        console.log("listeners", process.listenerCount("SIGINT"));`),
    );
    const press = async (title, key) => x.xdo("windowfocus", "--sync", await x.find(title), "key", key);
    await says("ready", "ready");
    await press("One", "a");
    await says("One KeyA");
    await press("Two", "b");
    await says("Two KeyB");
    await press("Two", "x");
    await says("broke");
    await until(() => expect(() => x.xdo("search", "--name", "^Two")).toThrow());
    await press("One", "c");
    await says("One KeyC");
    await x.askToClose(await x.find("One"));
    await says("ready");
    await x.askToClose(await x.find("Three"));
    await says("listeners 0");
    expect(await ended).toMatchObject({ status: 0, stderr: "" });
  });

  test("a window can be closed while a file is still loading", async () => {
    const { ended, says } = start(
      script(`globalThis.fetch = () => new Promise(() => console.log("asked"));
        await run({ title: "Slow", width: 9, height: 9, assets: { a: "http://localhost/a.png" }, scenes: { play: {} } });
        console.log("closed");`),
    );
    await says("asked");
    await x.askToClose(await x.find("Slow"));
    expect(await ended).toEqual({ status: 0, stdout: "asked\nclosed\n", stderr: "" });
  });

  test.each([
    ["no display", {}, /^holm: .*needs a display, but neither DISPLAY .*apt install xvfb.*\n$/],
    ["a display that is not there", { DISPLAY: "nonsense" }, /^holm: .*X server nonsense cannot be reached.*\n$/],
    ["no SDL2", { HOLM_SDL2: "/nowhere/sdl.so" }, /^holm: .*needs SDL2.*\/nowhere\/sdl.so.*apt install libsdl2.*\n$/],
  ])("with %s, one line says so and names the cure", async (_, variables, line) => {
    const { ended } = startNode(holmRun("examples/cards"), variables);
    expect(await ended).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(line) });
  });
});
