import { fade, type Scene } from "holm";
import { addUi, button, panel, picture, row, textField } from "holm/ui";
import type { setup } from "../setup.ts";
import { newState } from "../state.ts";
import { applyTheme } from "../ui/theme.ts";
import { addNightTown } from "../world/night.ts";

export function naming(scene: Scene<typeof setup, { slot: number }>): void {
  const state = { ...newState(), slot: scene.data.slot };
  const field = textField("Name", {
    maxLength: 10,
    placeholder: state.name,
    hideLabel: true,
    grow: 1,
    onSubmit: begin,
  });

  function begin(): void {
    scene.state = { ...state, name: field.value.trim() || state.name };
    scene.goTo("town", { data: { at: "start" }, transition: fade(0.8) });
  }

  function back(): void {
    scene.goTo("title");
  }

  applyTheme(scene);
  addNightTown(scene);
  const form = [
    row([picture(scene.assets.hero.animation("walk-down")), field]),
    button("Begin", begin),
    button("Back", back),
  ];
  addUi(scene, panel(form, { title: "What is your name?", width: 160 }), { onCancel: back });
}
