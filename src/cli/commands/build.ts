import { dirname, join, resolve, sep } from "node:path";
import { gzipSync } from "node:zlib";
import { HolmError } from "../../error/holm-error.ts";
import { findGame } from "../bundle.ts";
import type { Command } from "../command.ts";
import { importGame } from "../import-game.ts";
import { siteOf } from "../site.ts";
import { writeSite } from "../write-site.ts";

export default {
  takes: ["GAME"],
  flags: {
    output: { value: "DIR", short: "o", help: "The folder to write. Files of your own in it are left alone." },
    "keep-all": { help: "Does nothing, since a build always keeps every method. It is accepted for older scripts." },
  },
  example: "holm build game.ts -o site",
  async run(given) {
    const output = given.required("output");
    const entry = findGame(given.positionals[0]);
    if (`${resolve(output)}${sep}`.startsWith(join(dirname(entry), "public", sep))) {
      throw new HolmError(
        "bad-output",
        `The game's public folder is copied into the site, so the site cannot go in ${output}. Choose another folder.`,
      );
    }
    const site = await siteOf(entry, await importGame(entry));
    writeSite(output, site);
    const first = site.firstDownload.reduce(
      (sum, path) => sum + gzipSync(site.files.get(path) ?? "", { level: 9 }).length,
      0,
    );
    console.log(
      `Wrote ${site.files.size} files to ${output}. The first download is ${(first / 1000).toFixed(1)} KB gzipped, before assets.`,
    );
  },
} satisfies Command;
