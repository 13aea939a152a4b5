import type { AnyPlayer, Player } from "../engine/players/player.ts";
import type { Setup } from "../engine/run/game.ts";
import { Scene, type SceneHost } from "../engine/scene/scene.ts";
import type { Motion } from "../engine/tasks/motion.ts";
import type { Script } from "../engine/tasks/script.ts";
import type { Task } from "../engine/tasks/task.ts";
import { describe } from "../error/describe.ts";
import { HolmError } from "../error/holm-error.ts";
import { checkOptionNames } from "../error/unknown-name.ts";
import { WidgetFinder } from "./find-widget.ts";
import { commandsByControl } from "./input/commands.ts";
import { UiInput } from "./input/ui-input.ts";
import type { Menus } from "./menus.ts";
import { changedTheme } from "./theme.ts";
import type { Ui } from "./ui.ts";
import { checkUiOptions, SHARED_OPTIONS, type SharedUiOptions, type UiOptions } from "./ui-options.ts";
import { UiSystem, uiSystemOf } from "./ui-system.ts";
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
  return uiSystemFor(scene).menusOf(options?.player).add(content, options);
}

/**
 * Sets the theme and the controls of every UI, dialog and dialogue box that is opened from now on, in any scene of the
 * run. A UI's own options change these part by part.
 * @throws HolmError if an option is unknown or has a bad value.
 * @example
 * ```ts
 * import type { Scene } from "holm";
 * import { setUiDefaults } from "holm/ui";
 * declare const scene: Scene;
 *
 * setUiDefaults(scene, { theme: { colors: { panel: "wheat" } }, controls: { accept: ["KeyZ"] } });
 * ```
 */
export function setUiDefaults<S extends Setup>(scene: Scene<S>, defaults: SharedUiOptions): void {
  const { host } = checkedScene(scene);
  checkOptionNames("UI option", defaults, SHARED_OPTIONS);
  checkUiOptions(defaults, host.settings.names.actions);
  commandsByControl(defaults.controls ?? {});
  uiInputFor(host).defaults = { ...defaults, theme: changedTheme({}, defaults.theme) };
}

/**
 * Returns all of a scene's UIs as one, or all of one player's, for a test or for code that does not have what `addUi` returned.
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
export function uiOf<S extends Setup>(scene: Scene<S>, player?: AnyPlayer): SceneUi {
  return new SceneUi(checkedScene(scene), player);
}

/** All the UIs of a scene. It looks for widgets in the front one first. `uiOf` gives it. */
export class SceneUi extends WidgetFinder {
  readonly #scene: Scene;
  readonly #player: Player | undefined;

  /** @internal */
  constructor(scene: Scene, player: Player | undefined) {
    super();
    this.#scene = scene;
    this.#player = player;
  }

  /** The widget that keys and gamepads act on, or `null`. */
  get focused(): Widget | null {
    return this.#menus?.activeUi?.focused ?? null;
  }

  /** Whether a modal UI, such as a dialog or a dialogue box, is taking all input. */
  get isModal(): boolean {
    return !!this.#menus?.modalUi;
  }

  /**
   * Starts a motion or a script in the menus' own time, which goes on while the scene is paused and ignores its
   * `timeScale`. Use it to fade a pause menu in, or for dialogue while the world stands still.
   */
  run(what: Motion | Script): Task {
    return uiSystemFor(this.#scene).tasks.run(what);
  }

  /** @internal */
  protected roots(): Widget[] {
    const menus = this.#menus;
    menus?.flush();
    return menus?.uis.flatMap((ui) => (ui.visible ? ui.content : [])) ?? [];
  }

  get #menus(): Menus | null {
    return uiSystemOf(this.#scene)?.at(this.#player?.seat ?? null) ?? null;
  }
}

export function checkedScene<S extends Setup>(scene: Scene<S>): Scene {
  if (scene instanceof Scene) return scene as Scene; // Menus use none of what `S` describes.
  throw new HolmError("bad-scene", `Expected a scene as the first argument but got ${describe(scene)}.`);
}

/** A scene's UI system, which is installed when it is first needed. */
export function uiSystemFor<S extends Setup>(given: Scene<S>): UiSystem {
  const scene = checkedScene(given);
  const known = uiSystemOf(scene);
  if (known) return known;
  const system = scene.stage.systems.add(new UiSystem(scene, uiInputFor(scene.host)));
  if (scene.host.scene !== scene) system.suspend();
  return system;
}

function uiInputFor(host: SceneHost): UiInput {
  const input = host.ui instanceof UiInput ? host.ui : new UiInput(host);
  host.ui = input;
  return input;
}
