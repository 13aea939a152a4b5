import { HolmError, messageOf } from "../error/holm-error.ts";

/** Returns the bytes at a URL, or throws an error whose message gives the reason, such as "there is no such file". */
export type ReadFile = (url: URL, options?: ReadOptions) => Promise<Uint8Array>;

export interface ReadOptions {
  /** Aborts a download. */
  signal?: AbortSignal;
  /** Whether a download that fails is tried again a few times. The default is true. */
  retry?: boolean;
}

/** What a `ReadFile` throws for a file that may well exist, as when a connection is lost. Any other error means that it does not. */
export class ReadFailure extends Error {}

/** A game's `redirect` option. */
export type Redirect =
  Readonly<Record<string, string | URL>> | ((path: string, namedBy: string) => string | URL | undefined);

/** How the paths that files name are resolved. */
export interface PathRules {
  /** Where the game's own paths start. */
  readonly root?: string | URL;
  readonly redirect?: Redirect;
  /** Any object that lasts as long as the run. A stale path is reported once for it. */
  readonly run?: object;
  /** Whether the files are in a built site, or are being gathered for one. A site cannot follow an absolute path. */
  readonly isForSite?: boolean;
}

/** What all the files of one asset share. */
interface FileSource {
  readonly read: ReadFile;
  readonly rules: PathRules;
  /** The files that have been searched for, by URL, so that none is read twice. */
  readonly kept: Map<string, Promise<Uint8Array>>;
}

/** The file that an asset's `load` is given. It also gives access to the other files that this one refers to. */
export class AssetFile {
  /** The file's URL. */
  readonly url: URL;
  /** @internal */
  readonly source: FileSource;
  readonly #askedBy: AssetFile | null;

  /** @internal */
  constructor(url: URL, source: ReadFile | FileSource, askedBy: AssetFile | null = null) {
    this.url = url;
    this.source = typeof source === "function" ? { read: source, rules: {}, kept: new Map() } : source;
    this.#askedBy = askedBy;
  }

  /** The file's path or URL in readable form, for messages. */
  get name(): string {
    const { protocol, pathname, href } = this.url;
    if (protocol === "data:") return "a data URL";
    const name = protocol === "file:" ? pathname.replace(/^\/(?=\w:)/, "") : href;
    return name.replace(/(%[\da-f]{2})+/gi, (escaped) => {
      return new TextDecoder().decode(Uint8Array.from(escaped.slice(1).split("%"), (hex) => Number.parseInt(hex, 16)));
    });
  }

  /**
   * Reads the file.
   * @throws HolmError if it cannot be read. The message names this file, and the file that referred to it.
   */
  async bytes(): Promise<Uint8Array> {
    try {
      return await (this.source.kept.get(this.url.href) ?? this.source.read(this.url));
    } catch (cause) {
      const asker = this.#askedBy ? `, which ${this.#askedBy.name} asks for` : "";
      throw new HolmError("missing-file", `Cannot read ${this.name}${asker}: ${messageOf(cause)}`, { cause });
    }
  }

  /** @internal Reads the file once for its asset. It rejects with the reader's own error. */
  readAndKeep(): Promise<Uint8Array> {
    const { read, kept } = this.source;
    const bytes = kept.get(this.url.href) ?? read(this.url);
    kept.set(this.url.href, bytes);
    return bytes;
  }

  /** Returns the file at a path that is relative to this file's folder. */
  sibling(path: string): AssetFile {
    try {
      return new AssetFile(resolvePath(path, this.url), this.source, this);
    } catch (cause) {
      throw new HolmError("missing-file", `${this.name} asks for "${path}", which leads nowhere from it.`, { cause });
    }
  }
}

/** Resolves a file path, which may have backslashes or a `#` in a name, to a URL. An absolute URL is left as it is. */
export function resolvePath(path: string | URL, base: string | URL): URL {
  if (typeof path !== "string" || /^(https?|file|data|blob):/.test(path)) return new URL(path);
  const escaped = path.replaceAll("\\", "/").replace(/[%#?:]/g, encodeURIComponent);
  return new URL(escaped.replace(/^(\w)%3A\//, "/$1:/"), base);
}
