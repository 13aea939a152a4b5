// Where the focus goes for a direction.

import type { Rect } from "../../geometry/rect.ts";
import { Scrolling } from "../layout/scrolling.ts";
import type { Widget } from "../widget.ts";
import type { Direction } from "../widget-events.ts";
import { ancestry } from "../widget-tree.ts";

/** A widget that is off to the side counts as this many times as far as one that is straight ahead. */
const SIDEWAYS_WEIGHT = 3;
/** Among widgets that are equally far, this little weight picks the one whose left or top edge is most in line. */
const TIE_WEIGHT = 0.001;

/**
 * Returns the nearest of `candidates` in a direction from a widget. It stays inside a scrolling view while that has
 * anything more to offer, and returns the view itself if only scrolling is left. At the edge of the UI it returns the
 * farthest the other way if it `wraps`, and otherwise `null`.
 */
export function nextInDirection(
  from: Widget,
  candidates: readonly Widget[],
  direction: Direction,
  wraps: boolean,
): { focus: Widget } | { scroll: Scrolling<unknown> } | null {
  const origin = turned(from.focusBounds ?? from.bounds, direction);
  const edge = turned(from.bounds, direction);
  const isVertical = direction === "up" || direction === "down";
  const others = candidates.filter((each) => each !== from);
  const views = ancestry(from.parent).filter((each) => each instanceof Scrolling);
  for (const view of views) {
    // What another view has scrolled out of sight is not where its bounds say.
    const isReachable = (each: Widget): boolean => each.isWithin(view) && visibleWithin(each, view);
    const ahead = others.filter((each) => isReachable(each) && turned(each.bounds, direction).start >= edge.end);
    const nearest = least(ahead, (each) => {
      const span = turned(each.bounds, direction);
      return span.start - edge.end + sidewaysCost(origin, span);
    });
    if (nearest) return { focus: nearest };
    if (isVertical && view.canScroll(direction)) return { scroll: view };
  }
  if (!wraps) return null;
  // Sideways, the focus wraps only within its own row.
  const behind = others.filter((each) => {
    const span = turned(each.bounds, direction);
    return span.end <= edge.start && (isVertical || sidewaysGap(origin, span) < 0);
  });
  const farthest = least(behind, (each) => {
    const span = turned(each.bounds, direction);
    return span.start + TIE_WEIGHT * sidewaysCost(origin, span);
  });
  return farthest && { focus: farthest };
}

/** A rectangle as it lies along a direction (from `start` to `end`) and across it (from `low` to `high`). */
interface Span {
  readonly start: number;
  readonly end: number;
  readonly low: number;
  readonly high: number;
}

function turned({ left, top, right, bottom }: Rect, direction: Direction): Span {
  if (direction === "down") return { start: top, end: bottom, low: left, high: right };
  if (direction === "up") return { start: -bottom, end: -top, low: left, high: right };
  if (direction === "right") return { start: left, end: right, low: top, high: bottom };
  return { start: -right, end: -left, low: top, high: bottom };
}

/** Negative if the two overlap across the direction. */
function sidewaysGap(a: Span, b: Span): number {
  return Math.max(a.low, b.low) - Math.min(a.high, b.high);
}

function sidewaysCost(from: Span, to: Span): number {
  return SIDEWAYS_WEIGHT * Math.max(sidewaysGap(from, to) + 1, 0) + TIE_WEIGHT * Math.abs(from.low - to.low);
}

/** Whether no scrolling view between a widget and `view` hides all of that widget. */
function visibleWithin(widget: Widget, view: Widget): boolean {
  const between = ancestry(widget.parent).filter((each) => each !== view && each.isWithin(view));
  return between.every(({ viewport }) => !viewport || viewport.intersects(widget.bounds));
}

/** The first item with the least cost, or `null` if there are none. */
function least<Item>(items: readonly Item[], cost: (item: Item) => number): Item | null {
  const costs = items.map(cost);
  return items[costs.indexOf(costs.reduce((a, b) => Math.min(a, b), Infinity))] ?? null;
}
