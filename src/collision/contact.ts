// How two forms lie to each other, still or moving.

import type { Xy } from "../geometry/mutable-vec.ts";
import { Vec } from "../geometry/vec.ts";
import { type Core, difference, enterRound, enterSharp, type Found, nearest } from "./convex.ts";
import type { Form } from "./shape-proxy.ts";

const piece: Found = { distance: 0, x: 0, y: 0, atCorner: false };
const gap: Found = { distance: 0, x: 0, y: 0, atCorner: false };

/** How many pairs of pieces two forms have. */
function pairCount(a: Form, b: Form): number {
  return a.pieces.length * b.pieces.length;
}

/** The difference of one of those pairs, until the next call. */
function differenceOf(a: Form, b: Form, pair: number): Core {
  const { length } = b.pieces;
  return difference(a.pieces[Math.floor(pair / length)], b.pieces[pair % length], b.x - a.x, b.y - a.y);
}

function copy(from: Found, to: Found): void {
  to.distance = from.distance;
  to.x = from.x;
  to.y = from.y;
  to.atCorner = from.atCorner;
}

/** The gap between two forms, negative if they overlap, and the normal from `b` towards `a`. The next call overwrites it. */
export function gapBetween(a: Form, b: Form): Readonly<Found> {
  gap.distance = Infinity;
  gap.x = gap.y = 0;
  for (let pair = 0, count = pairCount(a, b); pair < count; pair++) {
    nearest(differenceOf(a, b, pair), piece);
    if (piece.distance < gap.distance) copy(piece, gap);
  }
  gap.distance = gap.distance - a.radius - b.radius;
  return gap;
}

/** Whether two forms whose bounds meet share more than a border. */
export function overlap(a: Form, b: Form): boolean {
  return gapBetween(a, b).distance < -Math.max(a.slack, b.slack);
}

/** The shortest move that takes `a` out of `b`, or for concave ones a short one. `null` if they do not overlap. */
export function pushOut(a: Form, b: Form): Vec | null {
  return overlap(a, b) ? wayOut(a, b) : null;
}

function wayOut(a: Form, b: Form): Vec | null {
  const slack = Math.max(a.slack, b.slack);
  const radius = a.radius + b.radius;
  const cores = Array.from({ length: pairCount(a, b) }, (_, pair) => differenceOf(a, b, pair).slice());
  const depthIn = (core: Core, move: Vec): number => {
    nearest(shifted(core, move), piece);
    return radius - piece.distance;
  };
  const inside = cores.filter((core) => depthIn(core, Vec.zero) > slack);
  let best: Vec | null = null;
  for (const core of inside) {
    const depth = depthIn(core, Vec.zero);
    const way = new Vec(piece.x, piece.y);
    if (cores.length === 1) return way.scaled(depth);
    // The way out of one piece may lead into the next, so each side of each is followed until it is out of them all.
    const sides = core
      .filter((_, i) => i % 2 === 0)
      .map((x, i) => new Vec(x - core[(2 * i + 2) % core.length], core[2 * i + 1] - core[(2 * i + 3) % core.length]));
    for (const direction of [way, ...sides.map((side) => side.unit.normal)]) {
      let move = Vec.zero;
      for (let next: Core | undefined = core, turns = 0; next && turns <= cores.length; turns++) {
        // Where a ray leaves a piece is where one from beyond it, coming back, enters.
        const beyond = 2 * (a.bounds.size.length + b.bounds.size.length);
        if (!enter(shifted(next, direction.scaled(beyond)), radius, direction.scaled(-1), slack)) break;
        move = direction.scaled(beyond - piece.distance);
        next = cores.find((other) => depthIn(other, move) > slack);
      }
      if (move.length > 0 && (!best || move.length < best.length)) best = move;
    }
  }
  return best;
}

function shifted(core: Core, origin: Vec): Core {
  return core.map((value, i) => value - (i % 2 ? origin.y : origin.x));
}

function enter(core: Core, radius: number, { x, y }: Xy, slack: number): boolean {
  return radius > 0 ? enterRound(core, radius, x, y, slack, piece) : enterSharp(core, x, y, slack, piece);
}

/**
 * Whether `a`, going along a unit vector, meets `b`, and if so where. Brushing past counts only if `grazes`. If they
 * overlap already it is at distance 0, with the normal against the motion.
 */
export function meet(a: Form, b: Form, direction: Xy, grazes: boolean, found: Found): boolean {
  const slack = Math.max(a.slack, b.slack);
  const radius = a.radius + b.radius;
  found.distance = Infinity;
  for (let pair = 0, count = pairCount(a, b); pair < count; pair++) {
    const core = differenceOf(a, b, pair);
    nearest(core, piece);
    if (piece.distance - radius < (grazes && core.length <= 4 && radius === 0 ? slack : -slack)) {
      found.distance = 0;
      found.x = -direction.x;
      found.y = -direction.y;
      found.atCorner = false;
      return true;
    }
    // Nothing can go deep into what has no width, so there to cross is enough.
    const thin = radius === 0 && core.length <= 4;
    const from = grazes || thin ? slack : -slack;
    if (!enter(core, radius, direction, from) || piece.distance >= found.distance) continue;
    // A ray that starts on a border and leads away has not hit it.
    if (grazes && !thin && piece.distance < -slack && !enter(core, radius, direction, -slack)) continue;
    copy(piece, found);
  }
  found.distance = Math.max(found.distance, 0);
  return found.distance < Infinity;
}

/** Where `a`, moved by `by`, touches `b`: the middle of the stretch that they share, if it is more than a point. */
export function touchingPoint(a: Form, b: Form, by: Vec, normal: Vec): Vec {
  let [mine, theirs, least] = [a.pieces[0], b.pieces[0], Infinity];
  for (const ofA of a.pieces.length + b.pieces.length > 2 ? a.pieces : []) {
    for (const ofB of b.pieces) {
      nearest(difference(ofA, ofB, b.x - a.x - by.x, b.y - a.y - by.y), piece);
      if (piece.distance < least) [mine, theirs, least] = [ofA, ofB, piece.distance];
    }
  }
  const along = normal.normal;
  const front = face(mine, a, by, normal.scaled(-1), along);
  const back = face(theirs, b, Vec.zero, normal, along);
  const middle = (Math.max(front.low, back.low) + Math.min(front.high, back.high)) / 2;
  return normal.scaled(-front.reach).add(along.scaled(Math.min(Math.max(middle, front.low), front.high)));
}

/** How far a piece of a form reaches in a direction, and the stretch across that over which it does. */
function face(
  core: Core,
  form: Form,
  by: Vec,
  outwards: Vec,
  along: Vec,
): { reach: number; low: number; high: number } {
  let [reach, low, high] = [-Infinity, 0, 0];
  const slack = 100 * form.slack;
  for (let i = 0; i < core.length; i += 2) {
    const corner = new Vec(core[i] + form.x + by.x, core[i + 1] + form.y + by.y);
    const [out, place] = [corner.dot(outwards) + form.radius, corner.dot(along)];
    if (out > reach + slack) [reach, low, high] = [out, place, place];
    else if (out >= reach - slack) [low, high] = [Math.min(low, place), Math.max(high, place)];
  }
  return { reach, low, high };
}
