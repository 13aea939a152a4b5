import type { MapObject } from "../../assets/map/map-object.ts";
import type { TileMap } from "../../assets/map/tile-map.ts";
import type { Tile } from "../../assets/map/tileset.ts";
import type { Target } from "../../draw/target.ts";
import { VisibleArea } from "../../draw/visible-area.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames, nearestName } from "../../error/unknown-name.ts";
import { Rect } from "../../geometry/rect.ts";
import type { Vec } from "../../geometry/vec.ts";
import type { Font } from "../../text/font.ts";
import { checkFontOptions } from "../../text/text-style.ts";
import type { Setup } from "../run/game.ts";
import type { Entity, EntityOptions } from "../scene/entity.ts";
import type { Scene } from "../scene/scene.ts";
import type { Stage } from "../scene/stage.ts";
import type { SceneLayer } from "../view/scene-layer.ts";
import { addTileColliders, type ColliderMaker, pieceOf, type TileRule } from "./map-colliders.ts";
import { sortedObject } from "./sorted-object.ts";
import { chosenSolidity, inside, type TileChoice, testOf } from "./tile-choice.ts";

/**
 * How a map is added to a scene. A layer is given by its name or path, and a group stands for every layer in it. Where
 * several options choose the same tile, `triggers` comes first, then `oneWay`, and then `solid`.
 */
export interface AddMapOptions {
  /**
   * The layers or tiles that stop bodies. A tile collides by its collision shapes, or else its whole cell, and an object by its
   * outline. The default is the collision shapes of the tiles in every layer; from `mapFromRows`, that is every tile.
   */
  solid?: TileChoice;
  /** The layers or tiles that are one-way platforms, which stop only the bodies that land on them. */
  oneWay?: TileChoice;
  /** The layers or tiles that are sensors, which stop nothing but give contact events, such as spikes or water. */
  triggers?: TileChoice;
  /**
   * A function for each class of object, to spawn the game's own entities. The map then neither draws those objects nor
   * makes colliders for them.
   */
  objects?: Readonly<Record<string, (object: MapObject, map: TileMap) => void>>;
  /**
   * The layers or tiles whose tile objects are sorted by y with the entities whose z is 0, so that those can pass behind
   * them and in front. An object counts as being at its bottom edge. This sets the scene layer's `sort` to `"y"`.
   */
  ySort?: TileChoice;
  /**
   * The map layer that entities are drawn just over. The default is the last that has an object handled by `objects` or
   * chosen by `ySort`, or else the top one.
   */
  entitiesOver?: string;
  /** Where the map's top-left corner goes. The default is (0, 0). */
  position?: Vec;
  /** The layer of the scene that the map is drawn in. The default is the main one. */
  layer?: SceneLayer;
  /** Whether the map's background is painted. The default is true. */
  background?: boolean;
  /** The fonts of text objects, by the names of their families in Tiled. Other text is in the built-in font. */
  fonts?: Readonly<Record<string, Font | readonly Font[]>>;
}

/**
 * The map's layers are this far apart in z, with 0 half-way between two, so the game's own z has room on both sides.
 */
const Z_STEP = 100;

/** Each scene's hidden layer for its maps' colliders, which therefore cost a frame nothing. */
const colliderLayers = /* @__PURE__ */ new WeakMap<Stage, SceneLayer>();
/** For each map that is in a scene, the function that removes it. */
const removers = /* @__PURE__ */ new WeakMap<TileMap, () => void>();

/**
 * Adds a tilemap to a scene: draws it, makes its colliders, and hands its objects to the game. Returns the scene's own
 * copy of the map, whose tiles can be changed.
 * Each collider is an entity. Its label is the class of its tile or object, or else the name of its layer, and its
 * `data` is its `MapObject` or `TileLayer`.
 * @throws HolmError if the options name a layer that the map lacks.
 * @example
 * ```ts
 * import { addMap, type Scene, type TileMap } from "holm";
 * declare const scene: Scene, level: TileMap;
 *
 * addMap(scene, level, {
 *   solid: "Ground",
 *   triggers: { property: "hurts" },
 *   objects: { coin: ({ position }) => scene.add({ label: "coin", position }) },
 * });
 * ```
 */
