import { availableParallelism } from "node:os";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { encodePatch, type Patch } from "../../picture/codecs/gif/patch.ts";
import { holmModule } from "../holm-package.ts";

/** The least compressing that makes a thread worth starting, and how much is timed before that is judged. */
const MS_FOR_EACH_THREAD = 750;
const MS_TO_TIME = 200;
/** The main thread compares every frame with the last, so it cannot keep more threads than this busy. */
const MAX_THREADS = 8;
/** Enough that a thread has work while the main thread draws a frame and compresses one itself. */
const PATCHES_FOR_EACH_THREAD = 3;
/** The most memory that patches take while they wait for their bytes. */
const MAX_WAITING_BYTES = 128 << 20;
/** The most frames that are kept behind a patch which a thread is slow to answer. */
const MAX_QUEUED = 64;

/** A frame on its way to the file. It is a patch until it is encoded, and then the pieces of its bytes. */
interface Slot {
  content: Patch | Uint8Array[];
}

/**
 * Compresses the frames of a GIF on several threads, and writes them in order. For a game of many colours this takes longer
 * than drawing. The main thread never waits: it does any patch that is overdue itself, so a lost thread only costs time.
 */
export class PatchQueue {
  readonly #write: (bytes: Uint8Array) => void;
  readonly #workers: number | undefined;
  readonly #slots: Slot[] = [];
  readonly #threads: { worker: Worker; port: MessagePort; asked: Slot[] }[] = [];
  #encodingMs = 0;

  /** `workers` counts the main thread. By default there are as many as help. */
  constructor(write: (bytes: Uint8Array) => void, workers: number | undefined) {
    this.#write = write;
    this.#workers = workers;
  }

  /** Queues a patch. `progress` is how much of the animation has been added, above 0 and up to 1. */
  add(patch: Patch, progress: number): void {
    if (this.#threads.length === 0) this.#startThreads(progress);
    this.#receive();
    const slot: Slot = { content: patch };
    this.#slots.push(slot);
    const [idlest] = this.#threads.toSorted((a, b) => a.asked.length - b.asked.length);
    const waiting = this.#threads.reduce((sum, { asked }) => sum + asked.length, 0);
    // A patch that is posted is in memory twice.
    const fits = 2 * waiting * patch.pixels.byteLength < MAX_WAITING_BYTES;
    if (idlest && idlest.asked.length < PATCHES_FOR_EACH_THREAD && fits) {
      idlest.asked.push(slot);
      idlest.port.postMessage(patch);
    } else this.#encode(slot);
    while (this.#slots.length > MAX_QUEUED || Array.isArray(this.#slots[0]?.content)) this.#writeFirst();
  }

  /** Writes every frame that is left. */
  finish(): void {
    // The threads work from the front, so this one starts at the back.
    for (const slot of this.#slots.toReversed()) {
      this.#receive();
      this.#encode(slot);
    }
    while (this.#slots.length > 0) this.#writeFirst();
  }

  stop(): void {
    for (const { worker } of this.#threads) void worker.terminate();
  }

  #startThreads(progress: number): void {
    const msLeft = this.#encodingMs < MS_TO_TIME ? 0 : this.#encodingMs / progress - this.#encodingMs;
    const worthStarting = Math.floor(msLeft / MS_FOR_EACH_THREAD);
    const wanted = this.#workers ?? (worthStarting > 1 ? Math.min(worthStarting, availableParallelism()) : 1);
    for (let i = 1; i < Math.min(wanted, MAX_THREADS); i++) {
      const { port1, port2 } = new MessageChannel();
      const worker = new Worker(holmModule("cli/render/patch-worker"), { workerData: port2, transferList: [port2] });
      worker.on("error", () => {}).unref();
      this.#threads.push({ worker, port: port1, asked: [] });
    }
  }

  #receive(): void {
    for (const { port, asked } of this.#threads) {
      for (let got = receiveMessageOnPort(port); got; got = receiveMessageOnPort(port)) {
        const slot = asked.shift();
        if (slot) slot.content = got.message;
      }
    }
  }

  #encode(slot: Slot): Uint8Array[] {
    if (Array.isArray(slot.content)) return slot.content;
    const start = performance.now();
    slot.content = encodePatch(slot.content);
    this.#encodingMs += performance.now() - start;
    return slot.content;
  }

  #writeFirst(): void {
    for (const slot of this.#slots.splice(0, 1)) for (const piece of this.#encode(slot)) this.#write(piece);
  }
}
