// Exact coverage. The accumulation buffer sums signed areas, which is right only where the winding number is 0 or 1. So
// this file takes a band's edges instead, and passes on only the stretches that part the inside from the outside.
//
// It is a Bentley–Ottmann sweep from top to bottom. The active edges are a list from left to right, each with the winding
// number on its left. Nothing is done for an edge between its events: where it starts, crosses its neighbour, and ends.
//
// y is counted in ticks of 1/256 of a pixel, and a tick's order is the one at its middle. That makes the event queue an
// array of lists, and needs no care over ties: neighbours that are in the wrong order, for any reason, are just swapped.

import { COVERAGE, DEFERRED, QUEUE, ROWS, SOURCE } from "../memory";
import { clamp, point, xOf } from "../points";
import { addEdge, bandBottom, bandLow, bandTop, boxLeft, boxRight, flushEdges, setCollecting } from "./cells";

/** Returns the address of more memory, which lasts until the drawing call ends. */
declare function allocate(size: usize): usize;

const TICK_BITS = 8;
const TICKS = 1 << TICK_BITS;
/** Edges that are out of order by less than this many pixels are left so, since rounding decides their order. */
const EPSILON = 1e-6;

// The states of an edge.
const WAITING = 0;
const ACTIVE = 1;
const ENDED = 2;
/** It runs along the left side of the band, where all that it does is to add to the winding number. */
const BESIDE = 3;

@unmanaged
class Edge {
  /** The edge's x at a tick is `base` + `slope` × that tick. */
  base: f64;
  slope: f64;
  /** The tick at which it ends. */
  end: i32;
  /** The edge that goes on from its end in the same direction, and takes over this record there, or NONE. */
  successor: Edge;
  /** 1 if it runs down, and −1 if it runs up. */
  direction: i32;
  state: i32;
  previous: Edge;
  next: Edge;
  winding: i32;
  /** 1 if only its right is inside, −1 if only its left is, and otherwise 0. That has been so from the tick `since`. */
  weight: i32;
  since: i32;
  /** The tick of its next event, or −1. It is then in a list of the queue, in which `link` is the address that points to it. */
  due: i32;
  link: usize;
  nextDue: usize;
}

const EDGE_SIZE: usize = 64;
const CHUNK_SIZE: usize = 1 << 20;
const MAX_SUSPECTS = 64;

// Nothing is painted during the sweep, so it borrows the buffers of painting.
/** For each scanline, the list of the events in it. */
const ROW_EVENTS = SOURCE;
/** For each column, an edge that was lately near it, from which to search for a new edge's place. */
const NEARBY = COVERAGE;
/** For each tick of the current scanline, the list of its events; then a bit for each list that may have any. */
const TICK_EVENTS = ROWS;
const BUSY_TICKS = TICK_EVENTS + 4 * TICKS;
/** The two ends of the list of active edges, which stand for all that is to the left and to the right of the band. */
const FIRST = BUSY_TICKS + TICKS / 8;
const LAST = FIRST + EDGE_SIZE;
const NONE = LAST + EDGE_SIZE;
/** The edges whose winding numbers may be out of date, from left to right. */
const SUSPECTS = NONE + EDGE_SIZE;
/** Curves are flattened in the start of QUEUE. */
const FIRST_CHUNK = QUEUE + 1024;

let free: usize = 0;
let freeEnd: usize = 0;
let now: i32 = 0;
let isEvenOdd = false;
let suspectCount: i32 = 0;
/** The last edges to be collected that run down and up, and then the last to be inserted. */
let latestDown: usize = 0;
let latestUp: usize = 0;

/** @inline */
function edgeAt(address: usize): Edge {
  return changetype<Edge>(address);
}

/** @inline */
function addressOf(edge: Edge): usize {
  return changetype<usize>(edge);
}

/** @inline */
function xAt(edge: Edge, tick: f64): f64 {
  return edge.base + edge.slope * tick;
}

/** @inline */
function xNow(edge: Edge): f64 {
  return xAt(edge, <f64>now + 0.5);
}

/** Makes the edges that are added to the current band come here, until `resolveEdges`. */
export function startCollecting(): void {
  memory.fill(ROW_EVENTS, 0, (bandBottom - bandTop + 1) << 2);
  memory.fill(NEARBY, 0, (boxRight - boxLeft + 1) << 2);
  memory.fill(TICK_EVENTS, 0, SUSPECTS - TICK_EVENTS);
  const first = edgeAt(FIRST);
  const last = edgeAt(LAST);
  first.base = -1e9;
  last.base = 1e9;
  first.state = last.state = ACTIVE;
  first.next = first.previous = last;
  last.next = last.previous = first;
  latestDown = latestUp = NONE;
  free = FIRST_CHUNK;
  freeEnd = DEFERRED - EDGE_SIZE;
  now = -1;
  setCollecting(true);
}

