// Grows glyphs for outlines and shadows. A grown glyph is a glyph like any other, so it is cached, replayed and filled
// by the code that draws plain text, and at the same speed.

import { flattenPath } from "../../geometry/path/flatten.ts";
import { Path } from "../../geometry/path/path.ts";
import { Vec } from "../../geometry/vec.ts";
import { GlyphCache } from "./glyph-cache.ts";
import { type OutlineGlyph, plainGlyph } from "./outline-glyphs.ts";

const MAX_GLYPHS = 4096;
/** How far a flattened curve may stray, in ems. This is an eighth of a pixel in text of 256 pixels. */
const TOLERANCE = 1 / 2048;
/** The cosine of the widest turn that one quadratic curve rounds, which is 45°. */
const MIN_ARC_COSINE = 0.7;

/** The grown glyphs of one font, with the cache of their pictures. */
export class Silhouettes {
  readonly cache = new GlyphCache();
  readonly #tolerance: number;
  readonly #byRadius = new Map<number, Map<OutlineGlyph, OutlineGlyph>>();
  #count = 0;

  constructor(unitsPerEm: number) {
    this.#tolerance = unitsPerEm * TOLERANCE;
  }

  /** Whether it is time to start afresh, as it soon is for an outline whose width is animated. */
  get isFull(): boolean {
    return this.#count + this.#byRadius.size > MAX_GLYPHS;
  }

  /** Returns glyphs grown by `radius` font units. */
  of(glyphs: readonly OutlineGlyph[], radius: number): OutlineGlyph[] {
    const known = this.#byRadius.get(radius) ?? new Map<OutlineGlyph, OutlineGlyph>();
    if (known.size === 0) this.#byRadius.set(radius, known);
    return glyphs.map((glyph) => {
      let grown = known.get(glyph);
      if (!grown) {
        grown = this.#grow(glyph, radius);
        known.set(glyph, grown);
      }
      return grown;
    });
  }

  #grow(glyph: OutlineGlyph, radius: number): OutlineGlyph {
    const outline = new Path();
    glyph.trace(outline, 0, 0, 1);
    const shape = radius > 0 ? dilated(outline, radius, this.#tolerance) : outline;
    return plainGlyph(shape, this.#count++);
  }
}

/**
 * Returns a path whose nonzero fill is every point within `radius` of a shape's. Each ring is moved outwards, round its
 * convex corners and through the vertex of its concave ones. That adds to the shape's winding a box for each side and a
 * sector for each convex corner, all wound the same way, so loops and holes that close up need no further work.
 */
function dilated(shape: Path, radius: number, tolerance: number): Path {
  const path = new Path();
  for (const ring of clockwise(flattenPath(shape, tolerance).filter(({ length }) => length > 2))) {
    const sides = ring.map((point, i) => ring[(i + 1) % ring.length].subtract(point));
    const normals = sides.map(outwardNormalOf);
    for (const [i, corner] of ring.entries()) {
      const before = (i + ring.length - 1) % ring.length;
      const [from, to] = [normals[before], normals[i]];
      const [sine, cosine] = [from.cross(to), from.dot(to)];
      // How far from the corner, along a side, the two moved sides would cross.
      const reach = (radius * Math.abs(sine)) / (1 + cosine);
      const isConvex = sine > 0 || (sine === 0 && cosine < 0);
      const limit = isConvex ? Math.sqrt(2 * radius * tolerance) : Math.min(sides[before].length, sides[i].length) / 2;
      const isMitred = cosine > 0 && reach <= limit;
      const start = corner.add((isMitred ? mitreOf(from, to) : from).scaled(radius));
      if (i === 0) path.moveTo(start.x, start.y);
      else path.lineTo(start.x, start.y);
      if (isMitred) continue;
      if (isConvex) addArc(path, corner, radius, from, to);
      else path.lineTo(corner.x, corner.y).lineTo(corner.x + to.x * radius, corner.y + to.y * radius);
    }
    path.close();
  }
  return path;
}

/** The unit vector that points out of a clockwise ring from one of its sides. */
function outwardNormalOf({ x, y, length }: Vec): Vec {
  return new Vec(y / length, -x / length);
}

/** Where the tangents to a unit circle at two of its points meet. */
function mitreOf(from: Vec, to: Vec): Vec {
  return from.add(to).scaled(1 / (1 + from.dot(to)));
}

/** Adds a clockwise arc of at most half a turn, between two unit vectors from its centre. */
function addArc(path: Path, centre: Vec, radius: number, from: Vec, to: Vec): void {
  if (from.dot(to) >= MIN_ARC_COSINE) {
    const [control, end] = [centre.add(mitreOf(from, to).scaled(radius)), centre.add(to.scaled(radius))];
    path.quadraticTo(control.x, control.y, end.x, end.y);
    return;
  }
  const middle = outwardNormalOf(to.subtract(from));
  addArc(path, centre, radius, from, middle);
  addArc(path, centre, radius, middle, to);
}

/**
 * Turns rings so that those around ink run clockwise, and those around holes the other way. TrueType and CFF fonts
 * differ in this, and so may the mirrored parts of one glyph. A ring is turned if the largest ring around it is.
 */
function clockwise(rings: Vec[][]): Vec[][] {
  const paths = rings.map((ring) => new Path().polyline(ring));
  const areas = rings.map((ring) => ring.reduce((sum, p, i) => sum + p.cross(ring[(i + 1) % ring.length]), 0));
  return rings.map((ring, i) => {
    let outer = i;
    for (const [k, path] of paths.entries()) {
      if (Math.abs(areas[k]) > Math.abs(areas[outer]) && path.contains(ring[0])) outer = k;
    }
    return areas[outer] < 0 ? ring.toReversed() : ring;
  });
}
