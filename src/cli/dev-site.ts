import { statSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { SourceMap } from "node:module";
import { basename, dirname, join, relative, resolve } from "node:path";
import { messageOf } from "../error/holm-error.ts";
import type { DevMatch } from "../platform/browser/dev/start.ts";
import { compileForPage } from "./compile-game.ts";
import { gameFolderHandler } from "./dev-files.ts";
import { recordingKeeper } from "./dev-recordings.ts";
import { HOLM_CODE } from "./holm-package.ts";
import { type RequestHandler, receive, send } from "./local-server.ts";
import { findIcon, ICON_FILES, PAGE_FILE, readOwnPage } from "./own-page.ts";
import { GAME_SCRIPT, GAME_STYLES, gamePage } from "./page.ts";
import { bundleForPage, devStarter } from "./page-bundle.ts";

const WATCH_EVERY_MS = 200;
const MAX_STACK_BYTES = 2 ** 20;
const RECORDINGS = "holm-recordings/";

// Reloads the page, carries its recording across, and shows errors. It is not in the bundle, so it also works when that
// fails to compile or to load.
const DEV_SCRIPT = `<script type="module">
// Only an edit leaves the recording's path behind, so any other reload starts afresh.
let carriedPath = null;
try {
  carriedPath = sessionStorage.getItem("holm-recording");
  sessionStorage.removeItem("holm-recording");
} catch {}
// A page on another device is not a secure context, and so has no crypto.randomUUID.
const path = carriedPath ?? "${RECORDINGS}" + crypto.getRandomValues(new Uint32Array(4)).join("-");
window.holmReload = {
  carried: async () => carriedPath && JSON.parse((await (await fetch(path)).text()) || "null"),
};
new EventSource("holm-changes").onmessage = async ({ target }) => {
  target.close();
  try {
    const answer = holmReload.leave && (await fetch(path, { method: "PUT", body: JSON.stringify(holmReload.leave()) }));
    if (answer && !answer.ok) throw await answer.text();
    sessionStorage.setItem("holm-recording", path);
  } catch (error) {
    console.warn("The game starts afresh, since its recording could not be kept. " + error);
  }
  location.reload();
};
addEventListener("keydown", (event) => {
  if (event.code !== "F1" || !event.shiftKey) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  if (!event.repeat) location.reload();
}, { capture: true });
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

/** Serves a game, compiling it afresh for each visit, and reloads its pages when a file that they used changes. */
export function devSite(entry: string, match: DevMatch = {}): RequestHandler {
  const folder = dirname(entry);
  let compiled = new Map<string, Uint8Array>();
  /** Each file that a page has used or failed to find, with its version at that time. */
  const watched = new Map<string, string>();
  const watch = (file: string): void => void watched.set(file, versionOf(file));
  const sendFile = gameFolderHandler(folder, watch);
  const keepRecording = recordingKeeper();

  let lastWarning = "";
  const warnOnce = (warning: string): void => {
    if (warning !== lastWarning) console.warn(warning);
    lastWarning = warning;
  };

  async function compile(): Promise<void> {
    for (const file of [entry, ...watched.keys()]) watch(file);
    try {
      const { files, sources } = await bundleForPage(
        entry,
        await compileForPage(entry, "development"),
        devStarter(entry, match),
      );
      compiled = files;
      for (const file of sources) if (!file.startsWith(HOLM_CODE) && !file.includes("node_modules")) watch(file);
    } catch (error) {
      showInstead(error);
      // The mistake may be in a file that has never compiled, or be that a file is missing.
      for (const [, file] of messageOf(error).matchAll(/^(.+?):\d+:\d+: /gm)) {
        watch(resolve(file));
        watch(dirname(resolve(file)));
      }
    }
  }

  async function page(): Promise<string> {
    for (const name of [PAGE_FILE, ...ICON_FILES]) watch(join(folder, name));
    await compile();
    const options = { hasStyles: compiled.has(GAME_STYLES), links: { icon: findIcon(folder) }, head: DEV_SCRIPT };
    try {
      return gamePage(basename(folder), { ...options, ownPage: readOwnPage(folder, warnOnce) });
    } catch (error) {
      showInstead(error);
      return gamePage(basename(folder), options);
    }
  }

  /** Replaces the game's script with one that shows an error. */
  function showInstead(error: unknown): void {
    console.error(messageOf(error));
    compiled = new Map([[GAME_SCRIPT, Buffer.from(`holmShow(${JSON.stringify(messageOf(error))});`)]]);
  }

  function streamChanges(request: IncomingMessage, response: ServerResponse): void {
    response.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-store" }).flushHeaders();
    const known = new Map<string, string>();
    // Polling a few files works alike on every system, in containers, and with editors that save by renaming.
    const timer = setInterval(() => {
      for (const [file, version] of watched) if (!known.has(file)) known.set(file, version);
      if (![...known].some(([file, version]) => versionOf(file) !== version)) return;
      clearInterval(timer);
      response.write("data: changed\n\n");
    }, WATCH_EVERY_MS);
    request.on("close", () => clearInterval(timer));
  }

  /** Maps a browser's stack trace back to the sources, and keeps only the frames in the game's own files. */
  function sourceFrames(stack: string): string {
    const places = [...stack.matchAll(/(holm-[\w-]+\.js):(\d+):(\d+)/g)].flatMap(([, file, line, column]) => {
      const map = compiled.get(`${file}.map`);
      const found =
        map && new SourceMap(JSON.parse(new TextDecoder().decode(map))).findEntry(Number(line) - 1, Number(column) - 1);
      if (!found || !("originalLine" in found)) return [];
      const source = resolve(folder, decodeURIComponent(found.originalSource));
      if (source.startsWith(HOLM_CODE) || source.includes("node_modules") || source.endsWith("<stdin>")) return [];
      return [`    at ${relative(folder, source)}:${found.originalLine + 1}:${found.originalColumn + 1}`];
    });
    return places.join("\n");
  }

  return async (path, request, response) => {
    const code = compiled.get(path);
    if (path === "" || path === PAGE_FILE) send(response, PAGE_FILE, await page());
    else if (path === "holm-changes") streamChanges(request, response);
    else if (path === "holm-places") {
      const stack = await receive(request, response, MAX_STACK_BYTES);
      if (stack) send(response, "places.txt", sourceFrames(`${stack}`));
    } else if (path.startsWith(RECORDINGS)) await keepRecording(path, request, response);
    else if (code !== undefined) send(response, path, code);
    else await sendFile(path, request, response);
  };
}

/** A string that changes whenever the file does. It is empty if there is no such file. */
function versionOf(file: string): string {
  try {
    const { mtimeMs, size } = statSync(file);
    return `${mtimeMs} ${size}`;
  } catch {
    return "";
  }
}
