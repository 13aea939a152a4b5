import { mkdirSync, writeFileSync } from "node:fs";
import { Picture } from "holm";
import { writePicture } from "holm/node";

/** Writes files by their paths from a folder, and makes the folders that they need. */
export async function writeFiles(folder: URL, files: Record<string, Picture | string | Uint8Array>): Promise<void> {
  for (const [name, content] of Object.entries(files)) {
    const file = new URL(name, folder);
    mkdirSync(new URL(".", file), { recursive: true });
    if (content instanceof Picture) await writePicture(file, content);
    else writeFileSync(file, content);
  }
}
