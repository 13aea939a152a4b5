import type { Target } from "../../draw/target.ts";
import type { Vec } from "../../geometry/vec.ts";
import type { Control, GamepadControl, Key } from "../../input/controls.ts";
import type { PinchEvent, SwipeEvent } from "../input/gestures.ts";
import { POINTER_EVENTS, type PointerEvents } from "../input/pointer-events.ts";
import type { Untyped } from "./entity-types.ts";

/** The events of a scene, for `scene.on`. Input events come at the start of a tick, in the order that they happened. */
export interface SceneEvents<Action = string> extends PointerEvents {
  /**
   * The update step of the game loop. It fires each tick with the tick's length in seconds, after input and timers and
   * before anything moves. It does not fire while the scene is paused.
   */
  tick: number;
  /** Fires each frame, after the main layer's entities are drawn, with a target in world coordinates. Change no state. */
  draw: Target;
  /** A key was pressed. Holding it gives `keyRepeat`. */
  keyDown: { readonly key: Key };
  /** A key was released. */
  keyUp: { readonly key: Key };
  /** The keyboard repeated a key that is held. */
  keyRepeat: { readonly key: Key };
  /** The player typed some text, in their own keyboard layout. */
  text: { readonly text: string };
  /** A button was pressed, or a stick pushed half-way, on the gamepad numbered `pad`. */
  gamepadDown: { readonly button: GamepadControl; readonly pad: number };
  /** A button or a stick of a gamepad was released. */
  gamepadUp: { readonly button: GamepadControl; readonly pad: number };
  /** A gamepad was plugged in. */
  gamepadConnect: { readonly pad: number };
  /** A gamepad was unplugged. */
  gamepadDisconnect: { readonly pad: number };
  /**
   * One of an action's controls was pressed. `pad` is the gamepad's number, or `null` for another device. For an
   * on-screen button, `control` is `"MouseLeft"`, as for any finger.
   */
  actionDown: { readonly action: Action; readonly control: Control; readonly pad: number | null };
  /** The control of an `actionDown` was released. A scene that was covered at the time hears this when it resumes. */
  actionUp: { readonly action: Action; readonly control: Control; readonly pad: number | null };
  /** A finger, or the mouse with its left button held, was flicked across the screen and let go. No click follows. */
  swipe: SwipeEvent;
  /** Two fingers moved. If there are more, they are the two that came first. Neither then makes a click or a swipe. */
  pinch: PinchEvent;
  /** The window has the focus again. */
  focus: undefined;
  /** The window lost the focus. Any keys and pointer buttons that were held have been released. */
  blur: undefined;
  /** The screen has this new size. It fires only in the window mode `"resize"`. */
  resize: Vec;
  /** The page sent this JSON data with `RunningGame.send`. Covered scenes hear it too, from the bottom up. */
  message: Untyped;
  /** The scene that was pushed over this one has ended, and passed this data. */
  resume: unknown;
  /** The scene is over, for whatever reason. */
  end: undefined;
}

export const SCENE_EVENTS = [
  ...POINTER_EVENTS,
  ...["tick", "draw", "keyDown", "keyUp", "keyRepeat", "text", "gamepadDown", "gamepadUp", "gamepadConnect"],
  ...["gamepadDisconnect", "actionDown", "actionUp", "focus", "blur", "resize", "resume", "end", "swipe", "pinch"],
  "message",
] as const;
