import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { PageBundle } from "./bundle.ts";
import { HOLM_CODE } from "./failure.ts";

/** The licences of holm and of every package that has code in a bundle. `folder` is where its paths start. */
export function noticesOf({ metafile }: PageBundle, folder: string): string {
  const used = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const packages = new Map([["holm", resolve(HOLM_CODE, "..")]]);
  for (const input of used) {
    const [, path, name] = /^(.*node_modules\/((?:@[^/]+\/)?[^/]+))\//.exec(input) ?? [];
    if (path) packages.set(name, resolve(folder, path));
  }
  const notices = [...packages].flatMap(([name, path]) =>
    readdirSync(path, { withFileTypes: true })
      .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
      .map((entry) => `== ${name} ==\n\n${readFileSync(join(path, entry.name), "utf8").trim()}\n`),
  );
  if (used.some((input) => input.endsWith("-decoder-binary.js")))
    notices.push(readFileSync(join(HOLM_CODE, "NOTICES.txt"), "utf8"));
  return notices.join("\n");
}
