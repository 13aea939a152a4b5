import fc from "fast-check";
import { vec } from "holm";
import { textField } from "holm/ui";
import { expect, test } from "vitest";
import { withUi } from "./menus.ts";

const FAMILY = "👨‍👩‍👧";
const characters = (text) => [...new Intl.Segmenter().segment(text)].map(({ segment }) => segment);

async function withField(options) {
  const field = textField("Name", options);
  const menu = await withUi(field);
  const holding = (modifier, ...keys) => {
    menu.sim.keyDown(modifier);
    menu.keys(...keys);
    menu.sim.keyUp(modifier);
  };
  const type = (text) => {
    menu.sim.type(text);
    menu.sim.step();
  };
  return { ...menu, field, holding, type };
}

test("the caret and Backspace go by whole characters", async () => {
  const { field, keys, type } = await withField({ value: `a${FAMILY}e\u0301` });
  keys("ArrowLeft", "Backspace");
  type("-");
  expect(field.value).toBe("a-e\u0301");
  keys("Delete", "Home", "Delete");
  expect(field.value).toBe("-");
});

test("Shift selects, Control goes by words, and typing replaces the selection", async () => {
  const { field, holding, type } = await withField({ value: "one two three" });
  holding("ControlLeft", "Backspace", "ArrowLeft");
  holding("ShiftLeft", "ArrowRight", "ArrowRight");
  type("zo");
  expect(field.value).toBe("one zoo ");
  holding("ControlLeft", "KeyA");
  type("x");
  expect(field.value).toBe("x");
});

test("the mouse places the caret, a drag selects, and a double click selects all", async () => {
  const { sim, field, drag, type } = await withField({ value: "HHHH", hideLabel: true });
  // The text starts 6 pixels in, and an H and its gap are 6 wide.
  const before = (index) => vec(field.bounds.x + 6 + 6 * index, field.bounds.center.y);
  drag(0, before(1), before(3));
  type("i");
  expect(field.value).toBe("HiH");
  sim.step(60);
  drag(0, before(0));
  drag(0, before(0));
  type("o");
  expect(field.value).toBe("o");
});

test("a paste of a megabyte is cut to the field's length, at a whole character", async () => {
  const { field, keys, type } = await withField({ value: "[]", maxLength: 5 });
  keys("ArrowLeft");
  type(FAMILY.repeat(1 << 17));
  expect(field.value).toBe(`[${FAMILY.repeat(3)}]`);
  field.value = "";
  type(`a${"\u0301".repeat(1 << 20)}`);
  type("one\r\ntwo\0");
  expect(field.value).toBe("one t");
});

test("what an input method composes is no part of the value until it is committed", async () => {
  const seen = [];
  const { sim, field, keys, type } = await withField({
    value: "a",
    maxLength: 3,
    onChange: (value) => seen.push(value),
  });
  sim.compose("nihongo");
  keys("Backspace", "Enter");
  expect([field.value, sim.runner.ui.textInput.text]).toEqual(["a", "anihongo"]);
  type("日本語");
  sim.compose("x");
  sim.compose("");
  sim.step();
  expect([seen, sim.runner.ui.textInput.text]).toEqual([["a日本"], "a日本"]);
});

test("the caret stays inside the box of a long text", async () => {
  const { sim, field, keys } = await withField({ value: "word ".repeat(20) });
  for (const key of ["End", "Home", "End"]) {
    keys(key);
    expect(field.bounds.contains(sim.runner.ui.textInput.caretBounds)).toBe(true);
  }
});

test("no edits leave half a character, too many of them, or a caret inside one", async () => {
  const piece = fc.constantFrom("a", " ", FAMILY, "\u0301", "🇩", "🇰", "\ud83d", "\n", "שלום", "\u200d");
  const words = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(""));
  const signal = fc.oneof(
    fc.tuple(fc.constantFrom("text", "compose"), words),
    fc.tuple(fc.constant("select"), fc.nat(20), fc.nat(20)),
    fc.tuple(
      fc.constant("keyDown"),
      fc.constantFrom("Backspace", "Delete", "ArrowLeft", "ArrowRight", "ShiftLeft", "ControlLeft"),
    ),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(signal, { minLength: 10, maxLength: 30 }), async (signals) => {
      const { sim, field } = await withField({ maxLength: 6 });
      for (const each of signals) {
        sim.runner.send(each);
        sim.step();
        const { text, caret, isComposing } = sim.runner.ui.textInput;
        expect(field.value.isWellFormed()).toBe(true);
        expect(characters(field.value).length).toBeLessThanOrEqual(6);
        if (!isComposing)
          expect([...characters(text.slice(0, caret)), ...characters(text.slice(caret))]).toEqual(characters(text));
      }
      sim.frame();
    }),
    { numRuns: 100 },
  );
});
