import type { HolmError } from "../error/holm-error.ts";
import type { Asset } from "./asset.ts";
import { type PathRules, type ReadFile, resolvePath } from "./asset-file.ts";
import { DownloadCache } from "./download-cache.ts";
import { loadAssets } from "./load-assets.ts";

interface StoreOptions extends PathRules {
  readonly sources: ReadonlyMap<string, Asset<unknown>>;
  /** The run's loaded assets. The store adds and deletes those that are named in `sources`. */
  readonly loaded: Record<string, unknown>;
  readonly root: string | URL;
  readonly read: ReadFile;
  readonly cacheLimit: number;
  isWanted(name: string): boolean;
}

/** Loads assets on demand while a game runs, and holds each for as long as it is wanted. */
export class LaterStore {
  /** The assets whose last attempt failed. One stays here while it is tried again. */
  readonly failures = new Map<string, HolmError>();
  readonly loading = new Set<string>();
  readonly requested: Set<string>;
  readonly #options: StoreOptions;
  readonly #cache: DownloadCache;

  constructor(options: StoreOptions) {
    this.#options = options;
    this.requested = new Set(Object.keys(options.loaded));
    this.#cache = new DownloadCache(options.read, options.cacheLimit, this);
  }

  has(name: string): boolean {
    return Object.hasOwn(this.#options.loaded, name);
  }

  /** Loads an asset, unless it is loaded or on its way. It never rejects: an error goes to `failures`. */
  async load(name: string): Promise<void> {
    const { sources, loaded, root, redirect, run, isForSite, isWanted } = this.#options;
    const source = sources.get(name);
    if (!source || this.has(name) || this.loading.has(name)) return;
    this.loading.add(name);
    this.requested.add(name);
    // After a failure, the caller chooses when to try again.
    const retry = !this.failures.has(name);
    const files: URL[] = [];
    const read: ReadFile = (url) => {
      files.push(url);
      return this.#cache.read(url, retry);
    };
    try {
      const assets = await loadAssets({ [name]: source }, root, read, { redirect, run, isForSite });
      this.failures.delete(name);
      if (isWanted(name)) loaded[name] = assets[name];
    } catch (error) {
      this.failures.set(name, error as HolmError); // `loadAssets` throws nothing else.
      // One of them may be damaged, and be whole the next time.
      for (const url of files) this.#cache.forget(url);
    }
    this.loading.delete(name);
    this.#cache.resume();
  }

  releaseUnwanted(): void {
    const { sources, loaded, isWanted } = this.#options;
    for (const name of sources.keys()) if (this.has(name) && !isWanted(name)) delete loaded[name];
  }

  /** Starts to download every asset's files in the background. */
  fetchAhead(): void {
    const { sources, root } = this.#options;
    const urls = [...sources].flatMap(([name, { path }]): [string, URL][] => {
      try {
        return [[name, resolvePath(path, root)]];
      } catch {
        return []; // A bad path is reported if a scene needs the asset.
      }
    });
    this.#cache.fetchAhead(urls, this.#options);
  }

  close(): void {
    this.#cache.close();
  }
}
