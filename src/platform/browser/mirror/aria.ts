// How a widget is described in ARIA.

import type { AccessibleNode } from "../../../engine/input/ui-gate.ts";

/** An element's attributes. One that is `undefined` is left off. */
export type Attributes = Record<string, string | number | boolean | undefined>;

/** The `type` of the real `<input>` that stands for a widget, or `null` if a plain element does. */
export function inputTypeOf({ role, inputMode, range }: AccessibleNode): "text" | "range" | null {
  if (role === "textbox" && inputMode) return "text";
  // A phone's screen reader can adjust a real slider, which is not so of every ARIA one.
  return role === "slider" && range ? "range" : null;
}

/** The text inside a widget's element. */
export function textOf({ role, name, value = "" }: AccessibleNode): string {
  if (role !== "text") return role === "textbox" ? value : "";
  if (value.startsWith(name)) return value;
  return value === "" ? name : `${name}: ${value}`;
}

/** `idOf` gives the DOM id of a widget's element. */
export function attributesOf(node: AccessibleNode, idOf: (node: AccessibleNode) => string): Attributes {
  const { role, name, value, range, place, children } = node;
  const type = inputTypeOf(node);
  // A row is named by all that it shows, such as an item and its price.
  const isNamedByContent = role === "text" || (role === "option" && children.length > 0);
  const saysValue = range !== undefined || role === "text" || role === "textbox";
  const chosen = children.find(({ selected }) => selected);
  const message = role === "dialog" ? children.filter((child) => child.role === "text" && child.name !== name) : [];
  return {
    id: idOf(node),
    role: type || role === "text" ? undefined : role,
    // The canvas is the game's one stop for Tab, and the game moves the focus from there.
    tabindex: type || node.isFocusable ? -1 : undefined,
    "aria-label": (!isNamedByContent && name) || undefined,
    "aria-description": [!saysValue && value, node.description].filter(Boolean).join(". ") || undefined,
    "aria-describedby": message.map(idOf).join(" ") || undefined,
    "aria-disabled": !node.isEnabled || undefined,
    "aria-checked": node.checked,
    "aria-selected": node.selected,
    "aria-activedescendant": chosen && idOf(chosen),
    "aria-valuetext": range && value,
    ...(role === "option" && place && { "aria-posinset": place.index + 1, "aria-setsize": place.count }),
    ...(type && { disabled: node.isEnabled ? undefined : "", autocomplete: "off", inputmode: node.inputMode }),
    ...(type === "range"
      ? { min: range?.min, max: range?.max, step: "any" }
      : { "aria-valuemin": range?.min, "aria-valuemax": range?.max, "aria-valuenow": range?.now }),
  };
}

/** What is read out of a dialog that does not have the focus: who speaks, and the words. */
export function speechOf(dialog: AccessibleNode): string {
  const parts = dialog.children.map((child) => (child.role === "button" ? child.name : textOf(child)));
  return [...new Set([dialog.name, ...parts])].filter(Boolean).join("\n");
}
