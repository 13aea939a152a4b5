import type { Target } from "../../draw/target.ts";
import type { GameOptions } from "../../engine/run/game.ts";
import type { Cursor, Display, GameWindow } from "../../engine/run/platform.ts";
import type { Runner } from "../../engine/run/runner.ts";
import { fitWindow, type Scaling, usualScaling } from "../../engine/run/window-fit.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Signal } from "../../input/signal.ts";
import { showError } from "./error-panel.ts";
import { GamepadPoller } from "./gamepads.ts";
import { listenToKeyboard } from "./keyboard.ts";
import type { PageRenderer } from "./page-renderer.ts";
import { listenToPointers } from "./pointers.ts";

/** A game's place in a page: a box that fills the window or an element, with the canvas fitted inside it. */
export class PageDisplay implements Display {
  readonly box = document.createElement("div");
  readonly renderer: PageRenderer;
  readonly window: GameWindow;
  readonly #game: GameOptions;
  readonly #scaling: Scaling | undefined;
  readonly #listening = new AbortController();
  readonly #resizes = new ResizeObserver(() => this.#measure());
  readonly #gamepads = new GamepadPoller();
  /** The box's size, in CSS pixels. */
  #room = Vec.zero;
  #sentRoom: Vec | null = null;
  /** What the canvas was last laid out for. */
  #fitted = { room: Vec.zero, size: Vec.zero, density: 0 };

  constructor(game: GameOptions, renderer: PageRenderer, parent: HTMLElement | undefined, scaling?: Scaling) {
    this.#game = game;
    this.#scaling = scaling;
    this.renderer = renderer;
    const { element } = renderer;
    // In an element of no set height, the box takes the game's shape.
    const place = parent
      ? `position:relative;width:100%;height:100%;aspect-ratio:${game.width}/${game.height}`
      : "position:fixed;inset:0";
    this.box.style.cssText = `${place};overflow:hidden;background:#000`;
    element.style.cssText =
      "position:absolute;touch-action:none;outline:none;user-select:none;-webkit-user-select:none";
    element.tabIndex = 0;
    element.setAttribute("aria-label", game.title ?? "Game");
    this.box.append(element);
    (parent ?? document.body).append(this.box);
    this.window = pageWindow(this.box, element, this.#listening.signal);
    if (game.title && !parent) document.title = game.title;
    this.#resizes.observe(this.box);
    this.#measure();
  }

  requestFrame(callback: (now: number) => void): void {
    requestAnimationFrame((milliseconds) => callback(milliseconds / 1000));
  }

  connect(runner: Runner): void {
    listenToKeyboard(this.renderer.element, runner, this.#listening.signal);
    listenToPointers(this.renderer.element, runner, this.#listening.signal);
  }

  poll(send: (signal: Signal) => void): boolean {
    this.#gamepads.poll(send);
    if (this.#game.windowMode === "resize" && this.#room !== this.#sentRoom) {
      this.#sentRoom = this.#room;
      send(["resize", Math.max(Math.round(this.#room.x), 1), Math.max(Math.round(this.#room.y), 1)]);
    }
    return this.box.isConnected;
  }

  beginFrame(size: Vec): Target {
    const fitted = this.#fitted;
    if (fitted.room !== this.#room || fitted.size !== size || fitted.density !== devicePixelRatio) this.#layOut(size);
    return this.renderer.beginFrame();
  }

  present(): void {
    this.renderer.present();
  }

  close(error?: unknown): void {
    this.window.cursor = "default";
    this.#listening.abort();
    this.#resizes.disconnect();
    if (error !== undefined) showError(this.box, error);
    else {
      this.box.remove();
      this.renderer.close();
    }
  }

  #measure(): void {
    const { width, height } = getComputedStyle(this.box);
    this.#room = new Vec(Number.parseFloat(width) || 0, Number.parseFloat(height) || 0);
  }

  /** The canvas covers whole device pixels, and is enlarged without smoothing, so it is crisp at any density. */
  #layOut(size: Vec): void {
    const density = devicePixelRatio;
    const { element } = this.renderer;
    const { area, frame } = fitWindow(this.#game, size, this.#room.scaled(density).mapped(Math.round));
    if (element.width !== frame.x) element.width = frame.x;
    if (element.height !== frame.y) element.height = frame.y;
    Object.assign(element.style, {
      left: `${area.x / density}px`,
      top: `${area.y / density}px`,
      width: `${area.width / density}px`,
      height: `${area.height / density}px`,
      imageRendering: (this.#scaling ?? usualScaling(this.#game, area, frame)) === "linear" ? "auto" : "pixelated",
    });
    this.#fitted = { room: this.#room, size, density };
  }
}

function pageWindow(box: HTMLElement, element: HTMLElement, signal: AbortSignal): GameWindow {
  let cursor: Cursor = "default";
  // A browser may refuse the lock or fullscreen, when there was no gesture; the game then goes on as it was.
  const attempt = (request: Promise<void> | undefined): void => void request?.catch(() => {});
  const lock = (): void => {
    if (cursor === "locked" && document.pointerLockElement !== element) attempt(element.requestPointerLock?.());
  };
  element.addEventListener("click", lock, { signal });
  return {
    get title() {
      return document.title;
    },
    set title(title) {
      document.title = title;
    },
    get fullscreen() {
      return document.fullscreenElement === box;
    },
    set fullscreen(wanted) {
      if (wanted !== this.fullscreen) attempt(wanted ? box.requestFullscreen?.() : document.exitFullscreen());
    },
    get cursor() {
      return cursor;
    },
    set cursor(wanted) {
      if (wanted === cursor) return;
      cursor = wanted;
      element.style.cursor = wanted === "hidden" ? "none" : wanted === "pointer" ? wanted : "";
      if (document.pointerLockElement === element) document.exitPointerLock();
      lock();
    },
  };
}
