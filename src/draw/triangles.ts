import { Color, type ColorLike } from "../color/color.ts";
import { HolmError } from "../error/holm-error.ts";
import { Rect } from "../geometry/rect.ts";
import { Vec } from "../geometry/vec.ts";
import type { DrawState } from "./draw-state.ts";
import { drawMipmappedTriangles } from "./mipmapped-triangles.ts";
import type { Clip, Device } from "./software/device.ts";
import { drawTrianglesInSoftware } from "./software/triangles.ts";
import type { DrawTrianglesOptions, Target } from "./target.ts";

/** One corner of a triangle. Everything but the clip is interpolated across the triangle. */
export interface Vertex {
  /** The position, before the target's matrix is applied. */
  position: Vec;
  /** The vertex colour, which multiplies the picture. The default is white. */
  color?: ColorLike;
  /** The texture coordinates, in the picture's own pixels. The default is (0, 0). */
  picturePosition?: Vec;
  /**
   * How much of the picture shows: 0 is the colour alone, and 1 is the picture times the colour. The default is 1 if
   * the vertex has a `picturePosition`, and otherwise 0.
   */
  intensity?: number;
  /**
   * A triangle is drawn only inside the clips of all three of its vertices. A clip is in the same coordinates as
   * `position`.
   */
  clip?: Rect | null;
}

type Arrays = Pick<Triangles, "positions" | "colors" | "picturePositions" | "intensities" | "clips">;

/**
 * A triangle mesh in typed arrays, three vertices to a triangle. Change vertices with `set`, or write to the arrays.
 */
export class Triangles {
  #arrays: Arrays;

  /**
   * Takes the vertices, or a count of default vertices at (0, 0).
   * @throws HolmError unless the number of vertices is a multiple of three.
   */
  constructor(vertices: number | readonly Vertex[] = 0) {
    this.#arrays = blankArrays(typeof vertices === "number" ? vertices : vertices.length);
    if (typeof vertices !== "number") for (const [index, vertex] of vertices.entries()) this.set(index, vertex);
  }

  /** How many vertices there are. */
  get length(): number {
    return this.#arrays.intensities.length;
  }

  /** The x and y of each vertex. */
  get positions(): Float64Array {
    return this.#arrays.positions;
  }

  /** The premultiplied red, green, blue and alpha of each vertex, from 0 to 1. */
  get colors(): Float32Array {
    return this.#arrays.colors;
  }

  /** The x and y of each vertex's position in the picture. */
  get picturePositions(): Float32Array {
    return this.#arrays.picturePositions;
  }

  /** How much of the picture shows at each vertex, from 0 to 1. */
  get intensities(): Float32Array {
    return this.#arrays.intensities;
  }

  /** The left, top, right and bottom of each vertex's clip. They are infinite for a vertex with no clip. */
  get clips(): Float32Array {
    return this.#arrays.clips;
  }

  /** Returns a copy of one vertex. */
  get(index: number): Required<Vertex> & { color: Color } {
    this.#checkIndex(index);
    const [r, g, b, a] = this.colors.subarray(4 * index);
    const [left, top, right, bottom] = this.clips.subarray(4 * index);
    return {
      position: new Vec(this.positions[2 * index], this.positions[2 * index + 1]),
      color: new Color(r, g, b, a),
      picturePosition: new Vec(this.picturePositions[2 * index], this.picturePositions[2 * index + 1]),
      intensity: this.intensities[index],
      clip: left === -Infinity ? null : new Rect(left, top, right - left, bottom - top),
    };
  }

  /** Changes the given fields of one vertex. Giving a `picturePosition` with no `intensity` sets the intensity to 1. */
  set(index: number, { position, color, picturePosition, intensity, clip }: Partial<Vertex>): void {
    this.#checkIndex(index);
    if (color !== undefined) {
      const { r, g, b, a } = Color.from(color);
      this.colors.set([r, g, b, a], 4 * index);
    }
    if (position) this.positions.set([position.x, position.y], 2 * index);
    if (picturePosition) this.picturePositions.set([picturePosition.x, picturePosition.y], 2 * index);
    this.intensities[index] = intensity ?? (picturePosition ? 1 : this.intensities[index]);
    if (clip !== undefined) {
      const box = clip?.normalized();
      this.clips.set(box ? [box.left, box.top, box.right, box.bottom] : NO_CLIP, 4 * index);
    }
  }

  /** Drops vertices from the end, or adds default ones. The mesh gets new arrays, which earlier slices do not share. */
  resize(length: number): void {
    const kept = this.slice(0, Math.min(checkLength(length), this.length));
    this.#arrays = blankArrays(length);
    this.slice(0, kept.length).update(kept);
  }

  /**
   * Returns the vertices from `start` up to `end`. The slice shares these arrays, so a change to either shows in both.
   */
  slice(start: number, end = this.length): Triangles {
    if (!(Number.isInteger(start) && start >= 0 && start <= end && end <= this.length)) {
      throw new HolmError("bad-index", `Vertices ${start} up to ${end} are not among these ${this.length}.`);
    }
    checkLength(end - start);
    const part = new Triangles();
    const { positions, colors, picturePositions, intensities, clips } = this.#arrays;
    part.#arrays = {
      positions: positions.subarray(2 * start, 2 * end),
      colors: colors.subarray(4 * start, 4 * end),
      picturePositions: picturePositions.subarray(2 * start, 2 * end),
      intensities: intensities.subarray(start, end),
      clips: clips.subarray(4 * start, 4 * end),
    };
    return part;
  }

  /**
   * Overwrites these vertices with those of `other`.
   * @throws HolmError if the two have different lengths.
   */
  update(other: Triangles): void {
    if (other.length !== this.length) {
      const cause = `Cannot update ${this.length} vertices from ${other.length}.`;
      throw new HolmError("length-mismatch", `${cause} Resize or slice one of them first.`);
    }
    this.positions.set(other.positions);
    this.colors.set(other.colors);
    this.picturePositions.set(other.picturePositions);
    this.intensities.set(other.intensities);
    this.clips.set(other.clips);
  }

  /** Returns a copy with arrays of its own. */
  copy(): Triangles {
    const copy = new Triangles(this.length);
    copy.update(this);
    return copy;
  }

  /** @internal Targets reach this and the next through the mesh, so that a game with no meshes downloads neither. */
  drawInSoftware(device: Device, state: DrawState<Clip>, options: DrawTrianglesOptions): void {
    drawTrianglesInSoftware(device, state, this, options);
  }

  /** @internal */
  drawMipmapped(target: Target, options: DrawTrianglesOptions): void {
    drawMipmappedTriangles(target, this, options);
  }

  #checkIndex(index: number): void {
    if (!(index in this.intensities)) {
      throw new HolmError("bad-index", `There is no vertex ${index} among these ${this.length}.`);
    }
  }
}

const NO_CLIP = [-Infinity, -Infinity, Infinity, Infinity];

function checkLength(length: number): number {
  if (length >= 0 && length % 3 === 0) return length;
  throw new HolmError("bad-vertex-count", `${length} vertices do not make whole triangles. Give a multiple of three.`);
}

function blankArrays(length: number): Arrays {
  checkLength(length);
  return {
    positions: new Float64Array(2 * length),
    colors: new Float32Array(4 * length).fill(1),
    picturePositions: new Float32Array(2 * length),
    intensities: new Float32Array(length),
    clips: new Float32Array(4 * length).map((_, i) => NO_CLIP[i % 4]),
  };
}
