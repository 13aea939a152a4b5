// Draws the pictures of the docs. Each file of docs/figures/ exports by default a function for each, by its name.

import { readdirSync, writeFileSync } from "node:fs";
import { encodePng, type Picture } from "holm";
import sharp from "sharp";

/** The pictures ship in the package, so each is the smallest of three encodings of the same pixels. */
async function smallestPng(picture: Picture): Promise<Uint8Array> {
  const own = encodePng(picture);
  const slower = [false, true].map((adaptiveFiltering) =>
    sharp(own).png({ compressionLevel: 9, adaptiveFiltering }).toBuffer(),
  );
  return [own, ...(await Promise.all(slower))].reduce((best, each) => (each.length < best.length ? each : best));
}

const docs = new URL("../docs/", import.meta.url);
const [filter = ""] = process.argv.slice(2);
for (const file of readdirSync(new URL("figures", docs)).filter((name) => name.includes(filter))) {
  const figures: Record<string, () => Picture | Promise<Picture>> =
    (await import(`${docs}figures/${file}`)).default ?? {};
  for (const [name, draw] of Object.entries(figures)) {
    writeFileSync(new URL(`pictures/${name}.png`, docs), await smallestPng(await draw()));
    console.log(`docs/pictures/${name}.png`);
  }
}
