// Loads what a document needs before it can be drawn: its pictures, and the font if it has text. This is the only place
// where an SVG file causes anything to be read.

import { HolmError, messageOf } from "../error/holm-error.ts";
import { decodeRaster } from "../picture/codecs/detect.ts";
import type { Picture } from "../picture/picture.ts";
import { MAX_PIXELS } from "../picture/size-limit.ts";
import { bytesOfDataUrl } from "../text-file/data-url.ts";
import { type Budget, pastLimit } from "./budget.ts";
import { svgBytes } from "./codec.ts";
import { SvgDocument } from "./document/document.ts";
import type { SvgElement } from "./document/element.ts";
import type { SvgRequest } from "./options.ts";
import type { outlineOf } from "./tree/glyphs.ts";

const MAX_FILES = 1024;
/** How many SVG files may be inside one another. It also ends a file that shows itself. */
const MAX_FILE_DEPTH = 4;

export interface Resources {
  /** What each `<image>` shows. One that is left out has no entry. */
  readonly images: ReadonlyMap<SvgElement, Image>;
  /** It is `null` for a document with no text. */
  readonly outlineOf: typeof outlineOf | null;
}

export type Image = Picture | { readonly document: SvgDocument; readonly resources: Resources };

export class ResourceLoader {
  readonly #request: SvgRequest;
  readonly #budget: Budget;
  /** The pictures so far, by their data URL or their path from the outermost file's folder. */
  readonly #loaded = new Map<string, Image>();
  #pixelsLeft: number;

  constructor(request: SvgRequest, budget: Budget) {
    this.#request = request;
    this.#budget = budget;
    this.#pixelsLeft = request.maxPixels ?? MAX_PIXELS;
  }

  /** `folder` is the document's folder from the outermost one's, with its last slash, or `null` if it is a data URL. */
  async load(document: SvgDocument, folder: string | null = "", depth = 1): Promise<Resources> {
    const images = new Map<SvgElement, Image>();
    for (const element of document.elements) {
      const image = element.name === "image" && (await this.#imageOf(element, folder, depth));
      if (image) images.set(element, image);
    }
    const hasText = document.elements.some(({ name }) => name === "text");
    return { images, outlineOf: hasText ? (await import("./tree/glyphs.ts")).outlineOf : null };
  }

  async #imageOf(element: SvgElement, folder: string | null, depth: number): Promise<Image | null> {
    const href = element.attribute("href")?.trim();
    if (!href) return null;
    if (/^data:/i.test(href)) return this.#open(element, href, null, depth, () => embeddedBytes(href));
    const { load } = this.#request;
    const inside = pathInsideFolder(href);
    if (inside === null) {
      element.warn("a picture outside its own folder", "It is left out. Embed it, or put it beside the file.");
    } else if (folder === null || !load) {
      element.warn("a linked picture, but has no folder", "It is left out. Embed it, or load the file by its path.");
    } else {
      const path = folder + inside;
      return this.#open(element, path, path.slice(0, path.lastIndexOf("/") + 1), depth, () => load(path));
    }
    return null;
  }

  async #open(
    element: SvgElement,
    key: string,
    folder: string | null,
    depth: number,
    read: () => Uint8Array | Promise<Uint8Array>,
  ): Promise<Image> {
    const known = this.#loaded.get(key);
    if (known) return known;
    const { factor } = this.#budget;
    if (this.#loaded.size >= MAX_FILES * factor) {
      throw pastLimit(`has more than ${MAX_FILES * factor} pictures, at ${element.place}`);
    }
    try {
      const name = folder === null ? element.document.name : key;
      const image = await this.#decode(await read(), name, folder, depth);
      this.#loaded.set(key, image);
      return image;
    } catch (error) {
      if (!(error instanceof HolmError)) throw error;
      const message = `In ${element.place}${folder === null ? "" : `, "${key}"`}: ${error.message}`;
      throw new HolmError(error.code, message, { cause: error.cause });
    }
  }

  async #decode(file: Uint8Array, name: string | undefined, folder: string | null, depth: number): Promise<Image> {
    const xml = await svgBytes(file, this.#budget.factor);
    if (!xml) {
      const picture = await decodeRaster(file, { maxPixels: this.#pixelsLeft });
      this.#pixelsLeft -= picture.width * picture.height;
      return picture;
    }
    if (depth >= MAX_FILE_DEPTH) {
      const cure = "Check that no file shows itself.";
      throw new HolmError("too-large", `More than ${MAX_FILE_DEPTH} SVG files are inside one another. ${cure}`);
    }
    const document = new SvgDocument(xml, name, this.#budget);
    return { document, resources: await this.load(document, folder, depth + 1) };
  }
}

function embeddedBytes(url: string): Uint8Array {
  try {
    return bytesOfDataUrl(url) ?? new Uint8Array();
  } catch (cause) {
    throw new HolmError("corrupt-picture", `Its data URL is damaged: ${messageOf(cause)}`, { cause });
  }
}

/** Returns the path that a URL reference names, or `null` unless it plainly stays in the folder or goes down from it. */
function pathInsideFolder(href: string): string | null {
  let path = href.replace(/[?#].*/s, "");
  try {
    path = decodeURIComponent(path);
  } catch {
    // A bare % is part of the name.
  }
  // A URL parser drops tabs and line ends, trims spaces, and takes "C|" for a drive. Windows ignores a name's last spaces.
  if (/[\p{Cc}:|]/u.test(path)) return null;
  const names = path.split(/[\\/]/).filter((name) => name !== ".");
  return names.length === 0 || names.some((name) => /^[\s.]*$/.test(name)) ? null : names.join("/");
}
