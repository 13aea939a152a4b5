import { createHash } from "node:crypto";
import { readFileSync, renameSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import type { SaveStorage } from "../../engine/run/platform.ts";
import { decodeText } from "../../text-file/decode-text.ts";
import { writeWhole } from "../node/files.ts";

/** Where a game's saved data is kept: in the folder that the system has for programs' data, or in HOLM_DATA. */
export function savePath(id: string, system = process.platform, variables = process.env): string {
  const usual =
    system === "win32"
      ? variables.APPDATA || join(homedir(), "AppData", "Roaming")
      : system === "darwin"
        ? join(homedir(), "Library", "Application Support")
        : variables.XDG_DATA_HOME || join(homedir(), ".local", "share");
  // The letters are for people to find it by. The hash keeps apart ids that differ only in what no file name can hold.
  const letters = id.toLowerCase().match(/[a-z\d]+/g) ?? [];
  const hash = createHash("sha256").update(id).digest("hex").slice(0, 8);
  return join(
    variables.HOLM_DATA || join(usual, "holm"),
    `${[...letters.slice(0, 6), hash].join("-").slice(-64)}.json`,
  );
}

/** Saved data in one file, which always holds either the old text or the new. */
export function saveFile(path: string): SaveStorage {
  return {
    read() {
      try {
        return decodeText(readFileSync(path));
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
