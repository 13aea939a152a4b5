import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { run } from "holm";
import { expect, test } from "vitest";
import breakout from "../../examples/breakout/game.ts";
import { libraryNames, noDisplay, noSdl } from "../../src/platform/desktop/requirements.ts";
import { scratchFolder } from "../scratch.ts";
import { holmRun, script, startNode } from "./program.ts";

/** Node's flags for a world in which a package is not installed. */
function without(name) {
  const hooks = pathToFileURL(join(scratchFolder(), "hooks.mjs"));
  const resolve = `(name, context, next) => next(name === "${name}" ? "not-installed" : name, context)`;
  writeFileSync(hooks, `export const resolve = ${resolve};`);
  const register = `import { register } from "node:module"; register(${JSON.stringify(hooks)});`;
  return ["--import", `data:text/javascript,${encodeURIComponent(register)}`];
}

test("with no koffi, one line says how to install it, and the rest of holm works", async () => {
  const simulate = `const { simulate } = await import("holm/testing");
    console.log((await simulate({ width: 8, height: 8, scenes: { play: {} } })).frame().width);`;
  const [window, headless] = [holmRun("examples/cards"), script(simulate)].map(
    (words) => startNode([...without("koffi"), ...words]).ended,
  );
  expect(await window).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^holm: .*koffi, but it is not installed.*npm install koffi\n$/),
  });
  expect(await headless).toEqual({ status: 0, stdout: "8\n", stderr: "" });
});

test("importing holm loads none of the window's code", async () => {
  const { ended } = startNode([...without("./sdl.js"), ...script("console.log(typeof run);")]);
  expect(await ended).toEqual({ status: 0, stdout: "function\n", stderr: "" });
});

test.each([
  ["linux", "sudo apt install libsdl2-2.0-0", "libSDL2-2.0.so.0"],
  ["darwin", "brew install sdl2", "/opt/homebrew/lib/libSDL2-2.0.0.dylib"],
  ["win32", "vcpkg install sdl2", "SDL2.dll"],
])("on %s, the cure for no SDL2 is %s", (system, command, name) => {
  expect(noSdl("it is not installed", system)).toMatchObject({
    code: "no-sdl2",
    message: expect.stringContaining(command),
  });
  expect(libraryNames(system)).toContain(name);
  expect(noDisplay("there is none", system).message.includes("xvfb")).toBe(system === "linux");
});

test("a scaling that there is not is refused before any window opens", async () => {
  await expect(run(breakout, { scaling: "liner" })).rejects.toThrow('No scaling "liner". Did you mean "linear"?');
  expect(await startNode(holmRun("examples/cards", "--scaling", "soft")).ended).toMatchObject({
    status: 2,
    stderr: 'holm: --scaling takes nearest or linear, not "soft".\n',
  });
});

test("--renderer lists its choices when it is given another", async () => {
  expect(await startNode(holmRun("examples/cards", "--renderer", "gpu")).ended).toMatchObject({
    status: 2,
    stderr: 'holm: --renderer takes auto, software or webgl, not "gpu".\n',
  });
});
