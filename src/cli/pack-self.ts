import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { npmCommand } from "../../bin/npm-command.js";
import { HolmError } from "../error/holm-error.ts";
import { HOLM_ROOT, readManifest } from "./holm-package.ts";

/** The running holm as a tarball that npm can install. */
export function packSelf(): { name: string; bytes: Uint8Array } {
  const { scripts: _, ...manifest } = readManifest();
  // npm would run `prepare` in holm's own folder, and an installed holm has nothing to prepare with.
  const stage = mkdtempSync(join(tmpdir(), "holm-"));
  try {
    const wanted = new Set(["README.md", "LICENSE", ...manifest.files.map((pattern) => pattern.split("/")[0])]);
    for (const name of readdirSync(HOLM_ROOT)) {
      if (wanted.has(name)) cpSync(join(HOLM_ROOT, name), join(stage, name), { recursive: true });
    }
    writeFileSync(join(stage, "package.json"), JSON.stringify(manifest, null, 2));
    const pack = npmCommand("npm", ["pack", "--pack-destination", ".", "--dry-run=false"]);
    const { status, stderr, error } = spawnSync(...pack, { cwd: stage, encoding: "utf8" });
    if (status !== 0) {
      throw new HolmError(
        "no-npm",
        `holm needs npm to pack itself, and "npm pack" failed: ${error?.message ?? stderr.trim()}`,
      );
    }
    const name = `${manifest.name}-${manifest.version}.tgz`;
    return { name, bytes: readFileSync(join(stage, name)) };
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}
