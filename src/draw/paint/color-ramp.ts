import type { Color } from "../../color/color.ts";
import { Picture } from "../../picture/picture.ts";
import { type Device, device } from "../software/device.ts";
import type { Block } from "../software/heap.ts";
import { gradientKernel } from "./gradient-kernel.ts";

/** A colour at a position from 0 to 1. */
interface Stop {
  readonly place: number;
  readonly color: Pick<Color, "r" | "g" | "b" | "a">;
}

// The lengths of colour ramps. Two 8-bit colours have at most 256 steps between them. More stops get the long ramp,
// which puts a hard edge within a pixel of its position on a wide screen.
const SHORT_RAMP = 256;
const LONG_RAMP = 1024;
/** The kernel reads a stop as five doubles: its position, then red, green, blue and alpha. */
const STOP_BYTES = 40;

/**
 * A gradient's table of colours, from position 0 to position 1. It holds only the stops, and the kernel works out the
 * table when it is drawn, so a new gradient is cheap.
 */
export class ColorRamp {
  /** The number of colours in the table. */
  readonly length: number;
  readonly #stops: readonly Stop[];
  readonly #isStraight: boolean;
  #picture: Picture | null = null;
  /** Whether the software renderer has drawn with the table, and where it keeps its copy. */
  #wasDrawn = false;
  #block: Block | null = null;

  /** There must be at least one stop, and their positions must not fall. `isStraight` says that their colours are not premultiplied. */
  constructor(stops: readonly Stop[], isStraight: boolean) {
    this.#isStraight = isStraight;
    this.#stops = stops;
    this.length = stops.length === 2 && stops[0].place === 0 && stops[1].place === 1 ? SHORT_RAMP : LONG_RAMP;
  }

  /** The table as one row of pixels. */
  get picture(): Picture {
    if (!this.#picture) {
      const { heap } = device();
      const block = heap.allocate(4 * this.length);
      this.#write(device(), block.address);
      this.#picture = new Picture(this.length, 1);
      this.#picture.pixels.set(heap.bytes.subarray(block.address, block.address + 4 * this.length));
      heap.free(block);
    }
    return this.#picture;
  }

  /**
   * Returns the table's address in the kernel's memory. Many gradients are drawn only once, so a table is kept only from
   * its second use on, and does not push pictures out of the cache before then.
   */
  address(device: Device): number {
    if (!this.#wasDrawn) {
      this.#wasDrawn = true;
      const address = device.allocateTemporary(4 * this.length);
      this.#write(device, address);
      return address;
    }
    if (!this.#block?.address) {
      this.#block = device.heap.allocate(4 * this.length, this.#block !== null);
      this.#write(device, this.#block.address);
    }
    this.#block.lastUsedIn = device.heap.call;
    return this.#block.address;
  }

  /** Writes the table into the kernel's memory at `address`. It overwrites the device's scratch space. */
  #write(device: Device, address: number): void {
    const start = device.scratch(STOP_BYTES * this.#stops.length);
    const { doubles } = device.heap;
    let at = start / 8;
    for (const { place, color } of this.#stops) {
      doubles[at++] = place;
      doubles[at++] = color.r;
      doubles[at++] = color.g;
      doubles[at++] = color.b;
      doubles[at++] = color.a;
    }
    gradientKernel().writeRamp(address, this.length, start, this.#stops.length, +this.#isStraight);
  }
}
