import type { Setup } from "../engine/run/game.ts";
import { Scene } from "../engine/scene/scene.ts";
import { describe } from "../error/describe.ts";
import { HolmError } from "../error/holm-error.ts";
import { WidgetFinder } from "./find-widget.ts";
import { UiInput, uiSystemOf } from "./input/ui-input.ts";
import type { Ui } from "./ui.ts";
import type { UiOptions } from "./ui-options.ts";
import { UiSystem } from "./ui-system.ts";
import type { Widget } from "./widget.ts";

/**
 * Puts a widget, with all that is in it, on a scene's screen, over the `hud`. The first widget that can take the focus has
 * it. What the UI takes of the input does not reach the game, and it works while the scene is paused.
 * @throws HolmError if the widget is already somewhere else, or an option is unknown or has a bad value.
 * @example
 * ```ts
 * import type { Scene } from "holm";
 * import { addUi, button, column, slider } from "holm/ui";
 * declare const scene: Scene;
 *
 * const ui = addUi(scene, column([button("Play", () => scene.goTo("play")), slider("Music", { value: 0.5 })]));
 * const volume: number = ui.get("Music").value;
 * ```
 */
export function addUi<S extends Setup>(scene: Scene<S>, content: Widget, options: UiOptions = {}): Ui {
  const plain = checkedScene(scene);
  return (uiSystemOf(plain) ?? installUi(plain)).add(content, options);
}

/**
 * Returns all of a scene's UIs as one, for a test or for code that does not have what `addUi` returned.
 * @example
 * ```ts
 * import type { Simulation } from "holm/testing";
 * import { uiOf } from "holm/ui";
 * declare const sim: Simulation;
 *
 * sim.click(uiOf(sim.scene).get("Play"));
 * sim.step();
 * ```
 */
export function uiOf<S extends Setup>(scene: Scene<S>): SceneUi {
  return new SceneUi(checkedScene(scene));
}

/** All the UIs of a scene. It looks for widgets in the front one first. `uiOf` gives it. */
export class SceneUi extends WidgetFinder {
  /** @internal A checksum sees the UIs through their scene. */
  static readonly isOpaque = true;
  readonly #scene: Scene;

  /** @internal */
  constructor(scene: Scene) {
    super();
    this.#scene = scene;
  }

  /** The widget that keys and gamepads act on, or `null`. */
  get focused(): Widget | null {
    return uiSystemOf(this.#scene)?.activeUi?.focused ?? null;
  }

  /** Whether a modal UI, such as a dialog or a dialogue box, is taking all input. */
  get isModal(): boolean {
    return !!uiSystemOf(this.#scene)?.modalUi;
  }

  /** @internal */
  protected roots(): Widget[] {
    const system = uiSystemOf(this.#scene);
    system?.flush();
    return system?.uis.flatMap((ui) => (ui.visible ? ui.content : [])) ?? [];
  }
}

export function checkedScene<S extends Setup>(scene: Scene<S>): Scene {
  if (scene instanceof Scene) return scene as Scene; // Menus use none of what `S` describes.
  throw new HolmError("bad-scene", `Expected a scene as the first argument but got ${describe(scene)}.`);
}

function installUi(scene: Scene): UiSystem {
  const { host } = scene;
  const input = host.ui instanceof UiInput ? host.ui : new UiInput(host);
  host.ui = input;
  const system = scene.stage.systems.add(new UiSystem(scene, () => input.takeId()));
  if (host.scene !== scene) system.suspend();
  return system;
}
