// Bindings to the system's SDL2 library, through the koffi foreign function interface.

import { HolmError, messageOf } from "../../error/holm-error.ts";
import type { Bound, CFunction, Handle, Signatures } from "./c-types.ts";
import { libraryNames, noKoffi, noSdl } from "./requirements.ts";

/** Each function's return type and then its parameter types, keyed by its name without the `SDL_` prefix. */
const FUNCTIONS = {
  GetError: ["str"],
  SetHint: ["int", "str", "str"],
  InitSubSystem: ["int", "uint32"],
  QuitSubSystem: ["void", "uint32"],
  PollEvent: ["int", "void *"],
  strlen: ["intptr", "void *"],
  memcpy: ["void *", "void *", "void *", "intptr"],
  free: ["void", "void *"],

  StartTextInput: ["void"],
  StopTextInput: ["void"],
  IsTextInputActive: ["int"],
  SetTextInputRect: ["void", "void *"],
  GetClipboardText: ["void *"],
  SetClipboardText: ["int", "str"],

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

  GL_SetAttribute: ["int", "int", "int"],
  GL_ResetAttributes: ["void"],
  GL_CreateContext: ["void *", "void *"],
  GL_DeleteContext: ["void", "void *"],
  GL_GetCurrentContext: ["void *"],
  GL_MakeCurrent: ["int", "void *", "void *"],
  GL_GetDrawableSize: ["void", "void *", "void *", "void *"],
  GL_SetSwapInterval: ["int", "int"],
  GL_SwapWindow: ["void", "void *"],

  NumJoysticks: ["int"],
  JoystickGetDeviceInstanceID: ["int", "int"],
  IsGameController: ["int", "int"],
  GameControllerOpen: ["void *", "int"],
  GameControllerClose: ["void", "void *"],
  GameControllerGetAttached: ["int", "void *"],
  GameControllerGetButton: ["uint8", "void *", "int"],
  GameControllerGetAxis: ["int16", "void *", "int"],
  GameControllerRumble: ["int", "void *", "uint16", "uint16", "uint32"],

  OpenAudioDevice: ["uint32", "str", "int", "void *", "void *", "int"],
  PauseAudioDevice: ["void", "uint32", "int"],
  CloseAudioDevice: ["void", "uint32"],
  QueueAudio: ["int", "uint32", "void *", "uint32"],
  GetQueuedAudioSize: ["uint32", "uint32"],
} as const satisfies Signatures;

/** The functions of SDL2 that holm uses. */
export type Sdl = Bound<typeof FUNCTIONS> & {
  /** Looks up a function of the current OpenGL context. Returns `null` if there is none by that name. */
  glFunction(name: string, result: string, parameters: string[]): CFunction | null;
  /** Stops ALSA, Linux's sound library, from printing a dozen lines of errors when there is no sound card. */
  silenceAlsaErrors(): void;
};

/** The part of koffi that holm uses. It is declared here so that holm compiles where koffi is not installed. */
interface Koffi {
  load(path: string): Library;
  proto(convention: string, name: null, result: string, parameters: string[]): unknown;
  decode(pointer: unknown, prototype: unknown): CFunction;
}

interface Library {
  func(name: string, result: string, parameters: string[]): CFunction;
  symbol(name: string): unknown;
}

/** The first version of SDL2 that reports fractional wheel movement. */
const MIN_VERSION = [2, 0, 18];

/** The bindings, once loaded. This reference also stops koffi from unloading the library while it is in use. */
let loaded: Sdl | undefined;

/** Loads SDL2, or throws a HolmError that says what is missing and how to install it. */
export async function loadSdl(): Promise<Sdl> {
  // The name is in a variable so that bundlers do not try to bundle the native module.
  const name = "koffi";
  const koffi: Koffi = await import(/* @vite-ignore */ name).then(
    (module) => module.default,
    (cause) => Promise.reject(noKoffi(cause)),
  );
  loaded ??= bind(koffi, findLibrary(koffi));
  return loaded;
}

/** The error for an SDL call that has just failed. Its `cause` is SDL's own message. */
export function sdlFailure(sdl: Sdl, attempt: string, cure: string): HolmError {
  const cause = sdl.GetError();
  return new HolmError("no-window", `Cannot ${attempt}: ${cause}. ${cure}`, { cause });
}

/** Reads a string that SDL has left to its caller to free, and frees it. */
export function takeString(sdl: Sdl, pointer: Handle | null): string {
  if (!pointer) return "";
  const bytes = Buffer.alloc(sdl.strlen(pointer));
  if (bytes.length > 0) sdl.memcpy(bytes, pointer, bytes.length);
  sdl.free(pointer);
  return bytes.toString();
}

function findLibrary(koffi: Koffi): Library {
  const named = process.env.HOLM_SDL2;
  let problem = "it is not installed";
  for (const name of named ? [named] : libraryNames()) {
    try {
      const library = koffi.load(name);
      const version = new Uint8Array(3);
      library.func("SDL_GetVersion", "void", ["void *"])(version);
      if (version[0] === MIN_VERSION[0] && (version[1] > MIN_VERSION[1] || version[2] >= MIN_VERSION[2]))
        return library;
      problem = `${name} is version ${version.join(".")}, not ${MIN_VERSION.join(".")} or a later 2.x`;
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
  const silenceAlsaErrors = (): void => {
    try {
      alsa ??= koffi.load("libasound.so.2");
      // ALSA calls the handler on the audio thread, so it must be a C function. SDL_GetPlatform serves as a no-op.
      alsa.func("snd_lib_error_set_handler", "int", ["void *"])(library.symbol("SDL_GetPlatform"));
    } catch {
      // ALSA is not installed, so there is nothing to silence.
    }
  };
  const addressOf = library.func("SDL_GL_GetProcAddress", "void *", ["str"]);
  const glFunction: Sdl["glFunction"] = (name, result, parameters) => {
    const address = addressOf(name);
    // OpenGL has a calling convention of its own on 32-bit Windows.
    const convention = process.platform === "win32" ? "__stdcall" : "__cdecl";
    return address ? koffi.decode(address, koffi.proto(convention, null, result, parameters)) : null;
  };
  return { ...Object.fromEntries(functions), glFunction, silenceAlsaErrors };
}
