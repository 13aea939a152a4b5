// `holm build` loads a game in Node to learn its title and assets. These stand in for a page while it does, so that a
// game which reads `location` or `matchMedia` as it loads can still be built. The built game sees the real ones.

import { sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { ReadFile } from "../assets/asset-file.ts";

/** Globals of which any use is accepted and does nothing. */
const INERT = [
  ...["addEventListener", "removeEventListener", "requestAnimationFrame", "history", "customElements", "FontFace"],
  ...["Audio", "AudioContext", "HTMLElement", "Image", "OffscreenCanvas", "ResizeObserver", "WebSocket", "Worker"],
];

/** Ends a loop such as `while (element.firstChild)`, which an inert object would keep going for ever. */
const MAX_DEPTH_OR_READS = 10_000;

/** An object that can be called, constructed or asked for any property, and gives another of its kind. */
function inert(known: Record<string, unknown> = {}, depth = 0): object {
  let reads = 0;
  const another = (): object => {
    if (depth + ++reads > MAX_DEPTH_OR_READS) throw new Error("This loop waits for something that only a page has.");
    return inert({}, depth + 1);
  };
  return new Proxy(Object, {
    get(target, name) {
      if (name === Symbol.toPrimitive) return () => "";
      if (name === "prototype") return target.prototype;
      // With a `then`, awaiting it would never end.
      if (typeof name === "symbol" || name === "then") return undefined;
      return Object.hasOwn(known, name) ? known[name] : another();
    },
    set: () => true,
    apply: another,
    construct: another,
  });
}

/** A desktop browser's page in the game's folder, with no query, no stored data and no media query that matches. */
function standIns(folder: string, readFile: ReadFile): Record<string, unknown> {
  const page = pathToFileURL(folder + sep);
  const storage = inert({ getItem: () => null, key: () => null, length: 0 });
  const realFetch = fetch;
  return {
    ...Object.fromEntries(INERT.map((name) => [name, inert()])),
    window: globalThis,
    self: globalThis,
    location: page,
    document: inert({ baseURI: page.href, URL: page.href, location: page, cookie: "", referrer: "" }),
    navigator: inert({ language: "en", languages: ["en"], userAgent: "", platform: "", maxTouchPoints: 0 }),
    matchMedia: (media: string) => inert({ media, matches: false }),
    localStorage: storage,
    sessionStorage: storage,
    screen: inert({ width: 1280, height: 720, availWidth: 1280, availHeight: 720 }),
    innerWidth: 1280,
    innerHeight: 720,
    devicePixelRatio: 1,
    async fetch(input: string | URL | Request, init?: RequestInit): Promise<Response> {
      const url = new URL(input instanceof Request ? input.url : input, page);
      return url.protocol === "file:" ? new Response((await readFile(url)).slice()) : realFetch(input, init);
    },
  };
}

/** Runs `load` with stand-ins for the globals of a page in `folder`, and adds the name of each that it reads to `used`. */
export async function withPageGlobals<Result>(
  folder: string,
  readFile: ReadFile,
  used: Set<string>,
  load: () => Promise<Result>,
): Promise<Result> {
  const values = standIns(folder, readFile);
  const before = Object.keys(values).map((name) => [name, Object.getOwnPropertyDescriptor(globalThis, name)] as const);
  for (const name of Object.keys(values)) {
    Object.defineProperty(globalThis, name, {
      configurable: true,
      get() {
        used.add(name);
        return values[name];
      },
      set(value) {
        values[name] = value;
      },
    });
  }
  try {
    return await load();
  } finally {
    // The decoders that then read the assets must not take Node for a page.
    for (const [name, descriptor] of before) {
      if (descriptor) Object.defineProperty(globalThis, name, descriptor);
      else Reflect.deleteProperty(globalThis, name);
    }
  }
}
