import { HolmError } from "../../error/holm-error.ts";
import { warnOnce } from "../../error/warn.ts";
import { Rect } from "../../geometry/rect.ts";
import { Picture } from "../../picture/picture.ts";
import { ENDLESS_REACH } from "../../picture/size-limit.ts";
import { type AssetFile, ReadFailure } from "../asset-file.ts";
import { awaitAll } from "../await-all.ts";
import type { Fields } from "../fields.ts";
import { decodePictureFile } from "../pictures/decode.ts";
import { findFile } from "../stale-paths.ts";

/** Limits on reading a map or a world. */
export interface TiledMapOptions {
  /** The most cells to allow, over all the tile layers of the map, or of the world's levels. The default is 2^26. */
  maxCells?: number;
}

/** A file that could not be used. */
interface Fault {
  readonly error: HolmError;
  isNeeded: boolean;
}

/**
 * What the parts of one map or world share while it loads: the files that it names, the count of its cells, and its
 * faults. A named file that cannot be used gets an invisible stand-in, and stops the map only if it would be seen.
 */
export class MapLoading {
  readonly #file: AssetFile;
  readonly #maxCells: number;
  readonly #entry: "tiledMap" | "worldFile";
  readonly #loading = new Map<string, Promise<unknown>>();
  /** The faults by their messages, and by the pixel stores of their stand-ins, which every part of one shares. */
  readonly #faults = new Map<string, Fault>();
  readonly #standIns = new Map<object, Fault>();
  readonly #warnings = new Map<string, string>();
  #cells = 0;

  /** `entry` is the function by which a game gives options for this file. */
  constructor(file: AssetFile, { maxCells = 1 << 26 }: TiledMapOptions, entry: "tiledMap" | "worldFile") {
    this.#file = file;
    this.#maxCells = maxCells;
    this.#entry = entry;
  }

  /** Counts a block of cells before it is read, and throws if the count passes the limit. */
  countCells(width: number, height: number, where: Fields): void {
    // Even a thin block takes the memory of whole chunks.
    this.#cells += Math.max(width, 16) * Math.max(height, 16);
    if (this.#cells <= this.#maxCells) return;
    const cause = `the ${this.#entry === "tiledMap" ? "map" : "world"} has ${this.#cells} cells or more`;
    const cure = `Raise it with ${this.#entry}(path, { maxCells }).`;
    throw where.error(`${cause}, past the limit of ${this.#maxCells}. ${cure}`, "too-large");
  }

  /** Calls `load` the first time for each purpose and file, and returns the same result after that. */
  once<Thing>(purpose: string, file: AssetFile, load: () => Promise<Thing>): Promise<Thing> {
    const key = `${purpose} ${file.url}`;
    if (!this.#loading.has(key)) this.#loading.set(key, load());
    return this.#loading.get(key) as Promise<Thing>; // One purpose always makes one kind of thing.
  }

  /** Loads the picture that `file` names, or else returns a stand-in, which is endless. */
  async picture(file: AssetFile, path: string): Promise<Picture> {
    try {
      const image = await findFile(file, path);
      return await this.once("picture", image, () => decodePictureFile(image));
    } catch (error) {
      return this.standIn(error);
    }
  }

  /** Records that a file could not be used, and returns an endless stand-in. It throws `error` if that is no fault of the file. */
  standIn(error: unknown): Picture {
    // A game must not depend on whether a connection was lost.
    const isFault = error instanceof HolmError && !(error.cause instanceof ReadFailure) && error.code !== "bad-game";
    if (!isFault) throw error;
    const fault = this.#faults.get(error.message) ?? { error, isNeeded: false };
    const picture = blankPicture();
    this.#faults.set(error.message, fault);
    this.#standIns.set(picture.store, fault);
    return picture;
  }

  isStandIn(picture: Picture): boolean {
    return this.#standIns.has(picture.store);
  }

  /** Notes that a picture is seen, so that the map fails if it is a stand-in or a part of one. */
  need(picture: Picture): void {
    const fault = this.#standIns.get(picture.store);
    if (fault) fault.isNeeded = true;
  }

  /** Keeps the first warning on each topic, to give if the map loads. */
  warn(topic: string, message: string): void {
    if (!this.#warnings.has(topic)) this.#warnings.set(topic, message);
  }

  /** Throws one error for all the files that were needed and could not be used, or else gives the warnings. */
  async finish(): Promise<void> {
    // Files arrive in any order.
    const faults = [...this.#faults.keys()].sort().flatMap((message) => this.#faults.get(message) ?? []);
    await awaitAll(faults.flatMap(({ error, isNeeded }) => (isNeeded ? [Promise.reject(error)] : [])));
    for (const { error } of faults)
      this.warn(error.message, `${error.message} No visible layer needs it, so the map is loaded without it.`);
    const { url, source } = this.#file;
    for (const [topic, message] of this.#warnings) warnOnce(source.rules.run ?? source, `${url} ${topic}`, message);
  }
}

/** A transparent picture that takes no memory. It starts at (0, 0) and is as large as a picture can be. */
export function blankPicture(): Picture {
  return Picture.uniform("transparent").sub(new Rect(0, 0, ENDLESS_REACH, ENDLESS_REACH));
}

/** The top-left part of a blank picture, for a tile of this size. */
export function blankTile(blank: Picture, width: number, height: number): Picture {
  return blank.sub(new Rect(0, 0, Math.min(width, ENDLESS_REACH), Math.min(height, ENDLESS_REACH)));
}
