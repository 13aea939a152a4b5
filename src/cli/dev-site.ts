import { readFileSync, realpathSync, statSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { SourceMap } from "node:module";
import { basename, dirname, isAbsolute, join, relative, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { messageOf } from "../error/holm-error.ts";
import { nearestPath } from "../platform/node/files.ts";
import { bundleForPage } from "./bundle.ts";
import { HOLM_CODE } from "./failure.ts";
import { type Site, send } from "./local-server.ts";
import { gamePage } from "./page.ts";

const WATCH_EVERY_MS = 200;

// It stands apart from the bundle, so that it also works when that does not compile, or throws as it loads.
const WATCHER = `<script type="module">
new EventSource("holm-changes").onmessage = () => location.reload();
window.holmShow = async (error) => {
  const panel = document.createElement("pre");
  panel.setAttribute("role", "alert");
  panel.style.cssText = "position:fixed;inset:0;margin:0;padding:24px;overflow:auto;white-space:pre-wrap;font:14px/1.5 ui-monospace,monospace;color:#ffd9d9;background:#2a0d12ee";
  const places = await fetch("holm-places", { method: "POST", body: error?.stack ?? "" }).then((answer) => answer.text(), () => "");
  panel.textContent = error + "\\n" + places;
  for (const old of document.querySelectorAll("pre[role=alert]")) old.remove();
  document.body.append(panel);
};
addEventListener("error", (event) => holmShow(event.error ?? event.message));
addEventListener("unhandledrejection", (event) => holmShow(event.reason));
</script>
`;

/** A game as a site that is compiled afresh for each visit, and tells its pages when a file that they used changes. */
export function devSite(entry: string): Site {
  const folder = dirname(entry);
  let compiled = new Map<string, string>();
  /** Each file that a page has used or missed, as it was then. */
  const seen = new Map<string, string>();
  const watch = (file: string): void => void seen.set(file, stampOf(file));

  async function compile(): Promise<void> {
    for (const file of [entry, ...seen.keys()]) watch(file);
    try {
      const { outputFiles, metafile } = await bundleForPage(entry, "platform/browser/dev/start", { sourcemap: true });
      compiled = new Map(outputFiles.map((file) => [basename(file.path), file.text]));
      const inputs = Object.keys(metafile.inputs).map((input) => resolve(folder, input));
      for (const file of inputs) if (!file.startsWith(HOLM_CODE) && !file.includes("node_modules")) watch(file);
    } catch (error) {
      console.error(messageOf(error));
      compiled = new Map([["holm-game.js", `holmShow(${JSON.stringify(messageOf(error))});`]]);
      // The mistake may be in a file that has never compiled, or be that a file is missing.
      for (const [, file] of messageOf(error).matchAll(/^(.+?):\d+:\d+: /gm)) {
        watch(resolve(file));
        watch(dirname(resolve(file)));
      }
    }
  }

  function tellOfChanges(request: IncomingMessage, response: ServerResponse): void {
    response.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-store" }).flushHeaders();
    const known = new Map<string, string>();
    // Polling a few files works alike on every system, in containers, and with editors that save by renaming.
    const timer = setInterval(() => {
      for (const [file, stamp] of seen) if (!known.has(file)) known.set(file, stamp);
      if (![...known].some(([file, stamp]) => stampOf(file) !== stamp)) return;
      clearInterval(timer);
      response.write("data: changed\n\n");
    }, WATCH_EVERY_MS);
    request.on("close", () => clearInterval(timer));
  }

  /** The frames of a browser's stack that are in the game's own files, by their places there. */
  function placesOf(stack: string): string {
    const places = [...stack.matchAll(/(holm-[\w-]+\.js):(\d+):(\d+)/g)].flatMap(([, file, line, column]) => {
      const map = compiled.get(`${file}.map`);
      const found = map && new SourceMap(JSON.parse(map)).findEntry(Number(line) - 1, Number(column) - 1);
      if (!found || !("originalLine" in found)) return [];
      const source = resolve(folder, decodeURIComponent(found.originalSource));
      if (source.startsWith(HOLM_CODE) || source.includes("node_modules") || source.endsWith("<stdin>")) return [];
      return [`    at ${relative(folder, source)}:${found.originalLine + 1}:${found.originalColumn + 1}`];
    });
    return places.join("\n");
  }

  function sendFile(path: string, response: ServerResponse): void {
    const file = join(folder, path);
    if (isServed(folder, file)) watch(file);
    const real = stampOf(file) ? realpathSync(file) : null;
    if (real && isServed(folder, file) && isServed(folder, real) && statSync(real).isFile()) {
      send(response, file, readFileSync(real));
      return;
    }
    const near = real ? null : nearestPath(file);
    if (near && isServed(folder, near)) {
      response.setHeader("holm-hint", encodeURIComponent(`Did you mean ${relative(folder, near)}?`));
    }
    send(response, "error.txt", "Not found.", 404);
  }

  return async (path, request, response) => {
    const code = compiled.get(path);
    if (path === "") {
      await compile();
      send(response, "index.html", gamePage(basename(folder), WATCHER));
    } else if (path === "holm-changes") tellOfChanges(request, response);
    else if (path === "holm-places") send(response, "places.txt", placesOf(await text(request)));
    else if (code !== undefined) send(response, path, code);
    else sendFile(path, response);
  };
}

/** Only what is inside the game's folder is served, and nothing hidden there, such as .env or .git. */
function isServed(folder: string, file: string): boolean {
  const inside = relative(folder, file);
  return !isAbsolute(inside) && !inside.split(/[\\/]/).some((name) => name.startsWith("."));
}

/** Changes when the file does. It is empty if there is no such file. */
function stampOf(file: string): string {
  try {
    const { mtimeMs, size } = statSync(file);
    return `${mtimeMs} ${size}`;
  } catch {
    return "";
  }
}
