import type { Speaker } from "../../audio/speaker.ts";
import type { Abilities, Platform } from "../../engine/run/platform.ts";
import { saveText } from "../../engine/run/save-format.ts";
import { readUrl, workingFolder } from "../node/files.ts";
import { RecordingWindow } from "./recording-window.ts";

/** Creates a platform with no screen or input devices. Saved data starts as `saves` and is kept only in memory. */
export function headlessPlatform(
  title: string,
  saves: Record<string, unknown>,
  speaker: Speaker,
  abilities?: Abilities,
): Platform & { window: RecordingWindow } {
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
    window: new RecordingWindow(title, abilities),
    speaker,
    warn: (message) => console.warn(message),
  };
}
