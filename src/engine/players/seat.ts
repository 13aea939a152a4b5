import type { Rect } from "../../geometry/rect.ts";
import type { Vec } from "../../geometry/vec.ts";
import type { DeviceListener } from "../../input/devices.ts";
import type { Input } from "../../input/input.ts";
import type { Signal } from "../../input/signal.ts";
import type { UiGate } from "../input/ui-gate.ts";

/** Who a player is. It is JSON data. */
export interface Identity {
  readonly name: string;
  readonly profile: Record<string, unknown>;
}

/** A listener for changes of input that nothing is to hear of. */
export const NO_LISTENER: DeviceListener = {
  control() {},
  text() {},
  gamepad() {},
  focus() {},
  pointerMove() {},
  pointerButton() {},
  scroll() {},
};

/** One player's stay in a run, from joining to leaving. Each scene makes a `Player` of it. */
export class Seat {
  readonly index: number;
  readonly identity: Identity;
  readonly input: Input;
  /** The game's own state for this player. */
  data: unknown = {};
  isConnected = true;
  /** The gamepad that has taken the seat, on a machine that several players share. */
  gamepad: number | null = null;
  /** Whether the game has asked for the seat to be given up. */
  isLeaving = false;
  /** Where the middle of the view was on the player's own screen as they pressed or released a pointer in this tick. */
  seenCenter: Vec | null = null;
  /** In a match, the safe area of the player's own screen, once their machine has reported one. */
  safeArea: Rect | null = null;
  /** While a prediction runs, the input that it is run on. */
  predictedInput: Input | null = null;
  /** What takes this player's input for the scene's shared menus, in a match, and for their own. */
  sharedMenus: UiGate | null = null;
  ownMenus: UiGate | null = null;
  /** Takes the player's signals in this tick, past their own menus. */
  deliver: (signal: Signal) => void = () => {};

  constructor(index: number, identity: Identity, input: Input) {
    this.index = index;
    this.identity = identity;
    this.input = input;
  }

  /** The menus that this player's keys go to, if any. */
  get menus(): UiGate | null {
    const gates = [this.sharedMenus, this.ownMenus];
    return gates.find((gate) => gate?.takesKeys) ?? gates.find((gate) => gate?.isShowing) ?? null;
  }
}
