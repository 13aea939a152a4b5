// What a native window requires, and the errors that say how to install each missing part.

import { HolmError } from "../../error/holm-error.ts";

/** The file names of the SDL2 library, in the order to try them. */
export function libraryNames(system = process.platform): string[] {
  if (system === "win32") return ["SDL2.dll"];
  if (system !== "darwin") return ["libSDL2-2.0.so.0", "libSDL2-2.0.so", "libSDL2.so"];
  // The dynamic loader does not search the folders that Homebrew and MacPorts install to.
  const folders = ["", "/opt/homebrew/lib/", "/usr/local/lib/", "/opt/local/lib/"];
  return [...folders.map((folder) => `${folder}libSDL2-2.0.0.dylib`), "/Library/Frameworks/SDL2.framework/SDL2"];
}

export function noSdl(problem: string, system = process.platform): HolmError {
  const cure =
    system === "darwin"
      ? "brew install sdl2"
      : system === "win32"
        ? "vcpkg install sdl2, and put its SDL2.dll on the PATH or name it in HOLM_SDL2"
        : "sudo apt install libsdl2-2.0-0 (Fedora: sudo dnf install SDL2; Arch: sudo pacman -S sdl2-compat)";
  return new HolmError("no-sdl2", `A native window needs SDL2, but ${problem}. Install it with: ${cure}`);
}

export function noKoffi(cause: unknown): HolmError {
  const problem = Object(cause).code === "ERR_MODULE_NOT_FOUND" ? "it is not installed" : "it does not load here";
  const message = `A native window needs the package koffi, but ${problem}. Install it with: npm install koffi`;
  return new HolmError("no-koffi", message, { cause });
}

export function noDisplay(problem: string, system = process.platform): HolmError {
  const virtual = hasBuiltInWindowing(system) ? "" : ", or under xvfb-run (sudo apt install xvfb)";
  const cure = `Run it on a desktop${virtual}, or with no window by "holm render".`;
  return new HolmError("no-display", `A native window needs a display, but ${problem}. ${cure}`);
}

/** Whether the operating system manages windows itself, with no X or Wayland server. */
export function hasBuiltInWindowing(system = process.platform): boolean {
  return system === "darwin" || system === "win32";
}
