import { dirname, join, resolve, sep } from "node:path";
import { gzipSync } from "node:zlib";
import { HolmError } from "../../error/holm-error.ts";
import type { Command } from "../command.ts";
import { findGame } from "../find-game.ts";
import { buildSite } from "../site.ts";
import { writeSite, writeZip } from "../write-site.ts";

export default {
  takes: ["GAME"],
  flags: {
    output: {
      value: "DIR",
      short: "o",
      help: "The folder to write, or a .zip file for itch.io. Files of your own in a folder are left alone.",
    },
    offline: { help: "Make a site that can be installed, and that plays with no network after one visit." },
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
    const site = await buildSite(entry, { offline: given.has("offline") });
    if (/\.zip$/i.test(output)) writeZip(output, site.files);
    else writeSite(output, site.files);
    const first = site.firstDownload.reduce(
      (sum, path) => sum + gzipSync(site.files.get(path) ?? "", { level: 9 }).length,
      0,
    );
    console.log(
      `Wrote ${site.files.size} files to ${output}. The first download is ${(first / 1000).toFixed(1)} KB gzipped, before assets.`,
    );
    for (const warning of site.warnings) console.log(`Warning: ${warning}`);
  },
} satisfies Command;
