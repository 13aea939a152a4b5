import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { HOLM_CODE, HOLM_ROOT } from "./holm-package.ts";

/** The licences of holm and of every package that one of these source files belongs to. */
export function licenceNotices(sources: string[]): string {
  const packages = new Map([["holm", HOLM_ROOT]]);
  for (const source of sources) {
    const [, folder, name] = /^(.*node_modules\/((?:@[^/]+\/)?[^/]+))\//.exec(source.replaceAll("\\", "/")) ?? [];
    if (folder && !source.startsWith(HOLM_CODE)) packages.set(name, folder);
  }
  const notices = [...packages].flatMap(([name, folder]) =>
    readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
      .map((entry) => `== ${name} ==\n\n${readFileSync(join(folder, entry.name), "utf8").trim()}\n`),
  );
  // Some decoders are other people's code, embedded in holm's own modules.
  if (sources.some((source) => source.endsWith("decoder-binary.js"))) {
    notices.push(readFileSync(join(HOLM_CODE, "NOTICES.txt"), "utf8"));
  }
  return notices.join("\n");
}
