import { createHash } from "node:crypto";
import { readFileSync, renameSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import type { SaveStorage } from "../../engine/run/platform.ts";
import { decodeText } from "../../text-file/decode-text.ts";
import { writeWhole } from "../node/files.ts";

/**
 * The path of a game's save file: in HOLM_DATA if that is set, and otherwise in the system's application data folder.
 */
export function savePath(id: string, system = process.platform, variables = process.env): string {
  const dataFolder =
    system === "win32"
      ? variables.APPDATA || join(homedir(), "AppData", "Roaming")
      : system === "darwin"
        ? join(homedir(), "Library", "Application Support")
        : variables.XDG_DATA_HOME || join(homedir(), ".local", "share");
  // The words make the file easy to recognise. The hash separates ids that would otherwise give the same words.
  const words = id.toLowerCase().match(/[a-z\d]+/g) ?? [];
  const hash = createHash("sha256").update(id).digest("hex").slice(0, 8);
  return join(
    variables.HOLM_DATA || join(dataFolder, "holm"),
    `${[...words.slice(0, 6), hash].join("-").slice(-64)}.json`,
  );
}

/** Stores saved data in one file. Writes are atomic, so the file always holds either the old text or the new. */
export function saveFile(path: string): SaveStorage {
  return {
    read() {
      try {
        return decodeText(readFileSync(path), path);
      } catch (error) {
        if (Object(error).code === "ENOENT") return null;
        throw error;
      }
    },
    write: (text) => writeWhole(path, text),
    setAside() {
      const aside = `${path}.damaged-${Date.now()}`;
      renameSync(path, aside);
      return aside;
    },
  };
}
