import { expect, test, vi } from "vitest";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { TextInput } from "./text-input.ts";

const LAYOUT = { size: new Vec(100, 50), windowSize: new Vec(500, 150), area: new Rect(100, 0, 300, 150) };

/** A field that has the focus, and an SDL whose text input is on. */
function setUp() {
  const field = { isComposing: false, caretBounds: new Rect(10, 20, 0, 8) };
  const sdl = { IsTextInputActive: () => 1, StopTextInput: vi.fn(), SetTextInputRect: vi.fn() };
  const [runner, textInput] = [{ ticks: 0, menus: { textInput: field } }, new TextInput(sdl)];
  textInput.connect(runner);
  return { sdl, runner, textInput };
}

test("the input method is told once where the caret is in a letterboxed window", () => {
  const { sdl, textInput } = setUp();
  textInput.update(LAYOUT);
  textInput.update(LAYOUT);
  expect(sdl.SetTextInputRect.mock.calls).toEqual([[Int32Array.of(130, 60, 1, 24)]]);
});

test("the input method is reset if the field has ended a composition, but not before the field has had it", () => {
  const { sdl, runner, textInput } = setUp();
  textInput.handle({ type: "compose", text: "に" });
  textInput.flush(() => {});
  textInput.update(LAYOUT);
  expect(sdl.StopTextInput).not.toHaveBeenCalled();
  runner.ticks++;
  textInput.update(LAYOUT);
  expect(sdl.StopTextInput).toHaveBeenCalledOnce();
});
