import type { PathRules, ReadFile } from "./asset-file.ts";
import { referencedFiles } from "./referenced-files.ts";

/** What the cache needs to know of the assets that it downloads for. */
interface Demand {
  /** The names of the assets that are being loaded now. */
  readonly loading: ReadonlySet<string>;
  /** The names of the assets that have been loaded before, or are now. */
  readonly requested: ReadonlySet<string>;
}

/**
 * Holds files that are not decoded: those fetched ahead and, while there is room, those that have been read. Fetching
 * ahead pauses while the unread files fill the limit, so the cache exceeds it by one file at most.
 */
export class DownloadCache {
  readonly #read: ReadFile;
  readonly #limit: number;
  readonly #demand: Demand;
  /** Files by URL. They move from the first map to the second, which is in order of use. */
  readonly #unread = new Map<string, Uint8Array>();
  readonly #used = new Map<string, Uint8Array>();
  readonly #downloads = new Map<string, Promise<Uint8Array>>();
  readonly #closing = new AbortController();
  #ahead: { asset: string; href: string; stop: AbortController; bytes: Promise<Uint8Array | null> } | null = null;
  #wake: (() => void) | null = null;

  constructor(read: ReadFile, limit: number, demand: Demand) {
    this.#read = read;
    this.#limit = limit;
    this.#demand = demand;
  }

  /** Reads a file that an asset needs now. The bytes are the caller's own. */
  async read(url: URL, retry: boolean): Promise<Uint8Array> {
    const { href } = url;
    const early = this.#ahead?.href === href ? await this.#ahead.bytes : null;
    const bytes = early ?? this.#cached(href) ?? (await this.#download(url, retry));
    this.forget(url);
    this.#used.set(href, bytes);
    this.#evict();
    return bytes.slice();
  }

  forget({ href }: URL): void {
    this.#unread.delete(href);
    this.#used.delete(href);
  }

  /** Downloads the files of these assets in order, one at a time, whenever no asset is being loaded. */
  async fetchAhead(assets: Iterable<[name: string, url: URL]>, rules: PathRules): Promise<void> {
    for (const [name, url] of assets) {
      // For each file, the places where it may be.
      const files = new Map([[url.href, [url]]]);
      for (const places of files.values()) {
        for (const file of places) {
          const bytes = await this.#fetchFileAhead(name, file);
          if (!bytes) continue;
          for (const other of referencedFiles(file, bytes, rules)) files.set(other[0].href, other);
          break;
        }
      }
    }
  }

  /** Call this when an asset has stopped loading, so that fetching ahead can go on. */
  resume(): void {
    this.#wake?.();
  }

  /** Aborts every download, and empties the cache. */
  close(): void {
    this.#closing.abort();
    this.#ahead?.stop.abort();
    this.#unread.clear();
    this.#used.clear();
  }

  #cached(href: string): Uint8Array | undefined {
    return this.#unread.get(href) ?? this.#used.get(href);
  }

  #download(url: URL, retry: boolean): Promise<Uint8Array> {
    if (this.#ahead && !this.#demand.loading.has(this.#ahead.asset)) this.#ahead.stop.abort();
    const download =
      this.#downloads.get(url.href) ??
      this.#read(url, { signal: this.#closing.signal, retry }).finally(() => this.#downloads.delete(url.href));
    this.#downloads.set(url.href, download);
    return download;
  }

  /** Gives `null` for a file that failed, which is reported only if a scene needs it, or that is no longer wanted. */
  async #fetchFileAhead(asset: string, url: URL): Promise<Uint8Array | null> {
    const { href } = url;
    while (!this.#closing.signal.aborted && !this.#demand.requested.has(asset)) {
      const cached = this.#cached(href);
      if (cached) return cached;
      if (this.#demand.loading.size > 0 || sizeOf(this.#unread) >= this.#limit) {
        await new Promise<void>((resolve) => (this.#wake = resolve));
        continue;
      }
      const stop = new AbortController();
      const download = this.#read(url, { signal: stop.signal, retry: false }).catch(() => null);
      this.#ahead = { asset, href, stop, bytes: download };
      const bytes = await download;
      this.#ahead = null;
      if (bytes && !this.#closing.signal.aborted) this.#unread.set(href, bytes);
      this.#evict();
      if (bytes || !stop.signal.aborted) return bytes;
    }
    return null;
  }

  #evict(): void {
    let size = sizeOf(this.#unread) + sizeOf(this.#used);
    for (const [href, bytes] of this.#used) {
      if (size <= this.#limit) return;
      this.#used.delete(href);
      size -= bytes.length;
    }
  }
}

function sizeOf(files: ReadonlyMap<string, Uint8Array>): number {
  let size = 0;
  for (const bytes of files.values()) size += bytes.length;
  return size;
}
