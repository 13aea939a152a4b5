// Serves the site to this computer, and one example online. With --write, writes the site
// to a folder instead, which is site/ unless one is named.

import { serveLocally } from "../../src/cli/local-server.ts";
import { messageOf } from "../../src/error/holm-error.ts";
import { serveOnline } from "./online.ts";
import { siteHandler } from "./serve.ts";
import { Site } from "./site.ts";
import { writeStatic } from "./write.ts";

const ONLINE_EXAMPLE = "arena";

const [flag, folder = "site"] = process.argv.slice(2);
console.error("Making the site…");
const site = await Site.load();
if (flag === "--write") console.log(`Wrote ${await writeStatic(site, folder)} files to ${folder}.`);
else {
  const example = site.examples.find(({ name }) => name === ONLINE_EXAMPLE);
  // The guides are served even while the example is being edited and does not build.
  if (example) example.onlineUrl = await serveOnline(example).catch((error) => void console.error(messageOf(error)));
  const { url } = await serveLocally(siteHandler(site), Number(process.env.PORT ?? 4656));
  console.log(`The guides, the examples and the API reference are at ${url}`);
  if (example?.onlineUrl) console.log(`${example.title} is online at ${example.onlineUrl} (open it in two windows)`);
}
