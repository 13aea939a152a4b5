// The system's SDL2, reached through koffi.

import { HolmError, messageOf } from "../../error/holm-error.ts";
import { libraryNames, noKoffi, noSdl } from "./requirements.ts";

/** The address of something that SDL owns. */
export type Handle = bigint;

/** What a value of each C type is here. */
interface Values {
  void: undefined;
  int: number;
  int16: number;
  uint8: number;
  uint32: number;
  str: string | null;
  "void *": Handle | null;
}

/** Each function's result and then its parameters, by its name less `SDL_`. */
const FUNCTIONS = {
  GetError: ["str"],
  SetHint: ["int", "str", "str"],
  InitSubSystem: ["int", "uint32"],
  QuitSubSystem: ["void", "uint32"],
  PollEvent: ["int", "void *"],
  StartTextInput: ["void"],

  GetCurrentVideoDriver: ["str"],
  GetDisplayUsableBounds: ["int", "int", "void *"],
  GetCurrentDisplayMode: ["int", "int", "void *"],
  CreateWindow: ["void *", "str", "int", "int", "int", "int", "uint32"],
  ShowWindow: ["void", "void *"],
  DestroyWindow: ["void", "void *"],
  GetWindowID: ["uint32", "void *"],
  GetWindowFlags: ["uint32", "void *"],
  GetWindowDisplayIndex: ["int", "void *"],
  GetWindowSize: ["void", "void *", "void *", "void *"],
  SetWindowTitle: ["void", "void *", "str"],
  SetWindowFullscreen: ["int", "void *", "uint32"],

  CreateSystemCursor: ["void *", "int"],
  GetDefaultCursor: ["void *"],
  SetCursor: ["void", "void *"],
  FreeCursor: ["void", "void *"],
  ShowCursor: ["int", "int"],
  SetRelativeMouseMode: ["int", "int"],

  CreateRenderer: ["void *", "void *", "int", "uint32"],
  DestroyRenderer: ["void", "void *"],
  GetRendererOutputSize: ["int", "void *", "void *", "void *"],
  CreateTexture: ["void *", "void *", "uint32", "int", "int", "int"],
  DestroyTexture: ["void", "void *"],
  SetTextureScaleMode: ["int", "void *", "int"],
  UpdateTexture: ["int", "void *", "void *", "void *", "int"],
  SetRenderDrawColor: ["int", "void *", "uint8", "uint8", "uint8", "uint8"],
  RenderClear: ["int", "void *"],
  RenderCopy: ["int", "void *", "void *", "void *", "void *"],
  RenderPresent: ["void", "void *"],

  NumJoysticks: ["int"],
  JoystickGetDeviceInstanceID: ["int", "int"],
  IsGameController: ["int", "int"],
  GameControllerOpen: ["void *", "int"],
  GameControllerClose: ["void", "void *"],
  GameControllerGetAttached: ["int", "void *"],
  GameControllerGetButton: ["uint8", "void *", "int"],
  GameControllerGetAxis: ["int16", "void *", "int"],

  OpenAudioDevice: ["uint32", "str", "int", "void *", "void *", "int"],
  PauseAudioDevice: ["void", "uint32", "int"],
  CloseAudioDevice: ["void", "uint32"],
  QueueAudio: ["int", "uint32", "void *", "uint32"],
  GetQueuedAudioSize: ["uint32", "uint32"],
} as const satisfies Record<string, readonly (keyof Values)[]>;

/** A pointer can also be given as a typed array, which SDL then reads or writes in place. */
type Given<Type> = Type extends keyof Values ? Values[Type] | (Type extends "void *" ? ArrayBufferView : never) : never;
type Bound<Types> = Types extends readonly [infer Result extends keyof Values, ...infer Rest]
  ? (...given: { [At in keyof Rest]: Given<Rest[At]> }) => Values[Result]
  : never;

/** The functions of SDL2 that holm uses. */
export type Sdl = { readonly [Name in keyof typeof FUNCTIONS]: Bound<(typeof FUNCTIONS)[Name]> } & {
  /** Stops Linux's sound library printing a dozen lines of its own when there is no sound card. */
  hushAlsa(): void;
};

/** The part of koffi that is used. Its own types are not, so that holm builds where it is not installed. */
interface Koffi {
  load(path: string): Library;
}

interface Library {
  func(name: string, result: string, parameters: string[]): (...given: unknown[]) => unknown;
  symbol(name: string): unknown;
}

/** The first to report the wheel in fractions. */
const OLDEST = [2, 0, 18];

/** Only a success is kept. koffi unloads a library that nothing refers to, which must not happen to one in use. */
let loaded: Sdl | undefined;

/** Loads SDL2, or throws a line that says what is missing and how to install it. */
export async function loadSdl(): Promise<Sdl> {
  // In a variable, so that a bundler leaves the native module alone.
  const name = "koffi";
  const koffi: Koffi = await import(/* @vite-ignore */ name).then(
    (module) => module.default,
    (cause) => Promise.reject(noKoffi(cause)),
  );
  loaded ??= bind(koffi, findLibrary(koffi));
  return loaded;
}

/** The error for a call that SDL has just refused. */
export function sdlFailure(sdl: Sdl, attempt: string, cure: string): HolmError {
  return new HolmError("no-window", `Cannot ${attempt}: ${sdl.GetError()}. ${cure}`);
}

function findLibrary(koffi: Koffi): Library {
  const named = process.env.HOLM_SDL2;
  let problem = "it is not installed";
  for (const name of named ? [named] : libraryNames()) {
    try {
      const library = koffi.load(name);
      const version = new Uint8Array(3);
      library.func("SDL_GetVersion", "void", ["void *"])(version);
      if (version[0] === OLDEST[0] && (version[1] > OLDEST[1] || version[2] >= OLDEST[2])) return library;
      problem = `${name} is version ${version.join(".")}, not ${OLDEST.join(".")} or a later 2.x`;
    } catch (error) {
      if (named) problem = `HOLM_SDL2 names ${named}, which is not it (${messageOf(error).trim()})`;
    }
  }
  throw noSdl(problem);
}

function bind(koffi: Koffi, library: Library): Sdl {
  const functions = Object.entries(FUNCTIONS).map(([name, [result, ...parameters]]) => [
    name,
    library.func(`SDL_${name}`, result, parameters),
  ]);
  let alsa: Library | undefined;
  const hushAlsa = (): void => {
    try {
      alsa ??= koffi.load("libasound.so.2");
      // The handler is called from the sound thread, so it must be C. This one ignores its arguments and does nothing.
      alsa.func("snd_lib_error_set_handler", "int", ["void *"])(library.symbol("SDL_GetPlatform"));
    } catch {
      // There is no ALSA here to be noisy.
    }
  };
  return { ...Object.fromEntries(functions), hushAlsa };
}
