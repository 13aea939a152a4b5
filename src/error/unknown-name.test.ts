import { expect, test } from "vitest";
import { unknownName } from "./unknown-name.ts";

test("a slip of the fingers gets the name that was meant", () => {
  expect(unknownName("scene", "paly", ["over", "play"])).toMatchObject({
    code: "unknown-scene",
    message: 'No scene "paly". Did you mean "play"?',
  });
  expect(unknownName("key", "arrowleft", ["ArrowLeft", "ArrowUp"]).message).toContain('"ArrowLeft"?');
});

test("a name like no other gets the list of choices", () => {
  expect(unknownName("fill rule", "x", ["nonzero", "evenodd"])).toMatchObject({
    code: "unknown-fill-rule",
    message: 'No fill rule "x". Choose from "nonzero", "evenodd".',
  });
});
