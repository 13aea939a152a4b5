import type { AccessibleNode, TextInputState, UiGate } from "../../engine/input/ui-gate.ts";
import type { SceneHost } from "../../engine/scene/scene.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Key } from "../../input/controls.ts";
import type { Input } from "../../input/input.ts";
import type { Signal, WIDGET_ACTIONS } from "../../input/signal.ts";
import type { Menus } from "../menus.ts";
import type { SharedUiOptions } from "../ui-options.ts";
import { uiSystemOf } from "../ui-system.ts";
import { accessibleNodes, shownWidgets } from "../widget-tree.ts";
import type { TextEditor } from "../widgets/text-editor.ts";
import { TextField } from "../widgets/text-field.ts";
import { ControlCapture } from "./control-capture.ts";
import { covers, PointerCapture } from "./pointer-capture.ts";

/** The keys that a keyboard sends no text for. */
const SILENT_KEYS = /^(Tab|Escape|Enter|NumpadEnter|Arrow|Page|Home|End|Shift|Control|Alt|Meta|F\d)/;

/** A page mirrors a match's widgets and those of its own run in one tree, so their ids are kept apart. */
const FIRST_ID_IN_MATCH = 1_000_000;

/** Takes a run's input for the menus of the scene being played, before the game sees it. */
export class UiInput implements UiGate {
  defaults: SharedUiOptions = {};
  readonly #run: SceneHost;
  readonly #controls: ControlCapture;
  readonly #pointers: PointerCapture;
  /** Who took the key of the last signal, if that key types. Its text follows it, and goes the same way. */
  #keyTaker: "game" | "widget" | "menu" | null = null;
  /** The seat whose menus it serves, or `null` for those that all share. */
  readonly #seat: number | null;
  #lastId: number;

  constructor(run: SceneHost, input = run.input, seat: number | null = null) {
    this.#run = run;
    this.#seat = seat;
    this.#lastId = run.seats?.isOnline ? FIRST_ID_IN_MATCH : 0;
    this.#controls = new ControlCapture(input);
    // What a player's input has of a finger has been past the touch controls already.
    const isOnTouchControl = (finger: number): boolean => input === run.input && !!run.touchHost.touch?.holds?.(finger);
    this.#pointers = new PointerCapture(input.devices, isOnTouchControl);
  }

  forPlayer(input: Input, seat: number | null): UiGate {
    return new UiInput(this.#run, input, seat);
  }

  get takesKeys(): boolean {
    return !!this.#menus?.activeUi;
  }

  get isShowing(): boolean {
    return !!this.#menus?.liveUis.length;
  }

  holds(finger: number): boolean {
    return this.#pointers.holds(finger);
  }

  takeId(): number {
    return ++this.#lastId;
  }

  get textInput(): TextInputState | null {
    return this.#field?.inputState ?? null;
  }

  get isModal(): boolean {
    return !!this.#menus?.modalUi;
  }

  covers(screen: Vec): boolean {
    return covers(this.#menus, screen);
  }

  usesKey(key: Key): boolean {
    const ui = this.#menus?.activeUi;
    const command = ui?.commandOf(key, false);
    if (command === "cancel") return ui?.options.onCancel !== undefined;
    return !!ui?.focused && (command !== undefined || (this.#field !== null && !SILENT_KEYS.test(key)));
  }

  canTab(backwards: boolean): boolean {
    return this.#menus?.activeUi?.focus.hasNeighbor(backwards ? -1 : 1) ?? false;
  }

  accessibilityTree(): AccessibleNode[] {
    const menus = this.#menus;
    const focused = menus?.activeUi?.focused ?? null;
    return (menus?.liveUis.toReversed() ?? []).flatMap((ui) => accessibleNodes(ui.root, focused));
  }

  open(apply: (signal: Signal) => void): (signal: Signal) => void {
    this.#controls.startTick(this.#menus, 1 / this.#run.tickRate, apply);
    this.#pointers.startTick(this.#menus, apply);
    this.#keyTaker = null;
    return (signal) => {
      if (!this.#takes(signal, apply)) apply(signal);
      // The game still hears of a gamepad whose first press went to a menu.
      else if (signal[0] === "gamepadButton") apply(["gamepadConnect", signal[1]]);
    };
  }

  get #menus(): Menus | null {
    return uiSystemOf(this.#run.scene)?.at(this.#seat) ?? null;
  }

  get #field(): TextField | null {
    const focused = this.#menus?.activeUi?.focused;
    return focused instanceof TextField ? focused : null;
  }

  #takes(signal: Signal, apply: (signal: Signal) => void): boolean {
    const [menus, controls, pointers, keyTaker] = [this.#menus, this.#controls, this.#pointers, this.#keyTaker];
    this.#keyTaker = null;
    switch (signal[0]) {
      case "keyDown": {
        const taker = controls.keyDown(menus, signal, signal[1]);
        if (!SILENT_KEYS.test(signal[1])) this.#keyTaker = taker;
        return taker !== "game";
      }
      case "keyUp":
        return controls.keyUp(signal[1]);
      case "text":
        if (keyTaker === "game" || keyTaker === "menu") return keyTaker === "menu";
        return this.#edit((editor) => editor.insert(signal[1])) || signal[1] === "" || !!menus?.modalUi;
      case "compose":
        return this.#edit((editor) => editor.compose(signal[1]));
      case "select":
        return this.#edit((editor) => editor.select(signal[1], signal[2]));
      case "widget":
        return this.#actOnWidget(signal[1], signal[2]);
      case "pointerMove":
        return pointers.move(menus, signal[1], new Vec(signal[2], signal[3]));
      case "pointerDown":
        return pointers.down(menus, signal[1], signal[2], controls.details());
      case "pointerUp":
        return pointers.up(menus, signal[1], signal[2]);
      case "pointerLeave":
        return pointers.leave(menus, signal[1]);
      case "pointerNudge":
        return !!menus?.modalUi;
      case "scroll":
        return pointers.scroll(menus, signal[2]);
      case "gamepadButton":
        return controls.gamepadButton(menus, signal, signal[1], signal[2], signal[3]);
      case "gamepadStick":
        return controls.gamepadStick(menus, signal, signal[1], signal[2], new Vec(signal[3], signal[4]), apply);
      case "gamepadDisconnect":
        controls.forgetDevice(signal[1]);
        return false;
      case "blur":
        controls.forgetDevice(null);
        pointers.blur(menus);
        return false;
      default:
        return false;
    }
  }

  /** Edits the field that has the focus, and returns whether there is one. */
  #edit(change: (editor: TextEditor) => void): boolean {
    const field = this.#field;
    field?.edit(change);
    return field !== null;
  }

  /** Returns whether the widget is one of these menus'. */
  #actOnWidget(id: number, action: (typeof WIDGET_ACTIONS)[number]): boolean {
    for (const ui of this.#menus?.liveUis ?? []) {
      const widget = shownWidgets(ui.root).find((each) => each.id === id);
      if (!widget?.isUsable) continue;
      if (widget.canFocus && (ui.options.takesKeys !== false || widget instanceof TextField)) widget.focus();
      if (action !== "focus") widget.onCommand(action);
      return true;
    }
    return false;
  }
}
