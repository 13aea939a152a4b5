// Makes a site play offline. Each build has a worker and a cache of its own, and a browser keeps an open page with the
// worker that it started with. So a page gets all of its files from one build, however long it stays open.

import { PAGE_FILE } from "./own-page.ts";
import { hashOf, type SiteFiles } from "./write-site.ts";

export const WORKER_FILE = "holm-offline.js";

/**
 * Shown for a moment in place of the game while a newer build is waiting. It asks that build to take over, and reloads.
 * It loads no file, since Chromium puts off a takeover for as long as half a minute if the old worker gets a request.
 */
const HANDOVER_PAGE = `<!doctype html><link rel="icon" href="data:,"><style>html { background: #000 }</style>
<script type="module">
const reload = () => location.reload();
setTimeout(reload, 4000);
navigator.serviceWorker.oncontrollerchange = reload;
const { port1, port2 } = new MessageChannel();
port1.onmessage = ({ data: willTakeOver }) => willTakeOver || reload();
const { waiting } = await navigator.serviceWorker.getRegistration();
if (waiting) waiting.postMessage("take over", [port2]);
else reload();
</script>`;

/** The worker's code. It follows the definitions of BUILD, of FILES, which maps each path to its hash, and of MISSING. */
const WORKER = String.raw`
const PAGE = "${PAGE_FILE}";
const { scope } = registration;
// All sites of an origin share its caches. A URL has no spaces, so no other folder's names start like this.
const PREFIX = "holm " + scope + " ";
const CACHE = PREFIX + BUILD;

const urlOf = (path) => scope + path.split("/").map(encodeURIComponent).join("/");
const keyOf = (path) => urlOf(path) + "?" + encodeURIComponent(FILES.get(path));
const missingUrls = new Set(MISSING.map((path) => decodeURIComponent(new URL(urlOf(path)).href)));
const ownCaches = async () => (await caches.keys()).filter((name) => name.startsWith(PREFIX));

// Fails unless the server has this build's file, which it may not while another build is being uploaded.
async function download(path) {
  // Hosts add scripts of their own to pages, so a page is not checked by its hash.
  const integrity = path.endsWith(".html") ? "" : FILES.get(path);
  const response = await fetch(urlOf(path), { cache: "reload", integrity });
  const body = await response.blob();
  if (!response.ok || (path === PAGE && !(await body.text()).includes(BUILD)))
    throw new Error(path + " on the server is missing, or is from another build.");
  // A new response, since one that was redirected cannot answer a navigation.
  return new Response(body, { headers: response.headers });
}

async function install() {
  const [cache, names, paths] = [await caches.open(CACHE), await ownCaches(), [...FILES.keys()]];
  const work = async () => {
    for (let path = paths.pop(); path !== undefined; path = paths.pop()) {
      let kept;
      for (const cacheName of names) kept ??= await caches.match(keyOf(path), { cacheName, ignoreVary: true });
      await cache.put(keyOf(path), kept ?? (await download(path)));
    }
  };
  await Promise.all([work(), work(), work(), work()]);
}

async function activate() {
  // Names are in the order of their creation. A later one belongs to a build that is still installing.
  const names = await ownCaches();
  for (const name of names.slice(0, Math.max(names.indexOf(CACHE), 0))) await caches.delete(name);
  await clients.claim();
}

async function answer(path, range) {
  const cache = await caches.open(CACHE);
  let response = await cache.match(keyOf(path), { ignoreVary: true });
  if (!response) {
    // Something has cleared the cache. If the server has moved on to another build, only a fresh start can help.
    try {
      response = await download(path);
    } catch (error) {
      if (path !== PAGE) throw error;
      const page = await fetch(scope, { cache: "reload" });
      await registration.unregister();
      return page;
    }
    await cache.put(keyOf(path), response.clone()).catch(() => {});
  }
  // Safari plays an <audio> or a <video> only from a server that answers ranges.
  const [, first, last] = /^bytes=(\d+)-(\d*)$/.exec(range ?? "") ?? [];
  if (!first) return response;
  const body = await response.blob();
  const end = Math.min(last ? Number(last) + 1 : Infinity, body.size);
  if (Number(first) >= end) return new Response(null, { status: 416 });
  const headers = { "content-type": body.type, "content-range": "bytes " + first + "-" + (end - 1) + "/" + body.size };
  return new Response(body.slice(Number(first), end), { status: 206, headers });
}

function isMissing(url) {
  try {
    return missingUrls.has(decodeURIComponent(url));
  } catch {
    return false; // The address has a stray percent sign, so it is none of the build's.
  }
}

// The handover page asks whether this worker will take over. It will if no other page is open.
async function takeOver({ source, ports }) {
  let isAlone = false;
  // A page that has just been closed or reloaded may still be listed for a moment.
  for (let tries = 0; !isAlone && tries < 5; tries++) {
    if (tries > 0) await new Promise((resolve) => setTimeout(resolve, 100));
    const pages = await clients.matchAll({ includeUncontrolled: true });
    isAlone = pages.every(({ id, url }) => id === source.id || !url.startsWith(scope));
  }
  ports[0].postMessage(isAlone);
  if (isAlone) skipWaiting();
}

// The handover page reloads whatever the answer is, and must then get the game.
let wasHandover = false;

addEventListener("install", (event) => event.waitUntil(install()));
addEventListener("activate", (event) => event.waitUntil(activate()));
addEventListener("message", (event) => event.data === "take over" && event.waitUntil(takeOver(event)));
addEventListener("fetch", (event) => {
  const { url, method, mode, headers } = event.request;
  if (method !== "GET") return;
  const path = url.startsWith(scope) && (decodeURIComponent(url.slice(scope.length).replace(/[?#].*/, "")) || PAGE);
  if (path === PAGE && mode === "navigate") {
    wasHandover = !wasHandover && registration.waiting !== null;
    const page = ${JSON.stringify(HANDOVER_PAGE)};
    if (wasHandover) return event.respondWith(new Response(page, { headers: { "content-type": "text/html" } }));
  }
  if (FILES.has(path)) event.respondWith(answer(path, headers.get("range")));
  // A game looks elsewhere for a file with a stale path only once it is told that the file is not there.
  else if (isMissing(url)) event.respondWith(new Response(null, { status: 404 }));
});
`;

