import { fade } from "holm";
import { addUi, button, openDialog, panel, row } from "holm/ui";
import { saveGame } from "../saving.ts";
import type { Stage } from "../setup.ts";
import { bagView } from "../ui/bag.ts";
import { openSettings } from "../ui/settings.ts";

/** Pushed over the town or the cave, which stands still under it. */
export function pause(scene: Stage): void {
  function resume(): void {
    scene.end();
  }

  function save(): void {
    saveGame(scene);
    openDialog(scene, `Saved in slot ${scene.state.slot}.`);
  }

  function quit(): void {
    saveGame(scene);
    scene.goTo("title", { transition: fade(0.6) });
  }

  const buttons = [
    button("Resume", resume, { grow: 1 }),
    button("Save", save),
    button("Settings", () => openSettings(scene)),
    button("Save and quit", quit),
  ];
  const menu = panel([bagView(scene), row(buttons)], { title: `${scene.state.name}'s bag` });
  addUi(scene, menu, { backdrop: true, onCancel: resume });
  scene.on("actionDown", ({ action }) => {
    if (action === "menu") resume();
  });
}
