import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { devSite } from "../../src/cli/dev-site.ts";
import { type RequestHandler, send } from "../../src/cli/local-server.ts";
import { Example } from "./example.ts";
import { examplePage, indexPage } from "./pages.ts";

/** NAME.html is an example's page, NAME.png its thumbnail, and NAME/ the game itself. */
export async function gallerySite(): Promise<RequestHandler> {
  const examples = await Example.all();
  const games = examples.map(({ entry }) => devSite(fileURLToPath(entry)));
  return async (path, request, response) => {
    const [, first, rest] = /^([^/.]*)(.*)$/s.exec(path) ?? [];
    const index = examples.findIndex(({ name }) => name === first);
    const example = examples[index];
    if (path === "") send(response, "index.html", indexPage(examples));
    else if (path === "style.css") send(response, path, readFileSync(new URL(path, import.meta.url)));
    else if (example && rest.startsWith("/")) await games[index](rest.slice(1), request, response);
    else if (example && rest === "") response.writeHead(302, { location: `/${first}.html` }).end();
    else if (example && rest === ".html") send(response, path, examplePage(example));
    else if (example && rest === ".png") send(response, path, await example.thumbnail());
    else send(response, "error.txt", "Not found.", 404);
  };
}
