// Serves every example, each as `holm dev` would, behind a page that lists them.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { encodePng } from "holm";
import { simulate } from "holm/testing";
import { devSite } from "../src/cli/dev-site.ts";
import { send, serveLocally } from "../src/cli/local-server.ts";
import { escapeHtml } from "../src/cli/page.ts";

const THUMBNAIL_TICKS = 90;

const folder = new URL("../examples/", import.meta.url);
const examples = readdirSync(folder)
  .map((name) => ({ name, entry: new URL(`${name}/game.ts`, folder) }))
  .filter(({ entry }) => existsSync(entry))
  .map(({ name, entry }) => ({ name, entry, site: devSite(fileURLToPath(entry)) }));

function index(): string {
  const cards = examples.map(({ name, entry }) => {
    // An example says what it is, and its controls, in the comment that it starts with.
    const about = /^(\/\/ .*\n)*/.exec(readFileSync(entry, "utf8"))?.[0].replaceAll("// ", "") ?? "";
    return `<a href="${name}/"><img src="${name}.png" alt=""><h2>${name}</h2><p>${escapeHtml(about)}</p></a>`;
  });
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>holm examples</title>
<link rel="icon" href="data:,">
<style>
body { margin: 0 auto; padding: 32px 20px; max-width: 1100px; font: 16px/1.5 system-ui, sans-serif; color: #dfe3f5; background: #12142a }
h1 { margin: 0; font-size: 44px } h2 { margin: 12px 16px 0; font-size: 20px } p { margin: 4px 0 24px; color: #9aa3d0 }
main { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(300px, 100%), 1fr)); gap: 24px }
a { color: inherit; text-decoration: none; background: #1d2040; border-radius: 12px; overflow: hidden }
a:hover, a:focus-visible { outline: 2px solid #56b8ff } a p { margin: 4px 16px 16px; font-size: 14px }
img { display: block; width: 100%; aspect-ratio: 16 / 10; object-fit: cover; background: #000 }
</style>
<h1>holm</h1>
<p>Each example is a folder of examples/, and reloads when you change it. F2 in a game shows the debug overlay.</p>
<main>${cards.join("\n")}</main>
</html>`;
}

const { url } = await serveLocally(
  async (path, request, response) => {
    const [, first, rest] = /^([^/.]*)(.*)$/s.exec(path) ?? [];
    const example = examples.find(({ name }) => name === first);
    if (path === "") send(response, "index.html", index());
    else if (example && rest.startsWith("/")) await example.site(rest.slice(1), request, response);
    else if (example && rest === "") response.writeHead(302, { location: `/${first}/` }).end();
    else if (example && rest === ".png") {
      const simulation = await simulate((await import(example.entry.href)).default, { ticks: THUMBNAIL_TICKS });
      send(response, path, encodePng(simulation.frame()));
    } else send(response, "error.txt", "Not found.", 404);
  },
  Number(process.env.PORT ?? 4656),
);
console.log(`The examples are at ${url}`);
