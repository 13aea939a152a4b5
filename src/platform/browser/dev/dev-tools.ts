import { Recorder } from "../../../engine/replay/recorder.ts";
import { formatReplay } from "../../../engine/replay/replay-file.ts";
import { gameId } from "../../../engine/run/game.ts";
import type { Inspector } from "../../../engine/run/play.ts";
import type { Runner } from "../../../engine/run/runner.ts";
import type { GifWriter } from "../../../picture/codecs/gif/writer.ts";
import { encodePng } from "../../../picture/codecs/png/encode.ts";
import type { PageDisplay } from "../page-display.ts";
import { DebugOverlay } from "./debug-overlay.ts";

/** The frames per second that a GIF aims for. The real rate is the nearest that a whole number of ticks allows. */
const GIF_FRAME_RATE = 30;

/** The hotkeys of `holm dev`: the debug overlay, pausing and stepping, and saving a screenshot, a GIF or a replay. */
export class DevTools implements Inspector {
  readonly #display: PageDisplay;
  #overlay: DebugOverlay | null = null;
  #paused = false;
  #pendingSteps = 0;
  #stopGif: (() => void) | null = null;

  constructor(display: PageDisplay) {
    this.#display = display;
  }

  attach(runner: Runner): void {
    const recorder = new Recorder(runner);
    const overlay = new DebugOverlay(this.#display, runner);
    this.#overlay = overlay;
    const save = (extension: string, ...parts: BlobPart[]): void => {
      const name = `${gameId(runner.game)
        .toLowerCase()
        .replace(/[^\p{L}\p{N}]+/gu, "-")}-${runner.ticks}${extension}`;
      const href = URL.createObjectURL(new Blob(parts));
      Object.assign(document.createElement("a"), { href, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
      overlay.showMessage(`Saved ${name}`);
    };
    const keys: Record<string, () => void> = {
      F2: () => overlay.toggle(),
      F3: () => this.#pause(!this.#paused),
      F4: () => {
        this.#pause(true);
        this.#pendingSteps++;
      },
      F8: () => save(".png", encodePng(runner.frame())),
      F9: async () => {
        if (this.#stopGif) return this.#stopGif();
        const { GifWriter } = await import("../../../picture/codecs/gif/writer.ts");
        this.#recordGif(runner, new GifWriter(), (bytes) => save(".gif", bytes.slice()));
      },
      F10: () => save(".replay.json", formatReplay(recorder.replay())),
    };
    const onKey = (event: KeyboardEvent): void => {
      if (!Object.hasOwn(keys, event.code)) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      if (!event.repeat || event.code === "F4") keys[event.code]();
    };
    addEventListener("keydown", onKey, { capture: true });
    // A global for use in the browser's console, as in holm.scene.find("hero").
    Object.assign(globalThis, {
      holm: {
        get scene() {
          return runner.scene;
        },
        get ticks() {
          return runner.ticks;
        },
      },
    });
  }

  frame(ticks: number, blend: number, run: (ticks: number, blend: number) => void): void {
    const ticksToRun = this.#paused ? this.#pendingSteps : ticks;
    this.#pendingSteps = 0;
    this.#overlay?.startFrame(ticksToRun);
    const start = performance.now();
    run(ticksToRun, this.#paused ? 1 : blend);
    this.#overlay?.endFrame(performance.now() - start);
  }

  #pause(paused: boolean): void {
    this.#paused = paused;
    this.#overlay?.showMessage(paused ? "Paused. F3 goes on, and F4 runs one tick." : "", paused);
  }

  #recordGif(runner: Runner, gif: GifWriter, done: (bytes: Uint8Array) => void): void {
    const ticksPerFrame = Math.max(Math.round(runner.tickRate / GIF_FRAME_RATE), 1);
    const canvas = runner.frame();
    const capture = (): void => {
      if (runner.ticks % ticksPerFrame !== 0) return;
      runner.draw(canvas);
      gif.add(canvas, ticksPerFrame / runner.tickRate);
    };
    gif.add(canvas, ticksPerFrame / runner.tickRate);
    const stopCapture = runner.observe({ tickEnded: capture });
    this.#overlay?.showMessage("Recording. F9 stops and saves.", true);
    this.#stopGif = () => {
      this.#stopGif = null;
      stopCapture();
      done(gif.finish());
    };
  }
}
