// Every widget of holm/ui, and one of the example's own. It is laid out again to fit any window.
// - Arrows, Tab or a gamepad: move the focus
// - Enter, Space or A: press
// - Mouse or touch: press, drag and scroll

import { defineGame, Gradient, rect, vec } from "holm";
import {
  addUi,
  button,
  choice,
  column,
  openDialog,
  panel,
  progressBar,
  row,
  settingsPanel,
  setUiDefaults,
  slider,
  tabs,
  text,
  textField,
  toggle,
} from "holm/ui";
import { THEMES } from "./look.ts";
import { setup, type UiScene } from "./setup.ts";
import { shopPage } from "./shop.ts";
import { Stars } from "./stars.ts";

function menu(scene: UiScene): void {
  scene.on("draw", (target) => {
    const sky = Gradient.linear(vec(0, 0), vec(0, scene.height), ["#2b2a5c", "#a0566b"]);
    target.fill(rect(0, 0, scene.width, scene.height), sky);
  });

  setUiDefaults(scene, { theme: THEMES.Night });
  const name = textField("Name", { maxLength: 12, placeholder: "Who are you?" });
  const strength = slider("Strength", { min: 1, max: 10, step: 1, value: 6, format: String });
  const calling = choice("Calling", ["Knight", "Thief", "Witch"]);
  const ironman = toggle("One life only", { tooltip: "Dying deletes the save. Are you sure?" });

  function begin(): void {
    const hero = { text: name.value || "Nobody", color: ui.theme.colors.accent };
    openDialog(scene, [hero, ` the ${calling.value} sets out.`], { title: "Ready?", buttons: ["Go", "Not yet"] });
  }

  const heroPage = column([
    name,
    calling,
    strength,
    progressBar("Health", { max: 10, value: () => strength.value, color: "#e5566d" }),
    ironman,
    row([
      button("Begin", begin, { grow: 1 }),
      button("Continue", begin, { grow: 1, enabled: false, tooltip: "Nothing is saved" }),
    ]),
  ]);

  const aboutPage = column([
    choice("Theme", ["Night", "Paper"], {
      onChange(chosen) {
        setUiDefaults(scene, { theme: THEMES[chosen] });
        ui.theme = THEMES[chosen];
      },
    }),
    toggle("Fullscreen", { onChange: (isOn) => (scene.window.fullscreen = isOn) }),
    text("How do you like these menus?", { align: "center" }),
    new Stars("Rating", 3),
  ]);

  const pages = {
    Hero: heroPage,
    Shop: shopPage(scene),
    Controls: settingsPanel(scene),
    About: aboutPage,
  };
  const ui = addUi(scene, panel([tabs("Pages", pages)]));
}

export default defineGame({
  ...setup,
  title: "Menus",
  width: 640,
  height: 360,
  windowMode: "resize",
  scenes: { menu },
});
