import { row } from "../layout/flex.ts";
import { grid } from "../layout/grid.ts";
import { panel } from "../layout/panel.ts";
import { button } from "./button.ts";
import { text } from "./text.ts";
import type { TextField } from "./text-field.ts";

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ-'.!0123456789";
const DIGITS = "0123456789";
const COLUMNS = 10;

/** Opens a keyboard on the screen, so that a player who has only a gamepad can fill in a text field. */
export function openScreenKeyboard(field: TextField, onlyDigits: boolean, onDone: () => void): void {
  const { scale, controlHeight } = field.theme;
  const type = (typed: string): void => field.edit((editor) => editor.insert(typed));
  const keys = [...(onlyDigits ? DIGITS : LETTERS)].map((character) => {
    const key = button(character, () => type(key.label), { width: controlHeight });
    return key;
  });
  const shift = (): void => {
    const isUpper = keys[0].label === "A";
    for (const key of keys) key.label = isUpper ? key.label.toLowerCase() : key.label.toUpperCase();
  };
  const done = (): void => {
    close?.();
    onDone();
  };
  const actions = [
    !onlyDigits && button("Shift", shift, { grow: 1 }),
    !onlyDigits && button("Space", () => type(" "), { grow: 1 }),
    button("Delete", () => field.edit((editor) => editor.delete(-1, false)), { grow: 1 }),
    button("Done", done, { grow: 1 }),
  ];
  const preview = text(() => `${field.value}_`, { align: "center", maxLines: 2 });
  const content = [preview, grid(keys, { columns: COLUMNS, gap: scale }), row(actions, { gap: scale })];
  const close = field.host?.openModal(panel(content, { title: field.label }));
}
