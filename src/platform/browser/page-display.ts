import type { Target } from "../../draw/target.ts";
import type { GameOptions } from "../../engine/run/game.ts";
import type { Display, GameWindow } from "../../engine/run/platform.ts";
import type { Runner } from "../../engine/run/runner.ts";
import { fitWindow, type Scaling, usualScaling } from "../../engine/run/window-fit.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Signal } from "../../input/signal.ts";
import { showError } from "./error-panel.ts";
import { GamepadPoller } from "./gamepads.ts";
import { listenToKeyboard } from "./keyboard.ts";
import type { UiMirror } from "./mirror/ui-mirror.ts";
import type { PageRenderer } from "./page-renderer.ts";
import { PageShare } from "./page-share.ts";
import { pageWindow } from "./page-window.ts";
import { listenToPointers } from "./pointers.ts";
import { safeAreaPoller } from "./safe-area.ts";

/** Shows a game in a page: a box fills the window or a parent element, and the canvas is fitted inside the box. */
export class PageDisplay implements Display {
  readonly box = document.createElement("div");
  readonly renderer: PageRenderer;
  readonly window: GameWindow;
  readonly #game: GameOptions;
  readonly #scaling: Scaling | undefined;
  readonly #listening = new AbortController();
  readonly #resizeObserver = new ResizeObserver(() => this.#measure());
  readonly #gamepads = new GamepadPoller();
  readonly #pollSafeArea: ReturnType<typeof safeAreaPoller>;
  readonly #fillsPage: boolean;
  /** The run, until its first UI has started the download of the mirror. */
  #awaitingUi: Runner | null = null;
  #frameRequest = 0;
  #mirror: UiMirror | null = null;
  /** The box's size, in CSS pixels. */
  #boxSize = Vec.zero;
  #reportedSize: Vec | null = null;
  /** The inputs of the last layout. The canvas is laid out again when one of them changes. */
  #lastLayout = { boxSize: Vec.zero, size: Vec.zero, density: 0 };

  constructor(game: GameOptions, renderer: PageRenderer, parent: HTMLElement | undefined, scaling?: Scaling) {
    this.#game = game;
    this.#scaling = scaling;
    this.#fillsPage = !parent;
    this.renderer = renderer;
    const { element } = renderer;
    // If the parent has no fixed height, the box takes the game's aspect ratio.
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
    this.#pollSafeArea = safeAreaPoller(element);
    this.window = pageWindow(this.box, element, this.#listening.signal);
    if (game.title && !parent) document.title = game.title;
    this.#resizeObserver.observe(this.box);
    this.#measure();
  }

  requestFrame(callback: (now: number) => void): void {
    this.#frameRequest = requestAnimationFrame((milliseconds) => callback(milliseconds / 1000));
  }

  connect(runner: Runner): void {
    this.#awaitingUi = runner;
    const { signal } = this.#listening;
    const share = this.#fillsPage ? null : new PageShare(this.box, () => !!runner.link?.isPaused, signal);
    listenToKeyboard(this.renderer.element, runner, share, signal);
    listenToPointers(this.renderer.element, this.box, runner, this.#fillsPage, signal);
  }

  poll(send: (signal: Signal) => void): boolean {
    this.#gamepads.poll(send);
    this.#pollSafeArea(this.#lastLayout.size, send);
    if (this.#game.windowMode === "resize" && this.#boxSize !== this.#reportedSize) {
      this.#reportedSize = this.#boxSize;
      send(["resize", Math.max(Math.round(this.#boxSize.x), 1), Math.max(Math.round(this.#boxSize.y), 1)]);
    }
    return this.box.isConnected;
  }

  get isStale(): boolean {
    return this.#lastLayout.boxSize !== this.#boxSize || this.#lastLayout.density !== devicePixelRatio;
  }

  beginFrame(size: Vec): Target {
    if (this.isStale || this.#lastLayout.size !== size) this.#layOut(size);
    return this.renderer.beginFrame();
  }

  present(): void {
    this.renderer.present();
    this.#mirror?.update();
    this.#loadMirror();
  }

  close(error?: unknown): void {
    this.window.cursor = "default";
    cancelAnimationFrame(this.#frameRequest);
    this.#listening.abort();
    this.#resizeObserver.disconnect();
    if (error !== undefined) showError(this.box, error);
    else {
      this.box.remove();
      this.renderer.close();
    }
  }

  #loadMirror(): void {
    const runner = this.#awaitingUi;
    if (!runner?.menus) return;
    this.#awaitingUi = null;
    const { signal } = this.#listening;
    import("./mirror/ui-mirror.ts").then(
      ({ UiMirror }) => {
        if (!signal.aborted) this.#mirror = new UiMirror(this.renderer.element, runner, this.#fillsPage, signal);
      },
      (error) => runner.warn(`The menus go on without screen readers, paste and input methods. ${error}`),
    );
  }

  #measure(): void {
    const { width, height } = getComputedStyle(this.box);
    this.#boxSize = new Vec(Number.parseFloat(width) || 0, Number.parseFloat(height) || 0);
  }

  /** Sizes and places the canvas on whole device pixels, so that it stays crisp at any pixel density. */
  #layOut(size: Vec): void {
    const density = devicePixelRatio;
    const { element } = this.renderer;
    const { area, frame } = fitWindow(
      this.#game,
      size,
      this.#boxSize.scaled(density).mapped(Math.round),
      this.renderer.longestSide,
    );
    if (element.width !== frame.x) element.width = frame.x;
    if (element.height !== frame.y) element.height = frame.y;
    Object.assign(element.style, {
      left: `${area.x / density}px`,
      top: `${area.y / density}px`,
      width: `${area.width / density}px`,
      height: `${area.height / density}px`,
      imageRendering: (this.#scaling ?? usualScaling(this.#game, area, frame)) === "linear" ? "auto" : "pixelated",
    });
    this.#lastLayout = { boxSize: this.#boxSize, size, density };
  }
}