/** Takes an edge that lies inside the band, with its points relative to the band's corner. */
export function collectEdge(from: v128, to: v128): void {
  const fromTick = tickOf(from);
  const toTick = tickOf(to);
  if (fromTick === toTick || xOf(from) + xOf(to) >= 2 * (boxRight - boxLeft)) return;
  if (free >= freeEnd) {
    free = allocate(CHUNK_SIZE);
    freeEnd = free + CHUNK_SIZE;
  }
  const edge = edgeAt(free);
  free += EDGE_SIZE;
  const isDown = toTick > fromTick;
  const start = min(fromTick, toTick);
  edge.slope = (xOf(to) - xOf(from)) / <f64>(toTick - fromTick);
  edge.base = xOf(from) - edge.slope * fromTick;
  edge.end = max(fromTick, toTick);
  edge.direction = isDown ? 1 : -1;
  edge.successor = edgeAt(NONE);
  edge.weight = 0;
  edge.due = -1;
  edge.state = xOf(from) + xOf(to) > 0 ? WAITING : BESIDE;
  if (edge.state === WAITING) {
    // Edges that continue one another are chained, which spares them the search for a place in the list.
    const latest = edgeAt(isDown ? latestDown : latestUp);
    if (isDown) latestDown = addressOf(edge);
    else latestUp = addressOf(edge);
    if (latest.end === start && latest.successor === edgeAt(NONE) && meet(latest, edge, start)) {
      latest.successor = edge;
      return;
    }
    if (latest.due === edge.end && meet(latest, edge, edge.end)) {
      edge.successor = latest;
      cancel(latest);
    }
  }
  schedule(edge, start);
}

/** The tick nearest to a point. Adding 2^44 to its y leaves that in the low bits. @inline */
function tickOf(p: v128): i32 {
  return i32x4.extract_lane(f64x2.add(p, f64x2.splat(17592186044416)), 2);
}

/** @inline */
function meet(a: Edge, b: Edge, tick: i32): bool {
  return abs(xAt(a, tick) - xAt(b, tick)) < 0.25;
}

/** Adds the outline of what the collected edges enclose by a fill rule to the accumulation buffer. */
export function resolveEdges(evenOdd: bool): void {
  setCollecting(false);
  isEvenOdd = evenOdd;
  latestDown = FIRST;
  for (let row = 0; row <= bandBottom - bandTop; row++) {
    now = row << TICK_BITS;
    for (let at = load<usize>(row << 2, ROW_EVENTS); at !== 0; ) {
      const edge = edgeAt(at);
      at = edge.nextDue;
      enqueue(edge, edge.due);
    }
    for (let word = 0; word < TICKS / 8; word += 8) {
      for (let bits = load<u64>(word, BUSY_TICKS); bits !== 0; bits = load<u64>(word, BUSY_TICKS)) {
        const tick = (word << 3) + <i32>ctz(bits);
        now = (row << TICK_BITS) + tick;
        while (load<usize>(tick << 2, TICK_EVENTS) !== 0) handleEvent(load<Edge>(tick << 2, TICK_EVENTS));
        if (suspectCount !== 0) repairWindings();
        store<u64>(word, load<u64>(word, BUSY_TICKS) & ~(bits & -bits), BUSY_TICKS);
      }
    }
  }
  flushEdges();
}

/** @inline */
function cancel(edge: Edge): void {
  if (edge.due < 0) return;
  store<usize>(edge.link, edge.nextDue);
  if (edge.nextDue !== 0) edgeAt(edge.nextDue).link = edge.link;
  edge.due = -1;
}

function enqueue(edge: Edge, tick: i32): void {
  let list = ROW_EVENTS + ((tick >> TICK_BITS) << 2);
  if (tick >> TICK_BITS === now >> TICK_BITS) {
    const within = tick & (TICKS - 1);
    const word = (within >> 6) << 3;
    list = TICK_EVENTS + (within << 2);
    store<u64>(word, load<u64>(word, BUSY_TICKS) | ((<u64>1) << within), BUSY_TICKS);
  }
  const head = load<usize>(list);
  edge.due = tick;
  edge.link = list;
  edge.nextDue = head;
  if (head !== 0) edgeAt(head).link = addressOf(edge) + offsetof<Edge>("nextDue");
  store<Edge>(list, edge);
}

/** @inline */
function schedule(edge: Edge, tick: i32): void {
  if (edge.due === tick) return;
  cancel(edge);
  enqueue(edge, tick);
}

/** Schedules an active edge's next event: passing its right neighbour, or else its end. */
function scheduleNext(edge: Edge): void {
  if (edge === edgeAt(FIRST)) return;
  const next = edge.next;
  const gap = xNow(next) - xNow(edge) + EPSILON;
  const closing = edge.slope - next.slope;
  let tick = edge.end;
  if (gap < 0) tick = now;
  else if (closing * <f64>(max(min(tick, next.end) - now, 1) - 1) > gap) tick = now + 1 + <i32>(gap / closing);
  schedule(edge, tick);
}

