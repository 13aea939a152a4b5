import { randomUUID } from "node:crypto";
import { closeSync, existsSync, fstatSync, openSync, readSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { HolmError } from "../../error/holm-error.ts";
import { writing } from "../../platform/node/files.ts";

const PIECE_SIZE = 1 << 20;

/**
 * A file with no name, which holds data on its way to the file at `path`. The system frees it when the process ends, so
 * nothing is left however that happens, and Ctrl-C needs no handler, which a game in an endless loop would never let run.
 */
export class Spool {
  /** Two descriptors, each with its own position, so that a child process can be given either. */
  readonly writer: number;
  readonly reader: number;
  readonly #path: string;

  /** @throws HolmError if `path` cannot be written, which is better known before the work than after it. */
  constructor(path: string) {
    this.#path = path;
    if (existsSync(path) && statSync(path).isDirectory())
      throw new HolmError("cannot-write", `Cannot write ${path}: it is a folder.`);
    // The folder for temporary files may be in memory, so this goes on the disk where its data will end up.
    let folder = dirname(path);
    while (!existsSync(folder) && folder !== dirname(folder)) folder = dirname(folder);
    const name = join(folder, `.${randomUUID()}.part`);
    this.writer = writing(path, () => openSync(name, "wx"));
    try {
      this.reader = writing(path, () => openSync(name, "r"));
    } finally {
      rmSync(name);
    }
  }

  get size(): number {
    return fstatSync(this.writer).size;
  }

  write(bytes: Uint8Array): void {
    writing(this.#path, () => writeFileSync(this.writer, bytes));
  }

  /** Yields all that has been written. Each piece is overwritten by the next. */
  *pieces(): Generator<Uint8Array> {
    const piece = new Uint8Array(PIECE_SIZE);
    for (let position = 0; ; ) {
      const length = readSync(this.reader, piece, 0, PIECE_SIZE, position);
      if (length === 0) return;
      yield piece.subarray(0, length);
      position += length;
    }
  }

  close(): void {
    closeSync(this.writer);
    closeSync(this.reader);
  }
}
