import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

/** An empty folder that lasts for one test. Its name has a space and an accent, as people's do. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "holm é "));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
