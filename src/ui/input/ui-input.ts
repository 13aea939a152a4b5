import type { AccessibleNode, TextInputState, UiGate } from "../../engine/input/ui-gate.ts";
import type { Scene, SceneHost } from "../../engine/scene/scene.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Key } from "../../input/controls.ts";
import type { Signal, WIDGET_ACTIONS } from "../../input/signal.ts";
import type { SharedUiOptions } from "../ui-options.ts";
import { UiSystem } from "../ui-system.ts";
import { accessibleNodes, shownWidgets } from "../widget-tree.ts";
import type { TextEditor } from "../widgets/text-editor.ts";
import { TextField } from "../widgets/text-field.ts";
import { ControlCapture } from "./control-capture.ts";
import { covers, PointerCapture } from "./pointer-capture.ts";

/** The keys that a keyboard sends no text for. */
const SILENT_KEYS = /^(Tab|Escape|Enter|NumpadEnter|Arrow|Page|Home|End|Shift|Control|Alt|Meta|F\d)/;

/** Takes a run's input for the menus of the scene being played, before the game sees it. */
export class UiInput implements UiGate {
  defaults: SharedUiOptions = {};
  readonly #run: SceneHost;
  readonly #controls: ControlCapture;
  readonly #pointers: PointerCapture;
  /** Who took the key of the last signal, if that key types. Its text follows it, and goes the same way. */
  #keyTaker: "game" | "widget" | "menu" | null = null;
  #lastId = 0;

  constructor(run: SceneHost) {
    this.#run = run;
    this.#controls = new ControlCapture(run.input);
    this.#pointers = new PointerCapture(run.input.devices, (finger) => !!run.touch?.holds?.(finger));
  }

  takeId(): number {
    return ++this.#lastId;
  }

  get textInput(): TextInputState | null {
    return this.#field?.inputState ?? null;
  }

  get isModal(): boolean {
    return !!this.#system?.modalUi;
  }

  covers(screen: Vec): boolean {
    return covers(this.#system, screen);
  }

  usesKey(key: Key): boolean {
    const ui = this.#system?.activeUi;
    const command = ui?.commandOf(key, false);
    if (command === "cancel") return ui?.options.onCancel !== undefined;
    return !!ui?.focused && (command !== undefined || (this.#field !== null && !SILENT_KEYS.test(key)));
  }

  canTab(backwards: boolean): boolean {
    return this.#system?.activeUi?.focus.hasNeighbor(backwards ? -1 : 1) ?? false;
  }

  accessibilityTree(): AccessibleNode[] {
    const system = this.#system;
    const focused = system?.activeUi?.focused ?? null;
    return (system?.liveUis.toReversed() ?? []).flatMap((ui) => accessibleNodes(ui.root, focused));
  }

  open(apply: (signal: Signal) => void): (signal: Signal) => void {
    this.#controls.startTick(this.#system, 1 / this.#run.tickRate, apply);
    this.#pointers.startTick(this.#system, apply);
    this.#keyTaker = null;
    return (signal) => {
      if (!this.#takes(signal, apply)) apply(signal);
      // The game still hears of a gamepad whose first press went to a menu.
      else if (signal[0] === "gamepadButton") apply(["gamepadConnect", signal[1]]);
    };
  }

  get #system(): UiSystem | null {
    return uiSystemOf(this.#run.scene);
  }

  get #field(): TextField | null {
    const focused = this.#system?.activeUi?.focused;
    return focused instanceof TextField ? focused : null;
  }

  #takes(signal: Signal, apply: (signal: Signal) => void): boolean {
    const [system, controls, pointers, keyTaker] = [this.#system, this.#controls, this.#pointers, this.#keyTaker];
    this.#keyTaker = null;
    switch (signal[0]) {
      case "keyDown": {
        const taker = controls.keyDown(system, signal, signal[1]);
        if (!SILENT_KEYS.test(signal[1])) this.#keyTaker = taker;
        return taker !== "game";
      }
      case "keyUp":
        return controls.keyUp(signal[1]);
      case "text":
        if (keyTaker === "game" || keyTaker === "menu") return keyTaker === "menu";
        return this.#edit((editor) => editor.insert(signal[1])) || signal[1] === "" || !!system?.modalUi;
      case "compose":
        return this.#edit((editor) => editor.compose(signal[1]));
      case "select":
        return this.#edit((editor) => editor.select(signal[1], signal[2]));
      case "widget":
        this.#actOnWidget(signal[1], signal[2]);
        return true;
      case "pointerMove":
        return pointers.move(system, signal[1], new Vec(signal[2], signal[3]));
      case "pointerDown":
        return pointers.down(system, signal[1], signal[2], controls.details());
      case "pointerUp":
        return pointers.up(system, signal[1], signal[2]);
      case "pointerLeave":
        return pointers.leave(system, signal[1]);
      case "pointerNudge":
        return !!system?.modalUi;
      case "scroll":
        return pointers.scroll(system, signal[2]);
      case "gamepadButton":
        return controls.gamepadButton(system, signal, signal[1], signal[2], signal[3]);
      case "gamepadStick":
        return controls.gamepadStick(system, signal, signal[1], signal[2], new Vec(signal[3], signal[4]), apply);
      case "gamepadDisconnect":
        controls.forgetDevice(signal[1]);
        return false;
      case "blur":
        controls.forgetDevice(null);
        pointers.blur(system);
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

  #actOnWidget(id: number, action: (typeof WIDGET_ACTIONS)[number]): void {
    for (const ui of this.#system?.liveUis ?? []) {
      const widget = shownWidgets(ui.root).find((each) => each.id === id);
      if (!widget?.isUsable) continue;
      if (widget.canFocus && (ui.options.takesKeys !== false || widget instanceof TextField)) widget.focus();
      if (action !== "focus") widget.onCommand(action);
    }
  }
}

/** A scene's UI system, or `null` if the scene has had no UI. */
export function uiSystemOf(scene: Scene): UiSystem | null {
  const system = scene.stage.systems.byPhase.ui;
  return system instanceof UiSystem ? system : null;
}
