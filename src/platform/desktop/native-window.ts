import type { GameOptions } from "../../engine/run/game.ts";
import type { Cursor, GameWindow } from "../../engine/run/platform.ts";
import { Vec } from "../../geometry/vec.ts";
import { type Handle, type Sdl, sdlFailure } from "./sdl.ts";

const CENTERED = 0x2fff_0000;
const FULLSCREEN = 0x1;
/** At the desktop's own resolution, with no change of the screen's mode. */
const FULLSCREEN_DESKTOP = 0x1001;
const HIDDEN = 0x8;
const RESIZABLE = 0x20;
const MINIMIZED = 0x40;
const INPUT_FOCUS = 0x200;
const MOUSE_FOCUS = 0x400;
const HIGH_DENSITY = 0x2000;
const HAND_CURSOR = 11;

/** The largest whole multiple of a game's size within 70% of the screen. Only a game too large for the screen shrinks. */
export function openingSize(game: Vec, screen: Vec): Vec {
  const fit = Math.min(screen.x / game.x, screen.y / game.y);
  const scale = fit >= 1 ? Math.max(Math.floor(0.7 * fit), 1) : 0.9 * fit;
  return game.scaled(scale).mapped((side) => Math.max(Math.round(side), 1));
}

/** One of SDL's windows, hidden until `show`. A game may keep it after it is closed, and it then does nothing. */
export class NativeWindow implements GameWindow {
  readonly #sdl: Sdl;
  #handle: Handle | null;
  #hand: Handle | null = null;
  #title: string;
  #cursor: Cursor = "default";

  constructor(sdl: Sdl, game: GameOptions) {
    this.#sdl = sdl;
    this.#title = game.title ?? "Game";
    const bounds = new Int32Array(4);
    const size = new Vec(game.width, game.height);
    const known = sdl.GetDisplayUsableBounds(0, bounds) === 0 && bounds[2] > 0;
    const { x, y } = known ? openingSize(size, new Vec(bounds[2], bounds[3])) : size;
    this.#handle = sdl.CreateWindow(this.#title, CENTERED, CENTERED, x, y, HIDDEN | RESIZABLE | HIGH_DENSITY);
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
    return this.#is(FULLSCREEN);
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

  get isMinimized(): boolean {
    return this.#is(MINIMIZED | HIDDEN);
  }

  /** In the window's own units, each of which is several pixels on a dense screen. */
  get size(): Vec {
    const [width, height] = [new Int32Array(1), new Int32Array(1)];
    this.#sdl.GetWindowSize(this.#handle, width, height);
    return new Vec(Math.max(width[0], 1), Math.max(height[0], 1));
  }

  /** That of the screen that it is on, or 60 if that does not say. */
  get refreshRate(): number {
    // An SDL_DisplayMode, whose fourth number is the rate.
    const mode = new Int32Array(6);
    this.#sdl.GetCurrentDisplayMode(this.#sdl.GetWindowDisplayIndex(this.#handle), mode);
    return mode[3] > 0 ? mode[3] : 60;
  }

  show(): void {
    this.#sdl.ShowWindow(this.#handle);
    this.#sdl.StartTextInput();
  }

  /** SDL has one cursor for all its windows, so each sets it again whenever it gets the mouse or the focus. */
  applyCursor(): void {
    const sdl = this.#sdl;
    if (this.#is(INPUT_FOCUS)) sdl.SetRelativeMouseMode(Number(this.#cursor === "locked"));
    if (!this.#is(MOUSE_FOCUS)) return;
    if (this.#cursor === "pointer") this.#hand ??= sdl.CreateSystemCursor(HAND_CURSOR);
    sdl.SetCursor((this.#cursor === "pointer" && this.#hand) || sdl.GetDefaultCursor());
    sdl.ShowCursor(Number(this.#cursor !== "hidden"));
  }

  close(): void {
    this.cursor = "default";
    if (this.#hand) this.#sdl.FreeCursor(this.#hand);
    this.#sdl.DestroyWindow(this.#handle);
    this.#handle = null;
  }

  #is(flags: number): boolean {
    return this.#handle !== null && (this.#sdl.GetWindowFlags(this.#handle) & flags) !== 0;
  }
}
