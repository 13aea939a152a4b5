import { addUi, button, openDialog, panel, row, type Widget } from "holm/ui";
import { loadGame } from "../saving.ts";
import type { Stage } from "../setup.ts";

const SLOTS = [1, 2, 3];
const PLACE_NAMES = { town: "Emberwick", cave: "the Hollow" };

/** Lets the player carry on from a save slot, erase one, or start a new game in an empty one. */
export function openSlots(scene: Stage): void {
  function slotRow(number: number): Widget {
    const slot = scene.saves.slot(number);
    const label = `Slot ${number}`;
    if (!slot.exists)
      return button(label, () => scene.goTo("naming", { data: { slot: number } }), { text: `${number}. New game` });
    const { name, place } = slot.get("state");
    return row([
      button(label, () => loadGame(scene, number), { text: `${number}. ${name}, in ${PLACE_NAMES[place]}`, grow: 1 }),
      button(`Erase slot ${number}`, () => askToErase(number), { text: "Erase" }),
    ]);
  }

  function askToErase(number: number): void {
    openDialog(scene, `Erase the game in slot ${number}?`, {
      buttons: ["Keep", "Erase"],
      onClose(answer) {
        if (answer !== "Erase") return;
        scene.saves.slot(number).clear();
        close();
        openSlots(scene);
      },
    });
  }

  function close(): void {
    ui.close();
  }

  const menu = panel([...SLOTS.map(slotRow), button("Back", close)], { title: "Choose a slot", width: 230 });
  const ui = addUi(scene, menu, { modal: true, backdrop: true, onCancel: close });
}
