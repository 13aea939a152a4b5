// Serves the site to this computer. With --write, writes it to a folder instead, which is site/ unless one is named.

import { serveLocally } from "../../src/cli/local-server.ts";
import { siteHandler } from "./serve.ts";
import { Site } from "./site.ts";
import { writeStatic } from "./write.ts";

const [flag, folder = "site"] = process.argv.slice(2);
console.error("Making the site…");
const site = await Site.load();
if (flag === "--write") console.log(`Wrote ${await writeStatic(site, folder)} files to ${folder}.`);
else {
  const { url } = await serveLocally(siteHandler(site), Number(process.env.PORT ?? 4656));
  console.log(`The guides, the examples and the API reference are at ${url}`);
}
