import type { Cursor, GameWindow, Platform } from "../../engine/run/platform.ts";

/**
 * The platform of a match's run. Nothing that the game can read of it differs between machines: it has no saved data, it
 * never waits for an asset, and its window only remembers what it is told. What the game does goes on to this machine's
 * own platform, unless `isSilent` says that it is the past being caught up with.
 */
export function sharedPlatform(local: Platform, title: string, isSilent: () => boolean): Platform {
  let saved: string | null = null;
  const shown: { title: string; cursor: Cursor } = { title, cursor: "default" };
  const window: GameWindow = {
    get title() {
      return shown.title;
    },
    set title(text) {
      shown.title = local.window.title = text;
    },
    get cursor() {
      return shown.cursor;
    },
    set cursor(cursor) {
      shown.cursor = local.window.cursor = cursor;
    },
    // One player's choice must not change everybody's display.
    fullscreen: false,
    canFullscreen: true,
    canLockPointer: true,
    vibrate: (seconds) => void (isSilent() || local.window.vibrate(seconds)),
    rumble: (options) => void (isSilent() || local.window.rumble(options)),
  };
  return {
    ...local,
    loadsEverything: true,
    storage: {
      read: () => saved,
      write: (text) => {
        saved = text;
      },
      setAside: () => "nothing",
    },
    window,
    speaker: { update: (tracks) => local.speaker.update(isSilent() ? [] : tracks) },
    sendOut: (json) => void (isSilent() || local.sendOut?.(json)),
  };
}
