import { unknownName } from "../error/unknown-name.ts";
import type { Widget } from "./widget.ts";
import { allWidgets } from "./widget-tree.ts";

/** Finds widgets by their labels, in one UI or in all those of a scene. */
export abstract class WidgetFinder {
  /** @internal A checksum does not walk its fields. */
  static readonly isOpaque = true;

  /** Returns the widget with this label, or `null`. Of several, it is the first that shows and can be used. */
  // biome-ignore lint/suspicious/noExplicitAny: only the game can tell what kind of widget has a label.
  find<Found extends Widget = Widget<any>>(label: string): Found | null {
    // A row of tabs borrows its label from the widget that has the pages and the value.
    const matches = this.#widgets().filter((widget) => widget.label === label && !isTabRow(widget));
    const shown = matches.filter((widget) => widget.isShown);
    const found = shown.find((widget) => widget.takesPointer) ?? shown[0] ?? matches[0] ?? null;
    return found as Found | null; // The caller says what kind it is.
  }

  /**
   * Like `find`, for a widget that must exist. Of a list's items, only those in view are widgets.
   * @throws HolmError if no widget has the label.
   */
  // biome-ignore lint/suspicious/noExplicitAny: only the game can tell what kind of widget has a label.
  get<Found extends Widget = Widget<any>>(label: string): Found {
    const found = this.find<Found>(label);
    if (found) return found;
    throw unknownName("widget", label, new Set(this.#widgets().flatMap((widget) => widget.label || [])));
  }

  /** @internal The trees to search, in order, with any layout that was owed done. */
  protected abstract roots(): Widget[];

  #widgets(): Widget[] {
    return this.roots().flatMap(allWidgets);
  }
}

function isTabRow({ role, label, parent }: Widget): boolean {
  return role === "tablist" && label === parent?.label;
}
