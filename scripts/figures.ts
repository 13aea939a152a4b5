// Draws the pictures of the docs. Each file of docs/figures/ exports by default a function for each, by its name.

import { readdirSync } from "node:fs";
import type { Picture } from "holm";
import { writePicture } from "holm/node";

const docs = new URL("../docs/", import.meta.url);
const [filter = ""] = process.argv.slice(2);
for (const file of readdirSync(new URL("figures", docs)).filter((name) => name.includes(filter))) {
  const figures: Record<string, () => Picture | Promise<Picture>> =
    (await import(`${docs}figures/${file}`)).default ?? {};
  for (const [name, draw] of Object.entries(figures)) {
    await writePicture(new URL(`pictures/${name}.png`, docs), await draw());
    console.log(`docs/pictures/${name}.png`);
  }
}
