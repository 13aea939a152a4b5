import type { ReadFile } from "../../assets/asset-file.ts";
import type { Speaker } from "../../audio/speaker.ts";
import type { Offscreen, Target } from "../../draw/target.ts";
import type { Vec } from "../../geometry/vec.ts";
import type { Signal } from "../../input/signal.ts";
import type { Runner } from "./runner.ts";
import type { RumbleOptions } from "./vibration.ts";

/** How the mouse cursor looks over the game. `"locked"` is pointer lock: hidden and kept in place, for mouse look. */
export type Cursor = "default" | "pointer" | "hidden" | "locked";

/** The window or page that a game is in. Changing it never changes the game's state, and headless it does nothing. */
export interface GameWindow {
  /** The title of the window or the tab. */
  title: string;
  /** Whether the game fills the display. A browser grants this only soon after a key press or a click. */
  fullscreen: boolean;
  /** How the mouse cursor looks over the game. A `"locked"` one is hidden, and gives only `pointer.movement`. */
  cursor: Cursor;
  /** Whether this device has fullscreen, which an iPhone lacks. A replay holds this, so a game may depend on it. */
  readonly canFullscreen: boolean;
  /** Whether this device has the `"locked"` cursor, which an iPhone lacks. A replay holds this too. */
  readonly canLockPointer: boolean;
  /**
   * Vibrates the phone for some seconds, or by a list of pulses and pauses, in place of any earlier vibration. It does
   * nothing on a device that cannot, such as an iPhone or a desktop computer.
   * @throws HolmError if a length is not from 0 to 10 seconds.
   */
  vibrate(seconds: number | readonly number[]): void;
  /**
   * Rumbles a gamepad, or all of them, in place of any earlier rumble. It does nothing to one that has no motors.
   * @throws HolmError if an option is unknown or has a bad value.
   */
  rumble(options?: RumbleOptions): void;
}

/** What a simulated device can do, for `canFullscreen` and `canLockPointer`. Each is true unless it is given. */
export interface Abilities {
  fullscreen?: boolean;
  pointerLock?: boolean;
}

/** Where a game's saved data is kept, as one text. Each method may throw. */
export interface SaveStorage {
  /** `null` if nothing has been saved. */
  read(): string | null;
  /** Writes atomically: either all of the text is stored, or the old text stays. */
  write(text: string): void;
  /** Moves the stored text to another name, and returns that name. */
  setAside(): string;
}

/** What the program that starts a game tells `holm/online`. */
export interface OnlineSettings {
  /** The server to use, whichever one the game names. */
  readonly server?: string;
  /** The hash of the game's build. */
  readonly build?: string;
  /** If set, the page's own server relays no matches, and a game that names no other is told this. */
  readonly whyNoServer?: string;
  /** Called as the game turns to a server, after which its run no longer follows from its input alone. */
  dialling?(): void;
}

/** All that a game needs from outside, apart from a screen and a clock. */
export interface Platform {
  /** Where asset paths start if the game gives no `root`. */
  readonly root: string | URL;
  readonly read: ReadFile;
  /** Whether `later` assets are loaded first and kept, so that a run never waits. */
  readonly loadsEverything?: boolean;
  /** Whether the game is in a site that `holm build` wrote, which looks for files only where the build did. */
  readonly isSite?: boolean;
  readonly online?: OnlineSettings;
  readonly storage: SaveStorage;
  readonly window: GameWindow;
  readonly speaker: Speaker;
  /** Makes a target that draws as the screen does. The default is a `Canvas`. */
  offscreen?(width: number, height: number): Offscreen;
  /** Takes the JSON text of a message from the game, during a tick. */
  sendOut?(json: string): void;
  /** Reports a problem that does not stop the game. */
  warn(message: string): void;
}

/** A screen with its clock and devices, for playing in real time. */
export interface Display {
  /** Calls back once, when it is time for the next frame, with the time in seconds. */
  requestFrame(callback: (now: number) => void): void;
  /** Starts sending input events to a run. */
  connect(runner: Runner): void;
  /** Polls the devices that send no events by themselves. Returns false once the user has closed the window. */
  poll(send: (signal: Signal) => void): boolean;
  /** Whether the last frame no longer fits the window, so that even a paused game must be drawn again. */
  readonly isStale?: boolean;
  /** The target for the next frame of a game of this size. */
  beginFrame(size: Vec): Target;
  present(): void;
  /** Releases the devices, and cancels any frame that was requested. If the game stopped on an error, shows that error. */
  close(error?: unknown): void;
}
