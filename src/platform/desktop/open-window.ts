// Opens a window with the renderer that was chosen, or with the software renderer where the GPU cannot be used.

import { checkRenderer, type GameOptions, type RendererChoice } from "../../engine/run/game.ts";
import { messageOf } from "../../error/holm-error.ts";
import { EMULATED_GPUS } from "../emulated-gpus.ts";
import type { RunOptions } from "../run.ts";
import { GlesContext, withGlesAttributes } from "./gles/context.ts";
import { GpuPresenter } from "./gpu-presenter.ts";
import { NativeWindow } from "./native-window.ts";
import type { Presenter } from "./presenter.ts";
import type { Sdl } from "./sdl.ts";
import { SoftwarePresenter } from "./software-presenter.ts";

/** The caller closes both: first the presenter, and then the window. */
interface OpenWindow {
  window: NativeWindow;
  presenter: Presenter;
}

export function openWindow(
  sdl: Sdl,
  game: GameOptions,
  { renderer, vsync = true }: RunOptions,
  warn: (message: string) => void,
): OpenWindow {
  const choice = validChoice(renderer, warn) ?? game.renderer ?? "auto";
  if (choice !== "software") {
    try {
      return withGlesAttributes(sdl, () =>
        pair(new NativeWindow(sdl, game, true), (window) => gpuPresenter(sdl, window, choice, vsync)),
      );
    } catch (error) {
      const problem = `The renderer "webgl" needs OpenGL ES 3, which is not available (${messageOf(Object(error).cause ?? error)})`;
      if (choice === "webgl") warn(`${problem}, so the game is drawn in software, without shaders.`);
    }
  }
  return pair(new NativeWindow(sdl, game, false), (window) => new SoftwarePresenter(sdl, window.handle, vsync));
}

/** An unknown renderer is only a warning, since the game can be played without the option. */
function validChoice(
  renderer: RendererChoice | undefined,
  warn: (message: string) => void,
): RendererChoice | undefined {
  try {
    checkRenderer(renderer);
    return renderer;
  } catch (error) {
    warn(messageOf(error));
    return undefined;
  }
}

/** Gives a window its presenter, or closes the window if that fails. */
function pair(window: NativeWindow, makePresenter: (window: NativeWindow) => Presenter): OpenWindow {
  try {
    return { window, presenter: makePresenter(window) };
  } catch (error) {
    window.close();
    throw error;
  }
}

function gpuPresenter(sdl: Sdl, window: NativeWindow, choice: RendererChoice, vsync: boolean): Presenter {
  const context = new GlesContext(sdl, window.handle);
  try {
    if (choice === "auto" && EMULATED_GPUS.test(context.deviceName)) throw new Error("the GPU is emulated");
    return new GpuPresenter(context, vsync);
  } catch (error) {
    context.close();
    throw error;
  }
}
