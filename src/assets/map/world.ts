import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames, unknownName } from "../../error/unknown-name.ts";
import type { Rect } from "../../geometry/rect.ts";
import type { Vec } from "../../geometry/vec.ts";
import type { MapObject } from "./map-object.ts";
import type { TileMap } from "./tile-map.ts";
import type { MapFields, MapProperties } from "./tileset.ts";

/** A level that touches another. */
export interface Neighbour {
  /** The level that touches. */
  readonly level: Level;
  /** Where it lies. `"above"` and `"below"` are a greater and a lesser `depth`, and `"overlap"` is the same one. */
  readonly side:
    | "left"
    | "right"
    | "top"
    | "bottom"
    | "top-left"
    | "top-right"
    | "bottom-left"
    | "bottom-right"
    | "above"
    | "below"
    | "overlap";
}

/** The value of an LDtk field that refers to an entity. */
export interface ObjectReference {
  /** The level that the object is in. */
  readonly level: Level;
  /** The object in that level's `map`. The copy that `addMap` returns has one with the same `id`. */
  readonly object: MapObject;
}

export type LevelSpec = Pick<Level, "name" | "id" | "world" | "bounds" | "depth" | "map"> & {
  /** The neighbours that the file lists, by their ids. Without this they are worked out from the levels' bounds. */
  neighbours?: readonly { id: string; side: Neighbour["side"] }[];
};

/** One map of a `World`, and its place there. */
export class Level {
  /** @internal A checksum does not look inside it. */
  static readonly isOpaque = true;
  /** The level's identifier in LDtk. From Tiled, it is the name of the map's file, with no folder or extension. */
  readonly name: string;
  /** The level's iid in LDtk. From Tiled, it is the map's path as the world's file has it. */
  readonly id: string;
  /** The name of the level's world. An LDtk project can have several. */
  readonly world: string;
  /** The level's place in its world, in pixels. The levels of a linear layout follow each other from (0, 0), with no gaps. */
  readonly bounds: Rect;
  /** The level's floor, where levels lie over each other. A greater one is above, and the usual one is 0. */
  readonly depth: number;
  /** The level's tiles and objects. Its (0, 0) is the level's top-left corner. */
  readonly map: TileMap;
  readonly #owner: World;
  readonly #listed: LevelSpec["neighbours"];
  #neighbours: readonly Neighbour[] | null = null;

  /** @internal */
  constructor(owner: World, spec: LevelSpec) {
    this.name = spec.name;
    this.id = spec.id;
    this.world = spec.world;
    this.bounds = spec.bounds;
    this.depth = spec.depth;
    this.map = spec.map;
    this.#owner = owner;
    this.#listed = spec.neighbours;
  }

  /** The level's fields in LDtk, or its map's custom properties in Tiled. */
  get properties(): MapProperties {
    return this.map.properties;
  }

  /** The same object as `properties`, with a type that includes LDtk's points, tiles and references. */
  get fields(): MapFields {
    return this.properties;
  }

  /** The levels of the same world that touch this one. */
  get neighbours(): readonly Neighbour[] {
    this.#neighbours ??= Object.freeze(
      this.#listed?.map(({ id, side }) => ({ level: this.#owner.level(id), side })) ??
        this.#owner.levels.flatMap((level) => {
          const side = level !== this && level.world === this.world && sideOf(level, this);
          return side ? [{ level, side }] : [];
        }),
    );
    return this.#neighbours;
  }
}

/**
 * The levels of an LDtk project, or of a `.world` file from Tiled.
 * @example
 * ```ts
 * import { addMap, type Scene, type World } from "holm";
 *
 * declare const scene: Scene, world: World;
 * addMap(scene, world.level("Cave").map, { solid: ["Walls"] });
 * ```
 */
export class World {
  /** @internal A checksum does not look inside it. */
  static readonly isOpaque = true;
  /** The levels of all the file's worlds, in the file's order. */
  readonly levels: readonly Level[];
  readonly #byName = new Map<string, Level>();

  /** @internal */
  constructor(levels: readonly LevelSpec[]) {
    this.levels = Object.freeze(levels.map((spec) => new Level(this, spec)));
    for (const key of ["name", "id"] as const) {
      for (const level of this.levels.toReversed()) this.#byName.set(level[key], level);
    }
  }

  /**
   * Returns the level with an id, or the first with a name.
   * @throws HolmError if there is none.
   */
  level(name: string): Level {
    const level = this.#byName.get(name);
    if (level) return level;
    throw unknownName("level", name, new Set(this.levels.map((each) => each.name)));
  }

  /**
   * Returns the first level that contains a point of the world, or `null`. A level contains its left and top edges, and
   * not the other two. Where levels overlap, choose among them by the name of their `world` or by their `depth`.
   * @throws HolmError if no level has that `world`.
   */
  levelAt(point: Vec, options: { world?: string; depth?: number } = {}): Level | null {
    checkOptionNames("level option", options, ["world", "depth"]);
    if (typeof point?.x !== "number" || typeof point.y !== "number") {
      throw new HolmError("bad-point", `A point of a world is a Vec, such as vec(4, 2), not ${describe(point)}.`);
    }
    const { world, depth } = options;
    const levels = world === undefined ? this.levels : this.levels.filter((level) => level.world === world);
    if (levels.length === 0 && world !== undefined)
      throw unknownName("world", world, new Set(this.levels.map((level) => level.world)));
    const { x, y } = point;
    const contains = ({ left, top, right, bottom }: Rect): boolean => x >= left && x < right && y >= top && y < bottom;
    return levels.find((level) => (depth ?? level.depth) === level.depth && contains(level.bounds)) ?? null;
  }
}

/** Where `other` lies from `level`, or `null` if they do not touch. */
function sideOf(other: Level, level: Level): Neighbour["side"] | null {
  const [a, b] = [level.bounds, other.bounds];
  if (b.left > a.right || b.right < a.left || b.top > a.bottom || b.bottom < a.top) return null;
  const across = b.left === a.right ? "right" : b.right === a.left ? "left" : null;
  const down = b.top === a.bottom ? "bottom" : b.bottom === a.top ? "top" : null;
  const rise = other.depth - level.depth;
  if (across && down) return rise === 0 ? `${down}-${across}` : null;
  if (across || down) return rise === 0 ? (across ?? down) : null;
  return rise === 0 ? "overlap" : rise === 1 ? "above" : rise === -1 ? "below" : null;
}
