import { dirname, join, resolve, sep } from "node:path";
import { gzipSync } from "node:zlib";
import { HolmError } from "../../error/holm-error.ts";
import type { Command } from "../command.ts";
import { findGame } from "../find-game.ts";
import { buildSite } from "../site.ts";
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
    const site = await buildSite(entry);
    writeSite(output, site);
    const first = site.firstDownload.reduce(
      (sum, path) => sum + gzipSync(site.files.get(path) ?? "", { level: 9 }).length,
      0,
    );
    console.log(
      `Wrote ${site.files.size} files to ${output}. The first download is ${(first / 1000).toFixed(1)} KB gzipped, before assets.`,
    );
    if (site.pageGlobals.length > 0) {
      console.log(
        `The game reads ${site.pageGlobals.join(", ")} as it loads, and the build had only stand-ins. If that decides which assets it lists, keep them all in public/.`,
      );
    }
  },
} satisfies Command;
