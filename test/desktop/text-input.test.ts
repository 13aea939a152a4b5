import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { holmRun, startNode, until } from "./program.ts";
import { missing, startXServer } from "./x-server.ts";

const IS_ON = 'sdl.func("int SDL_IsTextInputActive()")()';
const VALUES = "[name.value, town.value]";

describe.skipIf(missing)("text input in a native window", () => {
  let x: Awaited<ReturnType<typeof startXServer>>;
  beforeAll(async () => {
    x = await startXServer(800, 600);
  });
  afterAll(() => x?.stop());

  async function start(fixture, title) {
    const program = startNode(holmRun(`test/desktop/fixtures/${fixture}.ts`), { DISPLAY: x.display });
    x.xdo("windowfocus", "--sync", await x.find(title));
    /** Waits until an expression has a value in the game's process. */
    const becomes = (code, expected) =>
      until(async () => {
        program.does(`console.log(JSON.stringify(${code}))`);
        expect(await program.answer()).toEqual(expected);
      });
    return { ...program, becomes };
  }

  test("it is off for a plain game, and on while the game hears text or once it has read it", async () => {
    const { does, says, becomes } = await start("probe", "Probe");
    await says("plays 0");
    await becomes(IS_ON, 0);
    does('globalThis.stop = scene.on("text", () => {})');
    await becomes(IS_ON, 1);
    does("stop()");
    await becomes(IS_ON, 0);
    does('globalThis.typed = ""; scene.on("tick", () => { typed += scene.input.text; })');
    await becomes(IS_ON, 1);
    x.xdo("type", "hi");
    await becomes("typed", "hi");
  });

  test("a field is typed in, copied, cut and pasted, however fast, and it is off once the focus leaves", async () => {
    const { child, does, becomes } = await start("form", "Form");
    await becomes(IS_ON, 1);
    // While the game is stopped the keys pile up, so that one frame gets them all.
    child.kill("SIGSTOP");
    x.xdo("key", ..."W r e n ctrl+a ctrl+c Tab ctrl+v ctrl+v shift+Left ctrl+x Home ctrl+v".split(" "));
    child.kill("SIGCONT");
    await becomes(VALUES, ["Wren", "nWrenWre"]);
    does('sdl.func("int SDL_SetClipboardText(str)")("é\\n" + "👍🏽".repeat(2 ** 17)); name.focus()');
    await becomes("name.hasFocus", true);
    x.xdo("key", "ctrl+a", "ctrl+v");
    await becomes("name.value", `é ${"👍🏽".repeat(10)}`);
    x.xdo("key", "Tab", "Tab");
    await becomes(IS_ON, 0);
  });

  test("an input method's short and long compositions show in the field until one is committed", async () => {
    const { does, becomes } = await start("form", "Form");
    await becomes(IS_ON, 1);
    const shown = "[name.value, name.accessibleState.value]";
    does('inputMethod("compose", "にほ")');
    await becomes(shown, ["", "にほ"]);
    does('inputMethod("compose", "にほんごをにゅうりょくします")');
    await becomes(shown, ["", "にほんごをにゅうりょくします"]);
    does('inputMethod("commit", "日本語"); inputMethod("compose", "を")');
    await becomes(shown, ["日本語", "日本語を"]);
    does('inputMethod("compose", "")');
    await becomes(shown, ["日本語", "日本語"]);
  });
});
