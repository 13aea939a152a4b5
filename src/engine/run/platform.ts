import type { ReadFile } from "../../assets/asset-file.ts";
import type { Speaker } from "../../audio/speaker.ts";
import type { Offscreen, Target } from "../../draw/target.ts";
import type { Vec } from "../../geometry/vec.ts";
import type { Signal } from "../../input/signal.ts";
import type { Runner } from "./runner.ts";

/** How the mouse pointer shows over the game. `"locked"` hides it and keeps it there, for looking round. */
export type Cursor = "default" | "pointer" | "hidden" | "locked";

/** The window or page that a game is in. Changing it never changes the game's state, and headless it does nothing. */
export interface GameWindow {
  /** Shown on the window or the tab. */
  title: string;
  /** A browser grants this only soon after a key press or a click. */
  fullscreen: boolean;
  /** How the mouse shows over the game. A `"locked"` one is hidden, and gives only `pointer.movement`. */
  cursor: Cursor;
}

/** Where a game's saved data is kept, as one text. Each method may throw. */
export interface SaveStorage {
  /** `null` if nothing has been saved. */
  read(): string | null;
  /** Stores all of it, or leaves what was there. */
  write(text: string): void;
  /** Keeps the stored text under another name, and says where. */
  setAside(): string;
}

/** All that a game needs from outside, apart from a screen and a clock. */
export interface Platform {
  /** Where asset paths start if the game gives no `root`. */
  readonly root: string | URL;
  readonly read: ReadFile;
  readonly storage: SaveStorage;
  readonly window: GameWindow;
  readonly speaker: Speaker;
  /** Makes a target that draws as the screen does. The default is a `Canvas`. */
  offscreen?(width: number, height: number): Offscreen;
  /** Reports trouble that the game can go on after. */
  warn(message: string): void;
}

/** A screen with its clock and devices, for playing in real time. */
export interface Display {
  /** Calls back once, when it is time for the next frame, with the time in seconds. */
  requestFrame(callback: (now: number) => void): void;
  /** Starts passing on what the devices do. */
  connect(runner: Runner): void;
  /** Asks the devices that do not speak up by themselves. False once the user has closed the window. */
  poll(send: (signal: Signal) => void): boolean;
  /** The target for the next frame of a game of this size. */
  beginFrame(size: Vec): Target;
  present(): void;
  /** Lets go of the devices. If the game stopped on an error, shows it. */
  close(error?: unknown): void;
}
