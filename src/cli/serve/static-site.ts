import type { IncomingMessage, ServerResponse } from "node:http";
import { promisify } from "node:util";
import { brotliCompress, constants, gzip } from "node:zlib";
import { contentTypeOf, send } from "../local-server.ts";
import { PAGE_FILE } from "../own-page.ts";
import { hashOf, type SiteFiles } from "../write-site.ts";

/** The bundler puts a hash of the contents in these names, so a browser may keep such a file for good. */
const HASHED_NAME = /^holm-(.*-)?[A-Z\d]{8}\.\w+$/;
const ALREADY_COMPRESSED = /\.(png|jpe?g|gif|webp|avif|ogg|opus|mp3|m4a|flac|mp4|webm|woff2?|zip|gz)$/i;

/** The best comes first. They run off the main thread. */
const ENCODINGS: [name: string, compress: (bytes: Uint8Array) => Promise<Uint8Array>][] = [
  ["br", (bytes) => promisify(brotliCompress)(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } })],
  ["gzip", (bytes) => promisify(gzip)(bytes, { level: 9 })],
];

interface SiteFile {
  readonly bytes: Uint8Array;
  readonly tag: string;
  /** By encoding. Each is made when it is first asked for. */
  readonly compressed: Map<string, Promise<Uint8Array>>;
}

/** Serves a built site from memory. */
export class StaticSite {
  readonly #files = new Map<string, SiteFile>();

  constructor(files: SiteFiles) {
    for (const [path, contents] of files) {
      const bytes = typeof contents === "string" ? Buffer.from(contents) : contents;
      this.#files.set(path, { bytes, tag: `W/"${hashOf(bytes).slice(0, 16)}"`, compressed: new Map() });
    }
  }

  /** `path` is decoded, and has no slash at its start. */
  async answer(path: string, { headers }: IncomingMessage, response: ServerResponse): Promise<void> {
    const name = path || PAGE_FILE;
    const file = this.#files.get(name);
    if (!file) return send(response, "error.txt", "There is no such file.", 404);
    response.setHeader("etag", file.tag);
    response.setHeader("cache-control", HASHED_NAME.test(name) ? "public, max-age=31536000, immutable" : "no-cache");
    response.setHeader("vary", "accept-encoding");
    if (headers["if-none-match"]?.includes(file.tag)) return void response.writeHead(304).end();
    const accepted = String(headers["accept-encoding"])
      .split(",")
      .flatMap((entry) => (/;\s*q=0(\.0*)?\s*$/.test(entry) ? [] : entry.split(";")[0].trim()));
    const [encoding, compress] = ENCODINGS.find(([each]) => accepted.includes(each)) ?? [];
    let body = file.bytes;
    if (encoding && compress && !ALREADY_COMPRESSED.test(name)) {
      const compressed = file.compressed.get(encoding) ?? compress(file.bytes);
      file.compressed.set(encoding, compressed);
      body = await compressed;
      response.setHeader("content-encoding", encoding);
    }
    const type = contentTypeOf(name);
    response.writeHead(200, {
      "content-type": type,
      "content-length": body.length,
      "x-content-type-options": "nosniff",
    });
    response.end(body);
  }
}
