// The seams by which players and online matches join a run. A game that imports neither downloads none of their code.

import type { Target } from "../../draw/target.ts";
import type { InputGate } from "../../input/gate.ts";
import type { UiGate } from "../input/ui-gate.ts";

/** The gate that gives each player their own input. It comes after the menus and the touch controls. */
export interface SeatGate extends InputGate {
  /** Whether the run is an online match. This is then its only gate, since each player has their own way to the menus. */
  readonly isOnline: boolean;
  /** The menus of the player at this machine's keyboard, if those are in front. */
  readonly menus: UiGate | null;
}

/** Another run that is shown under this one's scenes, and gets the input that they leave: an online match. */
export interface GuestGate extends InputGate {
  /** The guest's menus, unless the host has some in front of them. */
  readonly menus: UiGate | null;
  /** Whether the guest has yet to act on some input that it was sent. */
  readonly isBehind: boolean;
  /** Called as soon as the focus is lost. A hidden page has no more ticks, and the guest's world goes on without it. */
  release(): void;
  /** Called in each frame before it is drawn, with the time in seconds. */
  advance(now: number): void;
  /** Draws over the whole of a target and returns true, or returns false if there is nothing to show yet. */
  draw(target: Target): boolean;
}
