import { HolmError, messageOf } from "../error/holm-error.ts";

/** Gives the bytes at a URL, or throws an error whose message says why not, such as "there is no such file". */
export type ReadFile = (url: URL) => Promise<Uint8Array>;

/** A file to be loaded, and the way to the files that it names. */
export class AssetFile {
  /** Where it is. */
  readonly url: URL;
  readonly #read: ReadFile;
  readonly #askedBy: AssetFile | null;

  /** @internal */
  constructor(url: URL, read: ReadFile, askedBy: AssetFile | null = null) {
    this.url = url;
    this.#read = read;
    this.#askedBy = askedBy;
  }

  /** Its path or URL, for messages. */
  get name(): string {
    const { protocol, pathname, href } = this.url;
    if (protocol === "data:") return "a data URL";
    const name = protocol === "file:" ? pathname.replace(/^\/(?=\w:)/, "") : href;
    return name.replace(/(%[\da-f]{2})+/gi, (escaped) => {
      return new TextDecoder().decode(Uint8Array.from(escaped.slice(1).split("%"), (hex) => Number.parseInt(hex, 16)));
    });
  }

  /** Its contents. If it cannot be read, the error names it and the file that asked for it. */
  async bytes(): Promise<Uint8Array> {
    try {
      return await this.#read(this.url);
    } catch (cause) {
      const asker = this.#askedBy ? `, which ${this.#askedBy.name} asks for` : "";
      throw new HolmError("missing-file", `Cannot read ${this.name}${asker}: ${messageOf(cause)}`, { cause });
    }
  }

  /** The file at a path that this one names, which starts from this one's folder. */
  sibling(path: string): AssetFile {
    try {
      return new AssetFile(resolvePath(path, this.url), this.#read, this);
    } catch (cause) {
      throw new HolmError("missing-file", `${this.name} asks for "${path}", which leads nowhere from it.`, { cause });
    }
  }
}

/** A path as people write it, with backslashes or a `#` in a name, as a URL. A whole URL stays as it is. */
export function resolvePath(path: string | URL, base: string | URL): URL {
  if (typeof path !== "string" || /^(https?|file|data|blob):/.test(path)) return new URL(path);
  const escaped = path.replaceAll("\\", "/").replace(/[%#?:]/g, encodeURIComponent);
  return new URL(escaped.replace(/^(\w)%3A\//, "/$1:/"), base);
}
