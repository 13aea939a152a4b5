import { defineGame, vec } from "holm";
import { simulate } from "holm/testing";
import { addUi, button, choice, list, panel, slider, textField, toggle, uiOf } from "holm/ui";
import { expect, test } from "vitest";
import { driver, SETUP } from "./menus.ts";

const game = defineGame({
  ...SETUP,
  scenes: {
    settings(scene) {
      const fields = [
        slider("Music", { value: 0.5, step: 0.1 }),
        toggle("Subtitles"),
        choice("Speed", ["Slow", "Normal", "Fast"]),
        list("Language", ["English", "Dansk", "Eesti", "Suomi"], { rows: 3 }),
        textField("Name"),
      ];
      addUi(
        scene,
        panel([...fields, button("Done", () => scene.goTo("play", { data: fields.map(({ value }) => value) }))]),
      );
    },
    play: {},
  },
});

function byPointer(pointer) {
  return ({ sim, drag }) => {
    const ui = uiOf(sim.scene);
    const { right, center } = ui.get("Music").bounds;
    // The track is the last 76 pixels but 3, and the knob's middle travels along all but 3 at each end of it.
    drag(pointer, vec(right - 41, center.y), vec(right - 6 - 0.3 * 70, center.y));
    drag(pointer, ui.get("Subtitles"));
    drag(pointer, vec(right - 5, ui.get("Speed").bounds.center.y));
    const rows = ui.get("Language").bounds.center;
    if (pointer === 0) {
      sim.pointerMove(rows);
      sim.scroll(0, 100);
    } else drag(pointer, rows, rows.add(vec(0, -10)), rows.add(vec(0, -20)));
    sim.step(60);
    drag(pointer, ui.get("Suomi"));
    drag(pointer, ui.get("Name"));
    sim.type("AB");
    drag(pointer, ui.get("Done"));
  };
}

const WALKS = {
  keys({ sim, keys }) {
    keys("ArrowRight", "ArrowRight", "ArrowDown", "Space", "Tab", "ArrowRight", "ArrowDown", "End", "ArrowDown");
    sim.type("AB");
    keys("Enter", "Enter");
  },
  gamepad({ sim, pad }) {
    for (const x of [1, 0, 0.8, 0]) {
      sim.gamepadStick("left", x, 0.1);
      sim.step();
    }
    pad("GamepadDpadDown", "GamepadA", "GamepadDpadDown", "GamepadDpadRight");
    pad(...Array(5).fill("GamepadDpadDown"));
    pad("GamepadA", "GamepadA", "GamepadDpadRight", "GamepadA", "GamepadB", "GamepadDpadDown", "GamepadA");
  },
  mouse: byPointer(0),
  touch: byPointer(1),
};

test.each(Object.keys(WALKS))("one settings screen can be walked by %s, and its replay matches", async (device) => {
  const sim = await simulate(game);
  WALKS[device](driver(sim));
  expect(sim.scene.data).toEqual([0.7, true, "Normal", "Suomi", "AB"]);
  const again = await simulate(game, { replay: sim.replay() });
  expect(again.scene.data).toEqual(sim.scene.data);
});

test("a replay shows the same frames whether or not any were drawn as it was recorded", async () => {
  const sim = await simulate(game);
  const step = sim.step.bind(sim);
  const hashes = [];
  sim.step = (ticks = 1) => {
    for (let i = 0; i < ticks; i++) {
      step();
      hashes.push(sim.frameHash());
    }
  };
  WALKS.touch(driver(sim));
  const ticks = sim.ticks - 1;
  expect((await simulate(game, { replay: sim.replay(), ticks })).frameHash()).toBe(hashes[ticks - 1]);
});

test("a replay diverges if a widget's value does", async () => {
  const withStep = (step) =>
    defineGame({ ...SETUP, scenes: { play: (scene) => void addUi(scene, slider("Music", { step })) } });
  const sim = await simulate(withStep(0.1));
  driver(sim).keys("ArrowRight");
  await expect(simulate(withStep(0.2), { replay: sim.replay() })).rejects.toThrow("does not follow its replay");
});
