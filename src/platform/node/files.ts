import { closeSync, fsyncSync, mkdirSync, openSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { AssetFile, ReadFailure, type ReadOptions } from "../../assets/asset-file.ts";
import { HolmError, messageOf } from "../../error/holm-error.ts";
import { nearestName } from "../../error/unknown-name.ts";
import { fetchBytes } from "../fetch-bytes.ts";
import { madeUpMapList } from "./map-list.ts";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file.",
  ENOTDIR: "a part of that path is a file, not a folder.",
  EEXIST: "a part of that path is a file, not a folder.",
  EISDIR: "it is a folder.",
  EACCES: "permission is denied.",
  EPERM: "permission is denied.",
  ENOSPC: "the disk is full.",
  EROFS: "the disk is read-only.",
};

function reasonOf(error: unknown): string {
  return REASONS[Object(error).code] ?? messageOf(error);
}

/** Node's `ReadFile`: reads a `file:` URL from the disk, and fetches any other URL. */
export async function readUrl(url: URL, options?: ReadOptions): Promise<Uint8Array> {
  if (url.protocol !== "file:") return fetchBytes(url, options);
  const path = fileURLToPath(url);
  try {
    const { buffer, byteOffset, length } = await readFile(path);
    return new Uint8Array(buffer, byteOffset, length);
  } catch (cause) {
    if (/^(EACCES|EPERM|EIO|EBUSY|E[MN]FILE)$/.test(Object(cause).code))
      throw new ReadFailure(reasonOf(cause), { cause });
    const list = Object(cause).code === "ENOENT" && madeUpMapList(path);
    if (list) return list;
    const near = Object(cause).code === "ENOENT" ? nearestPath(path) : null;
    const accentHint =
      near?.normalize() === path.normalize() ? " Its accents are stored another way. Type its name again." : "";
    throw new Error(`${reasonOf(cause)}${near ? ` Did you mean ${near}?${accentHint}` : ""}`, { cause });
  }
}

/**
 * Finds an existing path that differs from `path` only by typos, such as letter case. Returns `null` if there is none.
 */
export function nearestPath(path: string): string | null {
  const folder = dirname(path) === path ? path : nearestPath(dirname(path));
  if (folder === null || folder === path) return folder;
  try {
    const names = readdirSync(folder);
    const wanted = basename(path);
    const sameLetters = names.find((name) => name.normalize() === wanted.normalize());
    const name = names.includes(wanted) ? wanted : (sameLetters ?? nearestName(wanted, names));
    return name === null ? null : join(folder, name);
  } catch {
    return null;
  }
}

export function pathOf(path: string | URL): string {
  return typeof path === "string" && !path.startsWith("file:") ? resolve(path) : fileURLToPath(path);
}

/** A file on the disk. A relative path is resolved against the working folder. */
export function diskFile(path: string | URL): AssetFile {
  return new AssetFile(pathToFileURL(pathOf(path)), readUrl);
}

/** Runs one step of writing the file at `path`, and turns a failure into a `HolmError` that names the file. */
export function writing<Result>(path: string, act: () => Result): Result {
  try {
    return act();
  } catch (cause) {
    throw new HolmError("cannot-write", `Cannot write ${path}: ${reasonOf(cause)}`, { cause });
  }
}

/** A hidden name beside `path`, under which to write that file until it is whole. */
export function temporaryFor(path: string): string {
  return join(dirname(path), `.${process.pid}.${basename(path).slice(-64)}.part`);
}

/**
 * Writes a file atomically, by writing a temporary file and renaming it. Missing folders are created. An iterable is
 * written one piece at a time; if it throws, the old file is left unchanged.
 */
export function writeWhole(target: string | URL, contents: string | Uint8Array | Iterable<Uint8Array>): void {
  const path = pathOf(target);
  const temporary = temporaryFor(path);
  const io = <Result>(act: () => Result): Result => writing(path, act);
  io(() => mkdirSync(dirname(path), { recursive: true }));
  const file = io(() => openSync(temporary, "w"));
  try {
    try {
      for (const piece of typeof contents === "string" || contents instanceof Uint8Array ? [contents] : contents) {
        io(() => writeFileSync(file, piece));
      }
      io(() => fsyncSync(file));
    } finally {
      closeSync(file);
    }
    io(() => renameSync(temporary, path));
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Writes a file that is not there yet, and returns its path. If `a.json` is taken it is `a-2.json`, and so on. */
export function writeNew(wanted: string, contents: string): string {
  for (let count = 1; ; count++) {
    const path = resolve(dirname(wanted), basename(wanted).replace(/(?=\.)|$/, count === 1 ? "" : `-${count}`));
    try {
      writing(path, () => writeFileSync(path, contents, { flag: "wx" }));
      return path;
    } catch (error) {
      if (Object(error).cause?.code !== "EEXIST") throw error;
    }
  }
}

/** The working folder, as a `file:` URL that ends in a slash. */
export function workingFolder(): string {
  return pathToFileURL(`${process.cwd()}/`).href;
}
