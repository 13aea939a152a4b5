import { Color } from "../../color/color.ts";
import type { Target } from "../../draw/target.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { unknownName } from "../../error/unknown-name.ts";
import type { Rect } from "../../geometry/rect.ts";
import type { Setup } from "../run/game.ts";
import type { NamesOf } from "../run/setup-types.ts";
import { Scene } from "../scene/scene.ts";
import { ControlPainter } from "./control-painter.ts";
import { layOutControls, type TouchControl } from "./layout.ts";
import { TouchGate } from "./touch-gate.ts";
import { checkTouchOptions, type TouchControlsOptions } from "./touch-options.ts";

/** Touch controls are drawn over the `hud`, and under menus. */
const LAYER_Z = 1500;

/**
 * Puts an on-screen stick, pad or buttons on a scene, which feed the game's own axes and actions, whatever those are
 * bound to. They show once the screen has been touched. A finger that lands on one does not reach the game.
 * @throws HolmError if the game has no such action or axis, or an option is unknown or has a bad value.
 * @example
 * ```ts
 * import { addTouchControls, type Scene } from "holm";
 * declare const scene: Scene;
 *
 * addTouchControls(scene, { stick: { x: "x", y: "y" }, buttons: { jump: "A", fire: "B" } });
 * ```
 */
export function addTouchControls<S extends Setup>(
  scene: Scene<S>,
  options: NoInfer<TouchControlsOptions<NamesOf<S, "actions">, NamesOf<S, "axes">>>,
): TouchControls {
  if (!(scene instanceof Scene))
    throw new HolmError("bad-scene", `Expected a scene as the first argument but got ${describe(scene)}.`);
  checkTouchOptions(options, scene.host.settings.names);
  return new TouchControls(scene as Scene, options); // The names that `S` describes have just been checked.
}

/** A scene's on-screen controls. `addTouchControls` makes them, and they end with their scene. */
export class TouchControls {
  /** @internal A checksum sees only what the controls make the game do. */
  static readonly isOpaque = true;
  /** If false, the controls are not drawn and take no fingers, as for a cutscene. `isShown` says if they are on screen. */
  visible = true;
  readonly #scene: Scene;
  readonly #options: TouchControlsOptions;
  readonly #gate: TouchGate;
  readonly #painter: ControlPainter;
  readonly #stopDrawing: () => void;
  #layout: { readonly safeArea: Rect; readonly controls: readonly TouchControl[] } | null = null;
  #isRemoved = false;

  /** @internal */
  constructor(scene: Scene, options: TouchControlsOptions) {
    const host = scene.host.touchHost;
    this.#scene = scene;
    this.#options = { ...options };
    this.#painter = new ControlPainter(Color.from(options.color ?? Color.white));
    this.#gate = host.touch instanceof TouchGate ? host.touch : new TouchGate(host);
    host.touch = this.#gate;
    this.#gate.add(scene, this);
    this.#stopDrawing = scene.addLayer({ z: LAYER_Z, fixed: true }).on("draw", (target) => this.#draw(target));
  }

  /**
   * Whether the controls are on the screen now. It follows from recorded input, so a game may depend on it. In an online
   * match each machine shows them or not for itself, and this is false.
   */
  get isShown(): boolean {
    return !this.#scene.host.seats?.isOnline && this.isOnScreen;
  }

  /** @internal */
  get isOnScreen(): boolean {
    const { live } = this;
    const isWanted = this.#options.show === "always" || this.#scene.host.touchHost.isUsingTouch;
    return live.some((control) => isWanted || this.#gate.thumbOn(control));
  }

  /** @internal */
  get live(): readonly TouchControl[] {
    const { scene, menus } = this.#scene.host.touchHost;
    return this.visible && !this.#isRemoved && scene === this.#scene && !menus?.isModal ? this.#controls : [];
  }

  /**
   * Where a control is on the screen while no thumb is on it, shown or not. `name` is a button's action, `"stick"`,
   * `"rightStick"` or `"pad"`. A stick is at full tilt half of its width from where the thumb landed.
   * @throws HolmError if there is no such control.
   * @example
   * ```ts
   * import type { TouchControls } from "holm";
   * import type { Simulation } from "holm/testing";
   * declare const sim: Simulation, controls: TouchControls;
   *
   * sim.click(controls.boundsOf("jump").center, { pointer: 1 });
   * ```
   */
  boundsOf(name: string): Rect {
    const control = this.#controls.findLast((each) => each.name === name);
    if (control) return control.bounds;
    const names = this.#controls.map((each) => each.name);
    throw unknownName("touch control", name, names);
  }

  /** Takes the controls away for good. What they were holding is released at the next tick. */
  remove(): void {
    this.#isRemoved = true;
    this.#gate.remove(this.#scene, this);
    this.#stopDrawing();
  }

  get #controls(): readonly TouchControl[] {
    const host = this.#scene.host.touchHost;
    // A change of the screen's size makes a new safe area too.
    if (this.#layout?.safeArea !== host.safeArea)
      this.#layout = { safeArea: host.safeArea, controls: layOutControls(this.#options, host) };
    return this.#layout.controls;
  }

  #draw(target: Target): void {
    if (!this.isOnScreen) return;
    target.save();
    target.tint(Color.white, this.#options.opacity ?? 0.7);
    for (const control of this.#controls)
      this.#painter.draw(target, control, this.#gate.thumbOn(control), this.#scene.host.touchHost.safeArea);
    target.restore();
  }
}
