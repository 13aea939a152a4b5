import type { GameOptions } from "../../engine/run/game.ts";
import type { Cursor, GameWindow } from "../../engine/run/platform.ts";
import { checkedPattern, checkedRumble, type Rumble, type RumbleOptions } from "../../engine/run/vibration.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Handle } from "./c-types.ts";
import { type Sdl, sdlFailure } from "./sdl.ts";

const CENTERED = 0x2fff_0000;
const FULLSCREEN = 0x1;
/** Fullscreen at the desktop's resolution, with no change of display mode. */
const FULLSCREEN_DESKTOP = 0x1001;
const OPENGL = 0x2;
const HIDDEN = 0x8;
const RESIZABLE = 0x20;
const MINIMIZED = 0x40;
const INPUT_FOCUS = 0x200;
const MOUSE_FOCUS = 0x400;
const HIGH_DENSITY = 0x2000;
const HAND_CURSOR = 11;

/**
 * A window's initial size: the largest whole multiple of the game's size that fits in 70% of the screen, and at least
 * the game's own size. Only a game that is larger than the screen is shrunk.
 */
export function openingSize(game: Vec, screen: Vec): Vec {
  const fit = Math.min(screen.x / game.x, screen.y / game.y);
  const scale = fit >= 1 ? Math.max(Math.floor(0.7 * fit), 1) : 0.9 * fit;
  return game.scaled(scale).mapped((side) => Math.max(Math.round(side), 1));
}

/** An SDL window, hidden until `show` is called. After `close`, a game can still set its properties, with no effect. */
export class NativeWindow implements GameWindow {
  readonly canFullscreen = true;
  readonly canLockPointer = true;
  /** The gamepads that `rumble` goes to, once they have been opened. */
  gamepads: { rumble(rumble: Rumble): void } | null = null;
  readonly #sdl: Sdl;
  #handle: Handle | null;
  #handCursor: Handle | null = null;
  #title: string;
  #cursor: Cursor = "default";

  /** A window that is `forOpenGl` takes the OpenGL attributes that SDL has now. */
  constructor(sdl: Sdl, game: GameOptions, forOpenGl: boolean) {
    this.#sdl = sdl;
    this.#title = game.title ?? "Game";
    const bounds = new Int32Array(4);
    const size = new Vec(game.width, game.height);
    const known = sdl.GetDisplayUsableBounds(0, bounds) === 0 && bounds[2] > 0;
    const { x, y } = known ? openingSize(size, new Vec(bounds[2], bounds[3])) : size;
    const flags = HIDDEN | RESIZABLE | HIGH_DENSITY | (forOpenGl ? OPENGL : 0);
    this.#handle = sdl.CreateWindow(this.#title, CENTERED, CENTERED, x, y, flags);
    if (!this.#handle) throw sdlFailure(sdl, "open a window", 'Play in a browser with "holm dev" instead.');
  }

  get handle(): Handle | null {
    return this.#handle;
  }

  get title(): string {
    return this.#title;
  }

  set title(title: string) {
    const text = `${title}`;
    if (text !== this.#title && this.#handle) this.#sdl.SetWindowTitle(this.#handle, text);
    this.#title = text;
  }

  get fullscreen(): boolean {
    return this.#hasFlag(FULLSCREEN);
  }

  set fullscreen(wanted: boolean) {
    if (this.#handle) this.#sdl.SetWindowFullscreen(this.#handle, wanted ? FULLSCREEN_DESKTOP : 0);
  }

  get cursor(): Cursor {
    return this.#cursor;
  }

  set cursor(wanted: Cursor) {
    if (wanted === this.#cursor) return;
    this.#cursor = wanted;
    this.applyCursor();
  }

  get hasFocus(): boolean {
    return this.#hasFlag(INPUT_FOCUS);
  }

  get isMinimized(): boolean {
    return this.#hasFlag(MINIMIZED | HIDDEN);
  }

  /** The size in window units. On a high-density screen, one unit is several pixels. */
  get size(): Vec {
    const [width, height] = [new Int32Array(1), new Int32Array(1)];
    this.#sdl.GetWindowSize(this.#handle, width, height);
    return new Vec(Math.max(width[0], 1), Math.max(height[0], 1));
  }

  /** The refresh rate in hertz of the screen that the window is on, or 60 if it is unknown. */
  get refreshRate(): number {
    // An SDL_DisplayMode struct, whose fourth field is the refresh rate.
    const mode = new Int32Array(6);
    this.#sdl.GetCurrentDisplayMode(this.#sdl.GetWindowDisplayIndex(this.#handle), mode);
    return mode[3] > 0 ? mode[3] : 60;
  }

  /** A desktop computer has no motor of its own. */
  vibrate(seconds: number | readonly number[]): void {
    checkedPattern(seconds);
  }

  rumble(options?: RumbleOptions): void {
    const rumble = checkedRumble(options);
    this.gamepads?.rumble(rumble);
  }

  show(): void {
    this.#sdl.ShowWindow(this.#handle);
  }

  /** Sets SDL's cursor. All windows share one, so call this whenever this window gains the mouse or the focus. */
  applyCursor(): void {
    const sdl = this.#sdl;
    if (this.hasFocus) sdl.SetRelativeMouseMode(Number(this.#cursor === "locked"));
    if (!this.#hasFlag(MOUSE_FOCUS)) return;
    if (this.#cursor === "pointer") this.#handCursor ??= sdl.CreateSystemCursor(HAND_CURSOR);
    sdl.SetCursor((this.#cursor === "pointer" && this.#handCursor) || sdl.GetDefaultCursor());
    sdl.ShowCursor(Number(this.#cursor !== "hidden"));
  }

  close(): void {
    this.cursor = "default";
    if (this.#handCursor) this.#sdl.FreeCursor(this.#handCursor);
    this.#sdl.DestroyWindow(this.#handle);
    this.#handle = null;
  }

  #hasFlag(flags: number): boolean {
    return this.#handle !== null && (this.#sdl.GetWindowFlags(this.#handle) & flags) !== 0;
  }
}