function handleEvent(edge: Edge): void {
  cancel(edge);
  if (edge.state === BESIDE) {
    const first = edgeAt(FIRST);
    first.direction += edge.direction;
    edge.direction = -edge.direction;
    if (now < edge.end) enqueue(edge, edge.end);
    setWinding(first, 0);
    suspect(first.next);
    return;
  }
  if (edge.state === WAITING) insert(edge);
  else if (edge.end > now) {
    const passed = edge.next;
    if (xNow(passed) - xNow(edge) + EPSILON < 0) {
      unlink(edge);
      linkAfter(passed, edge);
      setWinding(passed, edge.winding);
      setWinding(edge, windingAfter(passed));
      suspect(passed);
      suspect(edge.next);
      scheduleNext(passed.previous);
    }
  } else {
    emit(edge);
    store<Edge>(nearbySlot(edge), edge);
    const successor = edge.successor;
    if (successor === edgeAt(NONE)) {
      edge.state = ENDED;
      unlink(edge);
      suspect(edge.next);
    } else {
      edge.base = successor.base;
      edge.slope = successor.slope;
      edge.end = successor.end;
      edge.successor = successor.successor;
    }
  }
  if (edge.state === ACTIVE) scheduleNext(edge);
  scheduleNext(edge.previous);
}

/** @inline */
function nearbySlot(edge: Edge): usize {
  return NEARBY + ((<i32>clamp(xAt(edge, now), 0, boxRight - boxLeft)) << 2);
}

/** @inline */
function insert(edge: Edge): void {
  const slot = nearbySlot(edge);
  const x = xNow(edge);
  let before = edgeAt(load<usize>(slot) || latestDown);
  // An edge that has ended still points to the one that was on its left.
  while (before.state === ENDED || xNow(before) > x) before = before.previous;
  while (xNow(before.next) < x) before = before.next;
  linkAfter(before, edge);
  store<Edge>(slot, edge);
  latestDown = addressOf(edge);
  edge.state = ACTIVE;
  setWinding(edge, windingAfter(before));
  suspect(edge.next);
}

/** @inline */
function unlink(edge: Edge): void {
  edge.previous.next = edge.next;
  edge.next.previous = edge.previous;
}

/** @inline */
function linkAfter(before: Edge, edge: Edge): void {
  edge.previous = before;
  edge.next = before.next;
  before.next.previous = edge;
  before.next = edge;
}

/** @inline */
function windingAfter(edge: Edge): i32 {
  return edge.winding + edge.direction;
}

/** @inline */
function isInside(winding: i32): i32 {
  return <i32>((winding & (isEvenOdd ? 1 : -1)) !== 0);
}

function setWinding(edge: Edge, winding: i32): void {
  edge.winding = winding;
  if (edge === edgeAt(LAST)) edge.direction = -winding;
  const weight = isInside(windingAfter(edge)) - isInside(winding);
  if (weight === edge.weight) return;
  emit(edge);
  edge.weight = weight;
}

/** Adds the stretch of an edge from `since` to now to the accumulation buffer, if it is part of the outline. */
function emit(edge: Edge): void {
  const since = edge.since;
  edge.since = now;
  if (edge.weight === 0 || since === now) return;
  const from = edge.weight > 0 ? since : now;
  addEdge(pointOn(edge, from), pointOn(edge, since + now - from));
}

/** @inline */
function pointOn(edge: Edge, tick: f64): v128 {
  return f64x2.add(point(xAt(edge, tick), tick / TICKS), bandLow);
}

/** Notes an edge if its winding number does not follow from its left neighbour's. @inline */
function suspect(edge: Edge): void {
  if (edge.winding !== windingAfter(edge.previous)) addSuspect(edge);
}

function addSuspect(edge: Edge): void {
  let at = suspectCount++ << 2;
  if (suspectCount > MAX_SUSPECTS) return;
  for (; at > 0 && xNow(load<Edge>(at - 4, SUSPECTS)) > xNow(edge); at -= 4) {
    store<usize>(at, load<usize>(at - 4, SUSPECTS), SUSPECTS);
  }
  store<Edge>(at, edge, SUSPECTS);
}

/**
 * Brings the winding numbers up to date after a tick's events. What one end of a horizontal edge changes, its other end
 * changes back, so going from left to right touches only the edges in between.
 */
function repairWindings(): void {
  if (suspectCount > MAX_SUSPECTS) {
    for (let edge = edgeAt(FIRST).next; edge !== edgeAt(FIRST); edge = edge.next) {
      setWinding(edge, windingAfter(edge.previous));
    }
  } else {
    for (let at = 0; at < suspectCount << 2; at += 4) {
      let edge = load<Edge>(at, SUSPECTS);
      for (; edge.state === ACTIVE && edge.winding !== windingAfter(edge.previous); edge = edge.next) {
        setWinding(edge, windingAfter(edge.previous));
      }
    }
  }
  suspectCount = 0;
}
