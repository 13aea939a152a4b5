// Serves the gallery: every example as `holm dev` would, inside a page that shows its controls and its source.

import { serveLocally } from "../../src/cli/local-server.ts";
import { gallerySite } from "./site.ts";

const { url } = await serveLocally(await gallerySite(), Number(process.env.PORT ?? 4656));
console.log(`The examples are at ${url}`);
