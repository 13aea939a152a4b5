import type { AccessibleNode } from "../../../engine/input/ui-gate.ts";
import { Rect } from "../../../geometry/rect.ts";
import { Vec } from "../../../geometry/vec.ts";
import type { Signal } from "../../../input/signal.ts";
import { inputTypeOf } from "./aria.ts";
import { MirroredWidget } from "./mirrored-widget.ts";

/** A widget that is scrolled out of view keeps a size, since some screen readers skip an element that has none. */
const OUT_OF_VIEW = new Rect(0, 0, 1, 1);

/** Counts the mirrors of a page, to keep their DOM ids apart. */
let treeCount = 0;

/** Keeps a tree of elements like a game's tree of widgets. An element lasts as long as its widget is shown. */
export class MirrorTree {
  readonly element = document.createElement("div");
  /** By the widget's id. */
  readonly widgets = new Map<number, MirroredWidget>();
  readonly #send: (signal: Signal) => void;
  readonly #prefix = `holm-ui-${++treeCount}-`;
  readonly #idOf = ({ id }: AccessibleNode): string => this.#prefix + id;

  constructor(send: (signal: Signal) => void) {
    this.#send = send;
  }

  find(isWanted: (widget: MirroredWidget) => boolean): MirroredWidget | undefined {
    return [...this.widgets.values()].find(isWanted);
  }

  /** `scale` is the size of a game pixel in CSS pixels. */
  show(roots: readonly AccessibleNode[], scale: Vec): void {
    const nodes = new Map(roots.flatMap(withDescendants).map((node) => [node.id, node]));
    // What has gone is removed first, so that the rest need not move. Moving an element would take its focus.
    for (const [id, { node: old, element }] of this.widgets) {
      const node = nodes.get(id);
      if (node?.role === old.role && inputTypeOf(node) === inputTypeOf(old)) continue;
      this.widgets.delete(id);
      element.remove();
    }
    this.#showChildren(this.element, roots, Vec.zero, scale);
  }

  #showChildren(parent: HTMLElement, nodes: readonly AccessibleNode[], origin: Vec, scale: Vec): void {
    let next = parent.firstElementChild;
    for (const node of nodes) {
      const widget = this.widgets.get(node.id) ?? new MirroredWidget(node, this.#send);
      this.widgets.set(node.id, widget);
      const { min, max, isEmpty } = node.bounds;
      const place = Rect.fromCorners(origin.to(min).scaled(scale), origin.to(max).scaled(scale));
      widget.show(node, isEmpty ? OUT_OF_VIEW : place, this.#idOf);
      if (widget.element === next) next = next.nextElementSibling;
      else parent.insertBefore(widget.element, next);
      this.#showChildren(widget.element, node.children, isEmpty ? origin : min, scale);
    }
  }
}

function withDescendants(node: AccessibleNode): AccessibleNode[] {
  return [node, ...node.children.flatMap(withDescendants)];
}
