import { hasOwnDesktop, noDisplay } from "./requirements.ts";
import type { Sdl } from "./sdl.ts";

const INIT_VIDEO = 0x20;

/** The user's environment variables of the same names win over these. */
const HINTS = {
  // Signals are Node's to handle, and each window closes by itself.
  SDL_NO_SIGNAL_HANDLERS: "1",
  SDL_QUIT_ON_LAST_WINDOW_CLOSE: "0",
  // As in a page: the click that gives focus counts, a touch is not also a mouse, and buttons go by place, not label.
  SDL_MOUSE_FOCUS_CLICKTHROUGH: "1",
  SDL_TOUCH_MOUSE_EVENTS: "0",
  SDL_GAMECONTROLLER_USE_BUTTON_LABELS: "0",
  SDL_WINDOWS_DPI_SCALING: "1",
  // Or opening a small window would turn off the whole desktop's compositor.
  SDL_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR: "0",
};

/** Connects to the display, or throws. SDL counts these calls, and lets go once each has had its `stopVideo`. */
export function startVideo(sdl: Sdl): void {
  const { DISPLAY, WAYLAND_DISPLAY, SDL_VIDEODRIVER: chosen } = process.env;
  for (const [name, value] of Object.entries(HINTS)) sdl.SetHint(name, value);
  const onlyX = !chosen && !hasOwnDesktop() && !WAYLAND_DISPLAY;
  if (onlyX && !DISPLAY) throw noDisplay("neither DISPLAY nor WAYLAND_DISPLAY is set");
  // Left to try every driver, SDL has Wayland's library print a complaint of its own.
  if (onlyX) sdl.SetHint("SDL_VIDEODRIVER", "x11");
  if (sdl.InitSubSystem(INIT_VIDEO) < 0) {
    throw noDisplay(onlyX ? `the X server ${DISPLAY} cannot be reached` : `SDL says "${sdl.GetError()}"`);
  }
  // With no display SDL quietly takes a driver that shows nothing, and the game would run unseen for ever.
  if (chosen || !["offscreen", "dummy", "evdev"].includes(sdl.GetCurrentVideoDriver() ?? "")) return;
  stopVideo(sdl);
  throw noDisplay("none can be reached");
}

export function stopVideo(sdl: Sdl): void {
  sdl.QuitSubSystem(INIT_VIDEO);
}
