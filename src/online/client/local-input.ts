import { HeldInput } from "../../engine/input/held-input.ts";
import type { UiGate } from "../../engine/input/ui-gate.ts";
import { NO_LISTENER } from "../../engine/players/seat.ts";
import { TouchReporter } from "../../engine/players/touch-signals.ts";
import type { Game } from "../../engine/run/game.ts";
import type { TouchHost } from "../../engine/touch/touch-gate.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { type InputGate, showsTouch } from "../../input/gate.ts";
import { Input } from "../../input/input.ts";
import type { PlayerSignal, Signal } from "../../input/signal.ts";
import { MAX_POINTERS } from "../protocol/signal-codec.ts";
import { PadReleaser } from "./pad-releaser.ts";
import type { SharedRun } from "./shared-run.ts";

/** Longer text is sent in pieces of this many characters, and a paste is cut off after some of them. */
const [TEXT_PIECE, MAX_TEXT_PIECES] = [128, 16];

/**
 * Turns this machine's devices into its player's signals. The on-screen controls are here and not in the match, since they
 * depend on this screen and must follow a thumb at once.
 */
export class LocalInput implements TouchHost {
  readonly game: Game;
  readonly size: Vec;
  /** What the on-screen controls read and write. No game sees it. */
  readonly input = new Input({}, {});
  touch: InputGate | null = null;
  isUsingTouch = false;
  safeArea: Rect;
  /** The match, once it has started. */
  run: SharedRun | null = null;
  #reportedArea: Rect;
  #queue: Signal[] = [];
  readonly #held = new HeldInput();
  readonly #pads = new PadReleaser();
  #touchReporter = new TouchReporter();
  /** The fingers that came down on a menu, which is in front of the on-screen controls. */
  readonly #menuFingers = new Set<number>();
  /** Whether the last signal was a key's repeat that was left out. Its text is left out too. */
  #wasRepeatDropped = false;

  constructor(game: Game) {
    this.game = game;
    this.size = new Vec(game.width, game.height);
    this.safeArea = new Rect(0, 0, game.width, game.height);
    this.#reportedArea = this.safeArea;
  }

  get scene(): object {
    return this.run?.runner.scene ?? this;
  }

  get menus(): UiGate | null {
    return this.run?.seats.menus ?? null;
  }

  send(signal: Signal): void {
    this.#queue.push(signal);
  }

  /** The signals since the last call. `center` is the middle of the view as it is drawn, if it is known. */
  take(center: Vec | null): PlayerSignal[] {
    const signals: PlayerSignal[] = [];
    const pass = (signal: Signal): void => {
      const isRepeat = signal[0] === "keyDown" && this.input.devices.keyboardAndPointers.isHeld(signal[1]);
      const isDropped = isRepeat ? !this.#wantsRepeats : signal[0] === "text" && this.#wasRepeatDropped;
      this.#wasRepeatDropped = isRepeat && isDropped;
      if (isDropped) return;
      this.input.devices.apply(signal, NO_LISTENER);
      this.#held.add(signal);
      if (center && (signal[0] === "pointerDown" || signal[0] === "pointerUp"))
        signals.push(["seen", center.x, center.y]);
      signals.push(...forPlayer(signal));
    };
    if (!this.safeArea.equals(this.#reportedArea)) signals.push(this.#insets);
    this.#reportedArea = this.safeArea;
    this.input.devices.startTick(NO_LISTENER);
    const throughControls = this.touch?.open(pass, NO_LISTENER) ?? pass;
    for (const signal of this.#pads.filter(this.#queue.splice(0))) {
      this.isUsingTouch = showsTouch(signal) ?? this.isUsingTouch;
      (this.#isOnMenu(signal) ? pass : throughControls)(signal);
    }
    return [...signals, ...this.#touchReporter.changes(this.input.touched)];
  }

  /** The signals that tell a match what is being held, when it knows of nothing. */
  restate(): PlayerSignal[] {
    this.#touchReporter = new TouchReporter();
    const held = [...this.#held.signals].filter(([kind]) => !/Up$|Leave$|^blur/.test(kind)).flatMap(forPlayer);
    // A seat that is taken back may still have the insets of another screen.
    const hasInsets = !this.safeArea.size.equals(this.size) || this.run?.seat?.safeArea;
    return hasInsets ? [this.#insets, ...held] : held;
  }

  /** The player's own menus are laid out on every machine, so all of them must know this screen's safe area. */
  get #insets(): PlayerSignal {
    const { safeArea, size } = this;
    const whole = (inset: number): number => Math.max(Math.ceil(inset), 0);
    const [right, bottom] = [size.x - safeArea.right, size.y - safeArea.bottom];
    return ["insets", whole(safeArea.left), whole(safeArea.top), whole(right), whole(bottom)];
  }

  /** A held key repeats thirty times a second, which would be most of what a match sends. */
  get #wantsRepeats(): boolean {
    const { seat, runner, watched } = this.run ?? {};
    const listeners = [runner?.scene, watched?.player];
    return (
      !!this.menus?.takesKeys ||
      [runner?.input, seat?.input].some((input) => input?.hasReadText || input?.hasReadRepeats) ||
      listeners.some((each) => each?.hears("keyRepeat") || each?.hears("text"))
    );
  }

  #isOnMenu(signal: Signal): boolean {
    const [kind, finger] = signal;
    if (!(kind.startsWith("pointer") && kind !== "pointerNudge" && typeof finger === "number" && finger > 0))
      return false;
    if (kind === "pointerLeave") return this.#menuFingers.delete(finger);
    const isNew = !this.input.devices.pointers.has(finger) && !this.touch?.holds?.(finger);
    if (signal[0] === "pointerMove" && isNew) {
      const { sharedMenus, ownMenus } = this.run?.seat ?? {};
      if ([sharedMenus, ownMenus].some((menus) => menus?.covers(new Vec(signal[2], signal[3]))))
        this.#menuFingers.add(finger);
    }
    return this.#menuFingers.has(finger);
  }
}

/** What a match is sent of a signal. It hears nothing of this machine's window or page. */
function forPlayer(signal: Signal): PlayerSignal[] {
  switch (signal[0]) {
    case "safeArea":
    case "message":
    case "focus":
    case "resize":
    case "seat":
      return [];
    case "text": {
      const characters = [...signal[1]];
      const count = Math.min(Math.max(Math.ceil(characters.length / TEXT_PIECE), 1), MAX_TEXT_PIECES);
      return Array.from({ length: count }, (_, i) => [
        "text",
        characters.slice(i * TEXT_PIECE, (i + 1) * TEXT_PIECE).join(""),
      ]);
    }
    case "compose":
      return [["compose", signal[1].slice(0, TEXT_PIECE)]];
    case "pointerMove":
    case "pointerDown":
    case "pointerUp":
    case "pointerLeave":
      return signal[1] < MAX_POINTERS ? [signal] : [];
    default:
      return [signal];
  }
}
