import { Recorder } from "../../../engine/replay/recorder.ts";
import { formatReplay } from "../../../engine/replay/replay-file.ts";
import type { Runner } from "../../../engine/run/runner.ts";
import type { GifWriter } from "../../../picture/codecs/gif/writer.ts";
import { encodePng } from "../../../picture/codecs/png/encode.ts";
import { download } from "../download.ts";
import type { PageDisplay } from "../page-display.ts";
import { DebugOverlay } from "./debug-overlay.ts";
import { fileNameOf } from "./file-name.ts";

/** The frames per second that a GIF aims for. The real rate is the nearest that a whole number of ticks allows. */
const GIF_FRAME_RATE = 30;

/** The tools of `holm dev` for one run: the debug overlay, the console's `holm`, and saving a screenshot, a GIF or a replay. */
export class DevTools {
  readonly overlay: DebugOverlay;
  readonly #runner: Runner;
  readonly #recorder: Recorder;
  #stopGif: (() => void) | null = null;

  /** Make it before the run starts. */
  constructor(display: PageDisplay, runner: Runner) {
    this.#runner = runner;
    this.#recorder = new Recorder(runner);
    this.overlay = new DebugOverlay(display, runner);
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

  saveScreenshot(): void {
    this.#save(".png", encodePng(this.#runner.frame()));
  }

  saveReplay(): void {
    this.#save(".replay.json", formatReplay(this.#recorder.replay()));
  }

  async toggleGif(): Promise<void> {
    if (this.#stopGif) return this.#stopGif();
    const { GifWriter } = await import("../../../picture/codecs/gif/writer.ts");
    this.#recordGif(this.#runner, new GifWriter(), (bytes) => this.#save(".gif", bytes.slice()));
  }

  /** Saves the GIF that is being recorded, if there is one. */
  stopGif(): void {
    this.#stopGif?.();
  }

  #save(extension: string, contents: BlobPart): void {
    const name = fileNameOf(this.#runner.game, this.#runner.ticks, extension);
    download(name, contents);
    this.overlay.showMessage(`Saved ${name}`);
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
    this.overlay.showMessage("Recording. F9 stops and saves.", true);
    this.#stopGif = () => {
      this.#stopGif = null;
      stopCapture();
      done(gif.finish());
    };
  }
}
