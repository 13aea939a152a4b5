// Makes a shared drawable advance once a tick. In a round, a drawable belongs to the first holder that advances it, and
// calls from any other holder do nothing. The first holder may call again, so a wrapper can take several small steps.

import type { Drawable } from "../target.ts";

/** Records the last round in which a drawable advanced, and for whom. It refers to no drawable, so it keeps none alive. */
export class Turn {
  round = 0;
  /** The turn of the drawable that advanced this one, or `null` if that was the scene. */
  holder: Turn | null = null;
}

/** The key of a turn that a drawable keeps itself, which makes a tick several times faster than looking it up. */
export const TURN = /* @__PURE__ */ Symbol("turn");

const CONTAINER = /* @__PURE__ */ Symbol("container");

type Advancing = Drawable & { readonly [TURN]?: Turn };

const storedTurns = /* @__PURE__ */ new WeakMap<Drawable, Turn>();
let roundsBegun = 0;
/** The number of the current round, or 0 outside one. */
let round = 0;
/** The turn of the drawable whose `advance` is running, or `null` at the top of a round. */
let advancing: Turn | null = null;
/** How many rounds have begun and not ended. A listener can start one while another is waiting. */
let depth = 0;
/** The turns of a round inside another, kept apart so that the outer round's are not overwritten. */
let innerTurns: Map<Drawable, Turn> | null = null;

/** Calls `run` as a round of its own, such as a scene's animation phase. */
export function inRound(run: () => void): void {
  const outerTurns = innerTurns;
  innerTurns = depth++ > 0 ? new Map() : null;
  try {
    runIn(++roundsBegun, run);
  } finally {
    depth--;
    innerTurns = outerTurns;
  }
}

/** Calls a game's listeners. An `advance` that they call is the game's own, and so always counts. */
export function outsideRound(run: () => void): void {
  runIn(0, run);
}

/** Whether a call of the drawable's `advance` counts. A drawable that keeps time asks this first. */
export function takesTurn(drawable: Drawable): boolean {
  if (round === 0) return true;
  const turn = turnOf(drawable);
  return turn === advancing || claim(turn);
}

/** Advances a drawable, which may be of a game's own class, unless another holder has done so in this round. */
export function advanceOnce(drawable: Drawable, seconds: number): void {
  const { advance } = drawable;
  if (!advance) return;
  if (CONTAINER in advance) {
    advance.call(drawable, seconds);
    return;
  }
  const turn = turnOf(drawable);
  if (!claim(turn)) return;
  const outer = advancing;
  advancing = turn;
  try {
    advance.call(drawable, seconds);
  } finally {
    advancing = outer;
  }
}

/**
 * Marks an `advance` method that only calls `advanceMembers`, which takes the container's turn if there is anything to
 * advance. So a table of still cards looks up no turns.
 */
export function markAsContainer(advance: (seconds: number) => void): void {
  Object.assign(advance, { [CONTAINER]: true });
}

/** Advances the distinct members of a container. Outside a round, the call is a round of its own. */
export function advanceMembers(container: Drawable, members: readonly Drawable[], seconds: number): void {
  // Most containers hold only still things, and need no turn.
  let first = 0;
  while (first < members.length && !members[first].advance) first++;
  if (first === members.length) return;
  if (round === 0) {
    advanceMembersInRound(container, members, seconds);
    return;
  }
  const turn = turnOf(container);
  const outer = advancing;
  if (turn !== outer && !claim(turn)) return;
  advancing = turn;
  try {
    for (let i = first; i < members.length; i++) advanceOnce(members[i], seconds);
  } finally {
    advancing = outer;
  }
}

// This is a function of its own because a closure in `advanceMembers` would allocate in every call.
function advanceMembersInRound(container: Drawable, members: readonly Drawable[], seconds: number): void {
  inRound(() => advanceMembers(container, members, seconds));
}

function turnOf(drawable: Advancing): Turn {
  const turns = innerTurns ?? storedTurns;
  const known = (innerTurns ? null : drawable[TURN]) ?? turns.get(drawable);
  if (known) return known;
  const turn = new Turn();
  turns.set(drawable, turn);
  return turn;
}

function claim(turn: Turn): boolean {
  if (turn.round === round) return advancing !== null && turn.holder === advancing;
  turn.round = round;
  turn.holder = advancing;
  return true;
}

function runIn(innerRound: number, run: () => void): void {
  const outerRound = round;
  const outer = advancing;
  round = innerRound;
  advancing = null;
  try {
    run();
  } finally {
    round = outerRound;
    advancing = outer;
  }
}
