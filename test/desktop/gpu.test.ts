// The WebGL2 back end in a native window, on Mesa's llvmpipe, with the page's drawings, shaders and tolerances.

import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { CORNERS } from "../browser/fixtures/backdrop.ts";
import { HEIGHT, TOLERANCES, WIDTH } from "../browser/fixtures/drawings.ts";
import { LEFT_OUT_COLORS, mistakeMessages, SWAPPED_CORNERS } from "../browser/fixtures/shaders.ts";
import { holmRun, script, startNode, until } from "./program.ts";
import { missing, startXServer } from "./x-server.ts";

/** Mesa then reports this name in place of llvmpipe's. */
const REAL_GPU = { force_gl_renderer: "Radeon RX 6600" };

describe.skipIf(missing)("on the GPU in a native window", () => {
  let x: Awaited<ReturnType<typeof startXServer>>;
  beforeAll(async () => {
    x = await startXServer(800, 600);
  });
  afterAll(() => x?.stop());

  const start = (words, variables = {}) => startNode(words, { DISPLAY: x.display, ...variables });

  /** Starts fixtures/backdrop.ts, and waits for the name of its back end. */
  async function startGame(flags, game = {}, variables = {}) {
    const words = holmRun("test/desktop/fixtures/backdrop.ts", ...flags);
    const program = start(words, { GAME: JSON.stringify(game), ...variables });
    const ask = (code) => {
      program.does(code);
      return program.answer();
    };
    return { ...program, ask, backEnd: await program.answer() };
  }

  async function open(game = {}, flags = [], renderer = "webgl") {
    const program = await startGame(["--renderer", renderer, ...flags], game);
    expect(program.backEnd).toBe(renderer);
    return { ...program, window: await x.find("Backdrop") };
  }

  /** The colours that a window shows at some points. A negative coordinate counts from the right or the bottom. */
  function colorsAt(window, ...points) {
    const [[, , width, height], bytes] = [x.placeOf(window), x.screenshot(window)];
    const offsets = points.map(([left, top]) => 4 * (((top + height) % height) * width + ((left + width) % width)));
    return offsets.map((at) => `#${bytes.toString("hex", at, at + 3)}`);
  }
  const showsCorners = (window, colors) =>
    until(() => expect(colorsAt(window, [2, 2], [-3, 2], [-3, -3])).toEqual(colors));

  test.each(TOLERANCES)("both back ends agree %s", async (_, drawings, most, share) => {
    const { ask } = await open({ width: WIDTH, height: HEIGHT });
    for (const name of Object.keys(drawings)) {
      const got = await ask(
        `const { difference, drawn } = drawings, name = ${JSON.stringify(name)};
        const expected = drawn(name, new holm.Canvas(${WIDTH}, ${HEIGHT}), (x, y) => new holm.Canvas(x, y));
        sayDrawn((target) => ({
          ...difference([expected, drawn(name, target, (x, y) => scene.offscreen(x, y))]),
          error: gl("glGetError", "uint32"),
        }));`,
      );
      expect.soft(got.error, name).toBe(0);
      expect.soft(got.most, name).toBeLessThanOrEqual(most);
      expect.soft(got.share, name).toBeLessThanOrEqual(share);
    }
  });

  test("under a scene's shader, lights darken the game's background", async () => {
    const { ask, window } = await open({ background: "yellow" });
    await ask(`scene.mainLayer.visible = scene.hud.visible = false;
      holm.addLights(scene, { ambient: "cyan" });
      scene.shader = new holm.Shader("vec4 shade(vec2 uv) { return pixel(uv).grba; }", {});
      say("set")`);
    // Yellow times cyan is green, which the shader turns to red.
    await showsCorners(window, ["#ff0000", "#ff0000", "#ff0000"]);
  });

  test.each(SWAPPED_CORNERS)("under %s, a shader with uniforms on the %s gives %j", async (renderer, where, colors) => {
    const { ask, window } = await open({}, [], renderer);
    await showsCorners(window, CORNERS);
    await ask(`(scene.${where} ?? scene).shader = shaders.swapShader(); scene.after(0.1, () => say("set"))`);
    await showsCorners(window, colors);
  });

  test("a picture's shader takes uniforms of every type, and a mistake in one names the user's line", async () => {
    const { ask } = await open();
    expect(await ask("sayDrawn(shaders.leftOutUniforms)")).toEqual(LEFT_OUT_COLORS);
    expect(await ask("sayDrawn(shaders.mistakes)")).toEqual(mistakeMessages(expect, "no function with name 'pixl'"));
    const vectors = [2, 3, 4].flatMap((size) => ["vec", "ivec", "uvec", "bvec"].map((kind) => [kind + size, size]));
    const types = [
      ["float", 1],
      ["int", 1],
      ["uint", 1],
      ["bool", 1],
      ...vectors,
      ["mat2", 4],
      ["mat3", 9],
      ["mat4", 16],
    ];
    for (const [type, size] of types) {
      const second = Array.from({ length: size }, (_, i) => i + 1);
      const source = `uniform ${type} u[2]; /* ★ */ vec4 shade(vec2 uv) { return vec4(0, u[1] == ${type}(${second}), 0, 1); }`;
      const color = await ask(
        `const shader = new holm.Shader("${source}", { u: [${Array(size).fill(0)}, ${second}] });
        sayDrawn((target) => (target.drawPicture(drawings.noise(1, 1), 0, 0, { shader }), target.getPixel(0, 0).toString()))`,
      );
      expect.soft(color, type).toBe("#00ff00");
    }
  });

  test("the programs of shaders that did not compile are deleted once they are collected", async () => {
    const { ask } = await open();
    const count = 'Array.from({ length: 999 }, (_, name) => gl("glIsProgram", "bool", name)).filter(Boolean).length';
    const [before, after] = await ask(
      `const shader = new holm.Shader("vec4 shade(vec2 uv) { return nothing; }"), before = ${count};
      const fail = (target) => { try { target.drawPicture(drawings.noise(1, 1), 0, 0, { shader }); } catch {} };
      sayDrawn((target) => { for (let i = 0; i < 20; i++) fail(target); return [before, ${count}]; })`,
    );
    expect(after).toBe(before + 20);
    await until(async () => expect(await ask(`collectGarbage(); say(${count})`)).toBe(before));
  });

  test.each([
    ["letterbox", []],
    ["integer", []],
    ["stretch", []],
    ["resize", []],
    ["letterbox", ["--scaling", "linear"]],
  ])("a resized %s window with %j shows what it does in software", async (windowMode, flags) => {
    const shots = [];
    for (const renderer of ["software", "webgl"]) {
      const { ask, child, ended, window } = await open({ windowMode }, flags, renderer);
      // Each leaves bars of unequal widths, and enlarges by a whole number, so that no sample falls between two pixels.
      for (const size of windowMode === "stretch"
        ? [[640, 144]]
        : [
            [192, 301],
            [701, 480],
          ]) {
        x.xdo("windowmove", window, 0, 0, "windowsize", "--sync", window, ...size);
        await ask("let left = 10; scene.on('draw', () => --left === 0 && say('drawn'))");
        shots.push(x.screenshot(window));
      }
      child.kill();
      await ended;
    }
    const expected = shots.splice(0, shots.length / 2);
    for (const [i, shot] of shots.entries()) {
      expect(new Set(shot).size > 4).toBe(flags.length > 0);
      const most = shot.reduce((most, byte, at) => Math.max(most, Math.abs(byte - expected[i][at])), 0);
      expect(most).toBeLessThanOrEqual(flags.length > 0 ? 3 : 0);
    }
  });

  test('the resolution "screen" follows the window, also into fullscreen and back', async () => {
    const { ask, does, window } = await open({ resolution: "screen" });
    x.xdo("windowmove", window, 0, 0, "windowsize", "--sync", window, 400, 300);
    const hasWidth = (width) => until(async () => expect(await ask("sayDrawn(({ width }) => width)")).toBe(width));
    await hasWidth(400);
    expect(await ask("scene.window.fullscreen = true; say(scene.window.fullscreen)")).toBe(true);
    // Xvfb has no window manager, whose job this is.
    x.xdo("windowmove", window, 0, 0, "windowsize", "--sync", window, 800, 600);
    await hasWidth(800);
    await showsCorners(window, CORNERS);
    does("scene.window.fullscreen = false");
    x.xdo("windowsize", window, 400, 300);
    await hasWidth(400);
    await showsCorners(window, CORNERS);
  });

  test("a transition is given both scenes, the first with its shader", async () => {
    const { does, window } = await open();
    does(`scene.shader = shaders.swapShader();
      const draw = (target, from, to) => (target.drawPicture(from, 0, 0), target.drawPicture(to, 0, 24));
      scene.goTo("green", { transition: { duration: 1000, draw } })`);
    await showsCorners(window, ["#00ff80", "#ffff00", "#00ff00"]);
  });

  test("the loading bar is shown, and a frame that is too large for the device is refused", async () => {
    const { ended } = start(
      script(`globalThis.fetch = () => new Promise(() => {});
        const game = { title: "Slow", width: 100, height: 100, background: "navy", renderer: "webgl", scenes: { play: {} } };
        await run({ ...game, assets: { a: "http://localhost/a.png" } });
        await run({ ...game, width: 40000 }).catch((error) => console.log(error.code));`),
    );
    const window = await x.find("Slow");
    await until(() => expect(x.middleRow(window)).toEqual(["000080 × 120", "333399 × 160", "000080 × 120"]));
    await x.askToClose(window);
    expect(await ended).toEqual({ status: 0, stdout: "too-large\n", stderr: "" });
  });

  test("windows with either renderer run at once, share pictures, and leave their offscreen targets readable", async () => {
    const { ended, says } = start(
      script(`const kept = [];
        const play = (renderer, title, i) => run({ title, width: 60, height: 60, scenes: { play(scene) {
          const mine = (kept[i] = scene.offscreen(60, 60));
          scene.on("draw", (target) => {
            mine.clear(title);
            target.drawPicture(mine, 0, 0);
            target.drawPicture(kept[(i + 1) % 3] ?? mine, 30, 0);
          });
          scene.after(0.05, () => console.log("ready"));
        } } }, { renderer });
        await Promise.all([play("webgl", "red", 0), play("software", "lime", 1), play("webgl", "blue", 2)]);
        console.log(kept.map((picture) => picture.getPixel(1, 1)).join(" "));`),
    );
    await says("ready", "ready", "ready");
    const windows = { red: ["ff0000", "00ff00"], lime: ["00ff00", "0000ff"], blue: ["0000ff", "ff0000"] };
    for (const [title, colors] of Object.entries(windows)) {
      const window = await x.find(title);
      x.xdo("windowraise", window);
      await until(() => expect(x.middleRow(window)).toEqual(colors.map((color) => `${color} × 210`)));
      await x.askToClose(window);
    }
    await says("#ff0000 #00ff00 #0000ff");
    expect(await ended).toMatchObject({ status: 0, stderr: "" });
  });

  test.each([
    ["auto on llvmpipe", [], {}, {}, "software"],
    ["auto on a real GPU", [], {}, REAL_GPU, "webgl"],
    ["a game's own webgl", [], { renderer: "webgl" }, {}, "webgl"],
    ["a game's own software on a real GPU", [], { renderer: "software" }, REAL_GPU, "software"],
    ["--renderer auto over a game's own webgl", ["--renderer", "auto"], { renderer: "webgl" }, {}, "software"],
    ["webgl through EGL", ["--renderer", "webgl"], {}, { SDL_VIDEO_X11_FORCE_EGL: "1" }, "webgl"],
    ["auto on a GPU with OpenGL ES 2", [], {}, { ...REAL_GPU, MESA_GLES_VERSION_OVERRIDE: "2.0" }, "software"],
  ])("%s draws with the expected back end", async (_, flags, game, variables, expected) => {
    const { backEnd, child, ended } = await startGame(flags, game, variables);
    expect(backEnd).toBe(expected);
    await showsCorners(await x.find("Backdrop"), CORNERS);
    child.kill();
    const { status, stderr } = await ended;
    // Mesa reports each setting that the environment overrides.
    expect([status, stderr.replace(/^ATTENTION: .*\n/gm, "")]).toEqual([0, ""]);
  });

  test.each([
    ["only OpenGL ES 2", [], { MESA_GLES_VERSION_OVERRIDE: "2.0" }],
    ["no OpenGL library", [], { SDL_OPENGL_LIBRARY: "/nowhere/gl.so" }],
    ["an X server without GLX", ["-extension", "GLX"], {}],
  ])("with %s, a game that asks for webgl plays in software after one line", async (_, serverFlags, variables) => {
    const server = await startXServer(800, 600, serverFlags);
    onTestFinished(() => server.stop());
    const { backEnd, child, ended } = await startGame(
      [],
      { renderer: "webgl" },
      { DISPLAY: server.display, ...variables },
    );
    expect(backEnd).toBe("software");
    const window = await server.find("Backdrop");
    await until(() => expect(server.middleRow(window)).toEqual(["000080 × 512"]));
    child.kill();
    expect(await ended).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^The renderer "webgl" needs OpenGL ES 3, .*\(.+\), so .* in software.*\n$/),
    });
  });

  test("an unknown renderer in run's options is a warning", async () => {
    const { ended } = start(
      script(`await run({ width: 9, height: 9, scenes: { play: (scene) => scene.quit() } }, { renderer: "webg" })`),
    );
    expect(await ended).toEqual({ status: 0, stdout: "", stderr: 'No renderer "webg". Did you mean "webgl"?\n' });
  });
});
