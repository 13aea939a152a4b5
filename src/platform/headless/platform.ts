import type { Speaker } from "../../audio/speaker.ts";
import type { Platform } from "../../engine/run/platform.ts";
import { saveText } from "../../engine/run/save-format.ts";
import { readUrl, workingFolder } from "../node/files.ts";

/** Creates a platform with no window or input devices. Saved data starts as `saves` and is kept only in memory. */
export function headlessPlatform(title: string, saves: Record<string, unknown>, speaker: Speaker): Platform {
  let stored = saveText(saves);
  return {
    root: workingFolder(),
    read: readUrl,
    loadsEverything: true,
    storage: {
      read: () => stored,
      write(text) {
        stored = text;
      },
      setAside: () => "nothing",
    },
    window: { title, fullscreen: false, cursor: "default" },
    speaker,
    warn: (message) => console.warn(message),
  };
}