/** The script with which a page installs the worker, and looks for a newer one. */
function installerFor(build: string): string {
  return `<script type="module" data-build="${build}">
const url = new URL("${WORKER_FILE}", location.href).href;
let workers;
try {
  // It is missing on plain http, and throws in a sandboxed frame.
  workers = navigator.serviceWorker;
} catch {}
// A page that opens just as a newer build takes over must not go on with that build's files.
if (workers?.controller?.scriptURL === url) workers.addEventListener("controllerchange", () => location.reload());
workers?.register(url).then((registration) => registration.update().catch(async () => {
  // A browser keeps a worker whose file has gone, and would never show a build that was made without --offline.
  const response = await fetch(url, { cache: "no-store" }).catch(() => null);
  if (response?.status === 404) await registration.unregister();
}), (error) => console.warn("The game will not play offline. " + error));
</script>
`;
}

/**
 * Adds a worker that keeps all of a site's files, and replaces its page with what `pageWith` makes of a script for its head.
 * `missing` has the paths that the game asks for in vain as it loads, which the worker answers as a server would.
 */
export function addServiceWorker(
  files: SiteFiles,
  missing: Iterable<string>,
  pageWith: (head: string) => string,
): void {
  const worker = `const MISSING = ${JSON.stringify([...missing].sort())};${WORKER}`;
  const hashes = (): string[][] =>
    [...files.keys()]
      .sort()
      .map((path) => [path, `sha256-${Buffer.from(hashOf(files.get(path) ?? ""), "hex").toString("base64")}`]);
  const build = hashOf(JSON.stringify(hashes()) + worker + installerFor("")).slice(0, 16);
  files.set(PAGE_FILE, pageWith(installerFor(build)));
  files.set(WORKER_FILE, `const BUILD = "${build}";\nconst FILES = new Map(${JSON.stringify(hashes())});\n${worker}`);
}
