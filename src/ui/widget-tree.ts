// Walks over a tree of widgets: to list, hit-test, draw and describe them.

import type { Target } from "../draw/target.ts";
import type { AccessibleNode } from "../engine/input/ui-gate.ts";
import { Rect } from "../geometry/rect.ts";
import type { Vec } from "../geometry/vec.ts";
import { drawBox } from "./draw-box.ts";
import type { Widget } from "./widget.ts";

const DISABLED_OPACITY = 0.45;

/** A widget and all that is inside it, in reading order. */
export function allWidgets(root: Widget): Widget[] {
  return [root, ...root.children.flatMap(allWidgets)];
}

/** Like `allWidgets`, without what is hidden. */
export function shownWidgets(root: Widget, list: Widget[] = []): Widget[] {
  if (!root.visible) return list;
  list.push(root);
  for (const child of root.children) shownWidgets(child, list);
  return list;
}

/** A widget and its ancestors, from the innermost. */
export function ancestry(widget: Widget | null): Widget[] {
  return widget ? [widget, ...ancestry(widget.parent)] : [];
}

/** The innermost widget at a point of the screen, or `null`. */
export function widgetAt(root: Widget, point: Vec): Widget | null {
  if (!root.visible || !holds(root.bounds, point)) return null;
  const { viewport, children } = root;
  if (viewport && !holds(viewport, point)) return root;
  for (let i = children.length - 1; i >= 0; i--) {
    const found = widgetAt(children[i], point);
    if (found) return found;
  }
  return root;
}

/** Draws a widget and its children, and the focus ring of `ringed`. What is wholly outside `view` is left out. */
export function drawWidget(target: Target, widget: Widget, ringed: Widget | null, view: Rect): void {
  if (!widget.visible || !widget.bounds.intersects(view)) return;
  target.save();
  // A disabled widget inside a disabled one is not dimmed twice.
  if (!widget.enabled && (widget.parent?.isUsable ?? true)) target.tint("white", DISABLED_OPACITY);
  widget.draw(target);
  const { viewport } = widget;
  if (viewport) target.clip(viewport);
  for (const child of widget.children) drawWidget(target, child, ringed, viewport ?? view);
  const ring = widget === ringed ? widget.focusBounds : null;
  if (ring) drawBox(target, widget.theme, "focus", ring);
  target.restore();
}

/** The nodes that stand for a widget in an accessibility tree: its own, or its children's if it has no role. */
export function accessibleNodes(widget: Widget, focused: Widget | null): AccessibleNode[] {
  if (!widget.visible) return [];
  const children = widget.children.flatMap((child) => accessibleNodes(child, focused));
  const role = widget.role === "none" && widget.focusable ? "button" : widget.role;
  if (role === "none") return children;
  const node: AccessibleNode = {
    ...widget.accessibleState,
    id: widget.id,
    role,
    name: widget.label,
    description: widget.tooltip,
    bounds: widget.visibleBounds ?? new Rect(0, 0, 0, 0),
    isEnabled: widget.isUsable,
    isFocusable: widget.canFocus,
    isFocused: widget === focused,
    children,
  };
  return [node];
}

/** The right and bottom edges belong to the next widget. */
function holds(bounds: Rect, { x, y }: Vec): boolean {
  return x >= bounds.x && x < bounds.right && y >= bounds.y && y < bounds.bottom;
}