export function addMap<S extends Setup>(scene: Scene<S>, source: TileMap, options: AddMapOptions = {}): TileMap {
  checkOptionNames("map option", options, [
    "solid",
    "oneWay",
    "triggers",
    "objects",
    "ySort",
    "entitiesOver",
    "position",
    "layer",
    "background",
    "fonts",
  ]);
  if (!Array.isArray(source?.layers) || typeof source.copy !== "function") {
    throw new HolmError(
      "bad-map",
      `That is not a TileMap. ${
        "levels" in Object(source) || "neighbours" in Object(source)
          ? "Give the map of one level, as in world.level(name).map."
          : "Name a .tmx or .tmj file in assets, or tiledMap(path) for a .json."
      }`,
    );
  }
  const map = source.copy(options.position);
  const { objects: handlers = {}, entitiesOver, fonts = map.fonts } = options;
  for (const font of Object.values(fonts)) checkFontOptions({ font });
  map.fonts = fonts;
  const warn = (message: string): void => scene.stage.warn(message);
  const chosen = chosenSolidity(map, options, warn);
  const handed = new Set(map.findObjects().filter(({ className }) => Object.hasOwn(handlers, className)));
  const others = new Set(map.findObjects().flatMap((object) => (handed.has(object) ? [] : object.className)));
  for (const name of Object.keys(handlers)) {
    const near = map.findObjects(name).length === 0 && nearestName(name, others);
    if (near) scene.stage.warn(`The map has no object of the class "${name}". Did you mean "${near}"?`);
  }
  const isSorted = testOf(map, "ySort", options.ySort, warn);
  const withEntities = map
    .findObjects()
    .filter((object) => handed.has(object) || (isSorted(object, object.layer) && object.look));
  if (options.ySort !== undefined) {
    (options.layer ?? scene.mainLayer).sort = "y";
    if (withEntities.length === handed.size)
      warn("ySort chooses no object of the map. It sorts tile objects, and not the cells of tile layers.");
  }
  const middle = entitiesOver === undefined ? withEntities.at(-1)?.layer : inside(map, map.layer(entitiesOver)).at(-1);
  const middleIndex = middle ? map.layers.indexOf(middle) : map.layers.length - 1;
  const zOf = (index: number): number => (index - middleIndex - 0.5) * Z_STEP;

  const entities = new Set<Entity>();
  const add = (given: EntityOptions): Entity => {
    const entity = scene.add({ layer: options.layer, ...given });
    entities.add(entity);
    return entity;
  };

  const { background, backdrop } = options.background === false ? { background: null, backdrop: null } : map.spec;
  if (backdrop) {
    const draw = (target: Target): void => {
      target.save();
      target.translate(map.position.x, map.position.y);
      backdrop.draw(target);
      target.restore();
    };
    add({ z: zOf(-1), graphic: { draw } });
  } else if (background) {
    const draw = (target: Target): void => {
      const { x, y, halfWidth, halfHeight, isFinite: shows } = VisibleArea.of(target);
      if (!shows) return;
      // Well past the sides of the target, so that no antialiased edge shows.
      const left = Math.floor((x - halfWidth) / 64 - 1) * 64;
      const top = Math.floor((y - halfHeight) / 64 - 1) * 64;
      target.fill(new Rect(left, top, Math.ceil(2 * halfWidth) + 192, Math.ceil(2 * halfHeight) + 192), background);
    };
    add({ z: zOf(-1), graphic: { draw } });
  }
  const { stage } = scene;
  const colliderLayer = colliderLayers.get(stage) ?? scene.addLayer({ visible: false });
  colliderLayers.set(stage, colliderLayer);
  const maker: ColliderMaker = {
    add: ({ shape, label, solid }, data) => add({ layer: colliderLayer, collider: shape, label, solid, data }),
    remove(entity) {
      entities.delete(entity);
      entity.destroy();
    },
    movement: stage.movement,
  };
  for (const [index, layer] of map.layers.entries()) {
    if (layer.kind !== "group") add({ z: zOf(index), graphic: { draw: (target) => layer.drawInWorld(target, true) } });
    const ruleOf = (tile: Tile): TileRule | null => {
      const solid = chosen({ tile, properties: tile.properties }, layer);
      if (solid !== undefined) return { solid, fillsCell: true };
      return options.solid ? null : { solid: true, fillsCell: map.spec.solidCells === true };
    };
    if (layer.kind === "tiles") addTileColliders(layer, ruleOf, maker);
    for (const object of layer.kind === "objects" ? layer.objects : []) {
      if (handed.has(object)) continue;
      const solid = chosen(object, layer);
      if (solid === undefined && (options.solid || !object.tile?.shapes)) continue;
      for (const [i, shape] of object.shapes.entries())
        maker.add(pieceOf(shape, object.tile?.shapeInfo?.[i], object, layer.name, solid ?? true), object);
    }
  }
  for (const object of withEntities) {
    if (handed.has(object) || !object.look) continue;
    object.isDrawnByGame = true;
    add(sortedObject(object, object.look));
  }
  const stopTime = scene.on("tick", (seconds) => map.advance(seconds));
  removers.set(map, () => {
    stopTime();
    for (const layer of map.layers) if (layer.kind === "tiles") layer.onChange = null;
    for (const entity of entities) entity.destroy();
  });
  for (const object of handed) {
    object.isDrawnByGame = true;
    handlers[object.className](object, map);
  }
  return map;
}

/**
 * Removes a map and its colliders from its scene. Entities that the game made for its objects stay.
 * @throws HolmError if `map` is not one that `addMap` returned.
 */
export function removeMap(map: TileMap): void {
  const remove = removers.get(map);
  if (!remove) throw new HolmError("bad-map", "That map is in no scene. Pass the one that addMap gave.");
  remove();
}
