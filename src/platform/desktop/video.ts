import { hasBuiltInWindowing, noDisplay } from "./requirements.ts";
import type { Sdl } from "./sdl.ts";

const INIT_VIDEO = 0x20;

/** SDL's settings. An environment variable of the same name overrides each one. */
const HINTS = {
  // Node handles process signals, and each window is closed separately.
  SDL_NO_SIGNAL_HANDLERS: "1",
  SDL_QUIT_ON_LAST_WINDOW_CLOSE: "0",
  // Match browsers: the focusing click counts, a touch is not also a mouse event, and buttons are named by position.
  SDL_MOUSE_FOCUS_CLICKTHROUGH: "1",
  SDL_TOUCH_MOUSE_EVENTS: "0",
  SDL_GAMECONTROLLER_USE_BUTTON_LABELS: "0",
  SDL_WINDOWS_DPI_SCALING: "1",
  // An input method shows its own list of candidates, and a long composition is not cut short.
  SDL_IME_SHOW_UI: "1",
  SDL_IME_SUPPORT_EXTENDED_TEXT: "1",
  // Without this, opening even a small window would turn off the desktop's compositor.
  SDL_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR: "0",
};

/** Connects to the display, or throws. SDL counts references, so pair each successful call with a `stopVideo`. */
export function startVideo(sdl: Sdl): void {
  const { DISPLAY, WAYLAND_DISPLAY, SDL_VIDEODRIVER: chosen } = process.env;
  for (const [name, value] of Object.entries(HINTS)) sdl.SetHint(name, value);
  const onlyX = !chosen && !hasBuiltInWindowing() && !WAYLAND_DISPLAY;
  if (onlyX && !DISPLAY) throw noDisplay("neither DISPLAY nor WAYLAND_DISPLAY is set");
  // If SDL is left to try every driver, Wayland's library prints an error of its own.
  if (onlyX) sdl.SetHint("SDL_VIDEODRIVER", "x11");
  if (sdl.InitSubSystem(INIT_VIDEO) < 0) {
    throw noDisplay(onlyX ? `the X server ${DISPLAY} cannot be reached` : `SDL says "${sdl.GetError()}"`);
  }
  // With no display, SDL silently falls back to a driver that shows nothing, and the game would run unseen for ever.
  if (chosen || !["offscreen", "dummy", "evdev"].includes(sdl.GetCurrentVideoDriver() ?? "")) return;
  stopVideo(sdl);
  throw noDisplay("none can be reached");
}

export function stopVideo(sdl: Sdl): void {
  sdl.QuitSubSystem(INIT_VIDEO);
}
