import type { AccessibleNode, WidgetRole } from "../../../engine/input/ui-gate.ts";
import type { Rect } from "../../../geometry/rect.ts";
import type { Signal } from "../../../input/signal.ts";
import { type Attributes, attributesOf, inputTypeOf, textOf } from "./aria.ts";
import { FieldInput } from "./field-input.ts";

/** iOS zooms in on an input whose font is smaller than this. */
export const INPUT_FONT = "16px sans-serif";
/** The roles that a screen reader's click presses. To a text field, "accept" would be Enter. */
const PRESSABLE: readonly WidgetRole[] = ["button", "switch", "spinbutton", "listbox", "option", "tab"];
const SLIDER_KEYS = /^(Arrow|Page|Home|End)/;

/** The element that stands for one widget, for as long as the widget keeps its role. */
export class MirroredWidget {
  readonly element: HTMLElement;
  /** The editor of a text field, or `null`. */
  readonly field: FieldInput | null = null;
  node: AccessibleNode;
  readonly #slider: HTMLInputElement | null = null;
  readonly #text = new Text();
  #attributes: Attributes = {};
  #place: Rect | null = null;

  constructor(node: AccessibleNode, send: (signal: Signal) => void) {
    this.node = node;
    const type = inputTypeOf(node);
    const input = type && Object.assign(document.createElement("input"), { type });
    this.element = input ?? document.createElement("div");
    this.element.style.cssText = `all:unset;position:absolute;font:${INPUT_FONT}`;
    if (!input) this.element.append(this.#text);
    else if (type === "text") {
      this.field = new FieldInput(input, send);
      // Safari takes no typing in an input that inherits `user-select: none` from a page.
      input.style.cssText += ";-webkit-user-select:text;user-select:text";
    } else {
      this.#slider = input;
      // The game moves the slider for a key, so the browser must not do so too.
      input.addEventListener("keydown", (event) => SLIDER_KEYS.test(event.key) && event.preventDefault());
      input.addEventListener("input", () => {
        const now = this.node.range?.now ?? 0;
        if (input.valueAsNumber !== now) send(["widget", node.id, input.valueAsNumber < now ? "left" : "right"]);
        input.valueAsNumber = now;
      });
    }
    if (!PRESSABLE.includes(node.role)) return;
    this.element.addEventListener("click", (event) => {
      event.stopPropagation();
      send(["widget", node.id, "accept"]);
    });
  }

  /** Writes only what has changed. `place` is in CSS pixels, from the corner of the parent element. */
  show(node: AccessibleNode, place: Rect, idOf: (node: AccessibleNode) => string): void {
    const { element } = this;
    const [old, attributes] = [this.#attributes, attributesOf(node, idOf)];
    this.node = node;
    this.#attributes = attributes;
    for (const name of Object.keys({ ...old, ...attributes })) {
      if (attributes[name] === old[name]) continue;
      if (attributes[name] === undefined) element.removeAttribute(name);
      else element.setAttribute(name, `${attributes[name]}`);
    }
    const text = textOf(node);
    if (this.#text.textContent !== text) this.#text.textContent = text;
    if (this.#slider && node.range && this.#slider.valueAsNumber !== node.range.now)
      this.#slider.valueAsNumber = node.range.now;
    if (!this.#place?.equals(place)) placeElement(element, place);
    this.#place = place;
  }
}

export function placeElement({ style }: HTMLElement, { x, y, width, height }: Rect): void {
  Object.assign(style, { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` });
}
