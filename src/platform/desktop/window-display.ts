import type { Offscreen, Target } from "../../draw/target.ts";
import type { GameOptions } from "../../engine/run/game.ts";
import type { Display } from "../../engine/run/platform.ts";
import type { Runner } from "../../engine/run/runner.ts";
import { fitWindow, type Scaling, usualScaling } from "../../engine/run/window-fit.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Signal } from "../../input/signal.ts";
import type { RunOptions } from "../run.ts";
import { EventInbox } from "./events.ts";
import { FramePacer } from "./frame-pacer.ts";
import { Gamepads } from "./gamepads.ts";
import { Keyboard } from "./keyboard.ts";
import type { NativeWindow } from "./native-window.ts";
import { openWindow } from "./open-window.ts";
import { type Layout, Pointers } from "./pointers.ts";
import type { Presenter } from "./presenter.ts";
import { QueueSpeaker } from "./queue-speaker.ts";
import type { Sdl } from "./sdl.ts";
import { TextInput } from "./text-input.ts";
import { startVideo, stopVideo } from "./video.ts";

/** Milliseconds between polls for events while no frames are running, because the game is loading or minimised. */
const IDLE_PERIOD = 50;

/** Shows a game in a native window, and owns the window's input devices and speaker. */
export class WindowDisplay implements Display {
  readonly window: NativeWindow;
  readonly speaker: QueueSpeaker;
  /** Aborted when the window is asked to close, by the user or by a caller. */
  readonly closing = new AbortController();
  readonly #game: GameOptions;
  readonly #scaling: Scaling | undefined;
  readonly #presenter: Presenter;
  readonly #inbox: EventInbox;
  readonly #gamepads: Gamepads;
  readonly #textInput: TextInput;
  readonly #enqueue = (signal: Signal): void => this.#textInput.enqueue(signal);
  readonly #keyboard = new Keyboard();
  readonly #pointers = new Pointers(this.#enqueue);
  readonly #pacer = new FramePacer();
  /** The functions that `close` calls, in reverse order. */
  readonly #cleanups: (() => void)[] = [];
  #timer: NodeJS.Timeout | undefined;
  /** Reads events until a run is connected. */
  readonly #loadingTimer: NodeJS.Timeout;
  #frameSize = Vec.zero;
  /** The part of the window that shows the frame, in device pixels. */
  #area = new Rect(0, 0, 1, 1);
  #layout: Layout = { size: Vec.zero, windowSize: Vec.zero, area: this.#area };
  #reportedSize = Vec.zero;
  /** Whether the system may have lost the last frame. */
  #wasExposed = false;
  #frameBegan = 0;
  #vsyncWait = 0;

  constructor(sdl: Sdl, game: GameOptions, options: RunOptions, warn: (message: string) => void) {
    this.#game = game;
    this.#scaling = options.scaling;
    this.#textInput = new TextInput(sdl);
    startVideo(sdl);
    this.#cleanups.push(() => stopVideo(sdl));
    try {
      const { window, presenter } = openWindow(sdl, game, options, warn);
      this.window = this.#closeLater(window);
      this.#presenter = this.#closeLater(presenter);
      this.#inbox = this.#closeLater(new EventInbox(sdl, sdl.GetWindowID(this.window.handle)));
      this.#gamepads = this.#closeLater(new Gamepads(sdl, warn));
      this.window.gamepads = this.#gamepads;
      this.speaker = this.#closeLater(new QueueSpeaker(sdl, warn));
    } catch (error) {
      this.close();
      throw error;
    }
    // The window is shown last, because creating a renderer can make SDL destroy and recreate it.
    this.window.show();
    this.#loadingTimer = setInterval(() => this.#readEvents(), IDLE_PERIOD);
  }

  requestFrame(callback: (now: number) => void): void {
    this.speaker.feed();
    // The game pauses while its window is minimised, as it does in a hidden browser tab.
    const wake = (): void => {
      if (this.window.isMinimized && !this.closing.signal.aborted) {
        this.#readEvents();
        this.#timer = setTimeout(wake, IDLE_PERIOD);
        return;
      }
      this.#frameBegan = performance.now();
      callback(this.#frameBegan / 1000);
    };
    const now = performance.now();
    const due = this.#pacer.next(this.window.refreshRate, this.#frameBegan, now, this.#vsyncWait);
    // A paused game presents no frame, and so does not wait for vsync again.
    this.#vsyncWait = 0;
    this.#timer = setTimeout(wake, Math.max(Math.round(due - now), 1));
  }

  connect(runner: Runner): void {
    this.#textInput.connect(runner);
    clearInterval(this.#loadingTimer);
  }

  poll(send: (signal: Signal) => void): boolean {
    this.#readEvents();
    this.#textInput.flush(send);
    this.#gamepads.poll(send);
    if (this.#game.windowMode === "resize") {
      const windowSize = this.window.size;
      if (!windowSize.equals(this.#reportedSize)) send(["resize", windowSize.x, windowSize.y]);
      this.#reportedSize = windowSize;
    }
    return !this.closing.signal.aborted;
  }

  get isStale(): boolean {
    return this.#wasExposed || !this.window.size.equals(this.#layout.windowSize);
  }

  beginFrame(size: Vec): Target {
    const [windowSize, pixels] = [this.window.size, this.#presenter.size];
    const { area, frame } = fitWindow(this.#game, size, pixels, this.#presenter.longestSide);
    const [x, y] = [windowSize.x / pixels.x, windowSize.y / pixels.y];
    this.#area = area;
    this.#layout = { size, windowSize, area: new Rect(area.x * x, area.y * y, area.width * x, area.height * y) };
    this.#frameSize = frame;
    return this.#presenter.beginFrame(frame);
  }

  present(): void {
    this.#wasExposed = false;
    if (this.window.hasFocus) this.#textInput.update(this.#layout);
    const scaling = this.#scaling ?? usualScaling(this.#game, this.#area, this.#frameSize);
    this.#vsyncWait = this.#presenter.present(this.#area, scaling);
  }

  /** Creates a transparent target that is on the GPU if the frames are. */
  offscreen(width: number, height: number): Offscreen {
    return this.#presenter.offscreen(width, height);
  }

  /** Closes the window and its devices. Unlike a page, a window does not show an error: the caller prints it. */
  close(): void {
    clearTimeout(this.#timer);
    clearInterval(this.#loadingTimer);
    for (const close of this.#cleanups.splice(0).reverse()) close();
  }

  #closeLater<Part extends { close(): void }>(part: Part): Part {
    this.#cleanups.push(() => part.close());
    return part;
  }

  #readEvents(): void {
    for (const event of this.#inbox.take()) {
      this.#wasExposed ||= event.type === "expose" || event.type === "reset";
      if (event.type === "close") this.closing.abort();
      else if (event.type === "expose") this.#presenter.expose?.();
      else if (event.type === "reset") this.#presenter.dropTexture?.();
      else if (event.type === "enter" || event.type === "focus") this.window.applyCursor();
      this.#textInput.handle(event);
      this.#keyboard.handle(event, this.#enqueue);
      this.#pointers.handle(event, this.#layout, this.window.cursor === "locked");
    }
  }
}
