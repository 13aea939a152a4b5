import { type Key, type Scene, vec } from "holm";
import { addUi, type List, list, text } from "holm/ui";
import { COLORS } from "./look.ts";

type Row = { label: string; left: number; width: number; color: string; keys: [previous: Key, next: Key] };

/** A row of names, of which one is lit. It is a list with one row. */
export function addChoice<T extends { name: string }>(
  scene: Scene,
  items: readonly T[],
  { label, left, width, color, keys }: Row,
  onChange: (item: T) => void,
): void {
  const show = (item: T) =>
    text(() => [{ text: item.name, color: item === row.value ? COLORS.night : "#d5d9f0" }], { align: "center" });
  const row: List<T> = list(label, items, { show, onChange, columns: items.length, rows: 1, rowHeight: 18, width });
  const theme = { radius: 4, colors: { field: "#464b69", border: COLORS.night, selection: color } };
  addUi(scene, row, { theme, anchor: "top-left", margin: 0, offset: vec(left, 96), takesKeys: false });
  // Each row has its own two keys, so that the player never has to move a focus.
  scene.on("keyDown", ({ key }) => {
    if (!keys.includes(key)) return;
    row.index = (row.index + (key === keys[0] ? items.length - 1 : 1)) % items.length;
    onChange(items[row.index]);
  });
}
