// Synthetic bold, for a font that has no weight axis.

import type { PathCommand } from "fontkit";
import { hypot } from "../../math/scalar.ts";

/** A corner moves at most this many times as far as its edges, so that a sharp one does not become a spike. */
const MITER_LIMIT = 2;

/** A point of an outline, on or off the curve. Points that coincide share one, so that they stay together. */
interface Point {
  readonly x: number;
  readonly y: number;
  /** Where the point is stored: a command's arguments, and the index of the x among them. */
  readonly uses: [args: number[], index: number][];
}

/** Returns an outline with every edge moved `distance` away from the ink. Curves move with their control points. */
export function emboldened(outline: readonly PathCommand[], distance: number): PathCommand[] {
  const commands = outline.map(({ command, args }) => ({ command, args: [...args] }));
  const contours = contoursOf(commands);
  // TrueType and CFF outlines run in opposite directions, and the area's sign tells on which side the ink is.
  let area = 0;
  for (const points of contours) {
    for (const [i, { x, y }] of points.entries()) {
      const next = points[(i + 1) % points.length];
      area += x * next.y - next.x * y;
    }
  }
  for (const points of contours.filter(({ length }) => length > 2)) {
    for (const [i, point] of points.entries()) {
      const [before, after] = [points[(i || points.length) - 1], points[(i + 1) % points.length]];
      const [dx, dy] = shiftOfCorner(before, point, after, area < 0 ? -distance : distance);
      for (const [args, index] of point.uses) [args[index], args[index + 1]] = [point.x + dx, point.y + dy];
    }
  }
  return commands;
}

function contoursOf(commands: readonly PathCommand[]): Point[][] {
  const contours: Point[][] = [];
  for (const { command, args } of commands) {
    if (command === "moveTo" || contours.length === 0) contours.push([]);
    const points = contours[contours.length - 1];
    for (let i = 0; i < args.length; i += 2) {
      const last = points.at(-1);
      if (last?.x === args[i] && last.y === args[i + 1]) last.uses.push([args, i]);
      else points.push({ x: args[i], y: args[i + 1], uses: [[args, i]] });
    }
  }
  for (const points of contours.filter(({ length }) => length > 1)) {
    const [first, last] = [points[0], points[points.length - 1]];
    if (first.x !== last.x || first.y !== last.y) continue;
    for (const use of last.uses) first.uses.push(use);
    points.pop();
  }
  return contours;
}

/** How far a corner moves when both of its edges move `distance` to their right, with y running up. */
function shiftOfCorner(before: Point, corner: Point, after: Point, distance: number): [number, number] {
  const inLength = hypot(corner.x - before.x, corner.y - before.y);
  const outLength = hypot(after.x - corner.x, after.y - corner.y);
  const [inX, inY] = [(corner.x - before.x) / inLength, (corner.y - before.y) / inLength];
  const [outX, outY] = [(after.x - corner.x) / outLength, (after.y - corner.y) / outLength];
  const [normalX, normalY] = [inY + outY, -inX - outX];
  const length = hypot(normalX, normalY);
  if (!(length > 0)) return [0, 0];
  const reach = (distance * Math.min(2 / length, MITER_LIMIT)) / length;
  return [normalX * reach, normalY * reach];
}
