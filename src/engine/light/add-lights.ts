import { isAmong } from "../../collision/among.ts";
import type { Collider } from "../../collision/collider.ts";
import { Color, type ColorLike } from "../../color/color.ts";
import { transformedBounds } from "../../draw/bounds.ts";
import { drawIsolated, type Isolation } from "../../draw/draw-isolated.ts";
import { isGpuTarget } from "../../draw/gpu-target.ts";
import type { Target } from "../../draw/target.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { Rect } from "../../geometry/rect.ts";
import type { Setup } from "../run/game.ts";
import { Entity, type EntityOptions } from "../scene/entity.ts";
import type { Scene } from "../scene/scene.ts";
import type { Stage } from "../scene/stage.ts";
import type { SceneLayer } from "../view/scene-layer.ts";
import { checkedAmount, LIGHT_OPTIONS, Light, type LightOptions } from "./light.ts";
import type { Edge } from "./lit-area.ts";
import { shadowEdges } from "./shadow-edges.ts";
import { darken } from "./software-lights.ts";

/** How a scene is lit. */
export interface LightingOptions {
  /** The colour that all is multiplied by where no light reaches. The default is black, and white changes nothing. */
  ambient?: ColorLike;
  /**
   * The colliders that cast shadows: those with a label or one of several, or the entities for which a function returns
   * true. The default is every solid that is not one-way.
   */
  occluders?: string | readonly string[] | ((entity: Entity) => boolean);
  /** How many pixels the light reaches into what casts a shadow, so that the faces of walls are lit. The default is 0. */
  penetration?: number;
  /** The z of the lights' layer. Layers in front of it are not darkened. The default is 500, which is under the `hud`. */
  z?: number;
  /**
   * How finely light is worked out, in its own pixels for each of the frame's, above 0 and up to 1. Less softens the
   * edges of shadows, and 0.5 is the quickest in software. The default is 1 for a frame of up to 640 × 360 pixels, and 0.5 for a larger one.
   */
  resolution?: number;
}

/** In a frame of more pixels than this, a light map of half the resolution only softens shadows a little. */
const MAX_FULLY_LIT_PIXELS = 640 * 360;
const PLACE_OPTIONS = ["position", "rotation", "label"] as const;

/**
 * Darkens a scene to an ambient colour, and returns the lighting, to which lights are added.
 * @throws HolmError if an option is unknown or has a bad value.
 * @example
 * ```ts
 * import { addLights, type Entity, type Scene, vec } from "holm";
 * declare const scene: Scene, hero: Entity;
 *
 * const lights = addLights(scene, { ambient: "#202040" });
 * const torch = lights.add({ radius: 90, color: "#ffd9a0" });
 * torch.attachTo(hero, vec(0, -4));
 * ```
 */
export function addLights<S extends Setup>(scene: Scene<S>, options: LightingOptions = {}): Lighting {
  checkOptionNames("lighting option", options, ["ambient", "occluders", "penetration", "z", "resolution"]);
  return new Lighting(scene.stage, options);
}

/** The lights of a scene. They change only how it is drawn. `addLights` makes this. */
export class Lighting {
  /** @internal A checksum does not walk its fields. */
  static readonly isOpaque = true;
  /**
   * The layer that the lights are in. Any graphic that is put in it shines too. Its `opacity` fades the darkness, and a
   * camera whose `layers` leave it out sees the scene unlit.
   */
  readonly layer: SceneLayer;
  readonly #stage: Stage;
  readonly #blocks: (collider: Collider<Entity>) => boolean;
  readonly #penetration: number;
  readonly #resolution: number | undefined;
  #ambient: Color;

  /** @internal */
  constructor(
    stage: Stage,
    { ambient = Color.black, occluders, penetration = 0, z = 500, resolution }: LightingOptions,
  ) {
    if (resolution !== undefined && !(resolution > 0 && resolution <= 1))
      throw new HolmError(
        "bad-option",
        `The resolution of lights is above 0 and up to 1, not ${describe(resolution)}.`,
      );
    this.#resolution = resolution;
    this.#stage = stage;
    this.#ambient = Color.from(ambient);
    this.#blocks = occluderTest(occluders);
    this.#penetration = checkedAmount("penetration", penetration);
    this.layer = stage.layers.add({ z });
    this.layer.composite = (target, draw) => this.#multiply(target, draw);
  }

  /**
   * The colour that all is multiplied by where no light reaches. A tween of it turns day to night.
   * @throws HolmError if it is set to something that is not a colour.
   */
  get ambient(): Color {
    return this.#ambient;
  }

  set ambient(color: ColorLike) {
    this.#ambient = Color.from(color);
  }

  /**
   * Adds a light, and returns its entity, which can be moved, attached, faded and destroyed like any other. Its `graphic`
   * has the light's settings. A light is never blocked by a collider that it is inside, or by its own ancestors.
   * @throws HolmError if an option is unknown or has a bad value.
   */
  add(
    options: LightOptions & Pick<EntityOptions, (typeof PLACE_OPTIONS)[number]> = {},
  ): Entity & { readonly graphic: Light } {
    checkOptionNames("light option", options, [...LIGHT_OPTIONS, ...PLACE_OPTIONS]);
    const { position, rotation, label } = options;
    const graphic = new Light(options, (radius) => this.#edgesAround(entity, radius));
    const entity = this.#stage.add({ position, rotation, label, graphic, layer: this.layer });
    return entity as Entity & { readonly graphic: Light }; // It was given that graphic just above.
  }

  #edgesAround({ transform, position }: Entity, radius: number): Edge[] {
    const toWorld = transform.shownMatrixAt(position);
    const area =
      toWorld.isInvertible && transformedBounds(new Rect(-radius, -radius, 2 * radius, 2 * radius).vertices, toWorld);
    if (!area) return [];
    const isOwner = ({ data }: Collider<Entity>): boolean =>
      data instanceof Entity && transform.isWithin(data.transform);
    const near = this.#stage.movement.world
      .near(area)
      .filter((collider) => this.#blocks(collider) && !isOwner(collider));
    return shadowEdges(
      near.map(({ proxy }) => proxy),
      toWorld,
      this.#penetration,
    );
  }

  /** Combines the lights in a light map, and multiplies the target by that. */
  #multiply(target: Target, drawLights: (target: Target) => void): void {
    const { opacity, shader } = this.layer;
    if (opacity <= 0) return;
    const resolution = this.#resolution ?? (target.width * target.height > MAX_FULLY_LIT_PIXELS ? 0.5 : 1);
    const isolation: Isolation = {
      blend: "multiply",
      resolution,
      composite: resolution === 0.5 ? (canvas, lightMap) => darken(canvas, lightMap, opacity) : undefined,
      opacity: Math.min(opacity, 1),
      shader: (isGpuTarget(target) && shader) || undefined,
    };
    drawIsolated(target, isolation, (lightMap) => {
      const { r, g, b, a } = this.#ambient;
      // A translucent ambient colour darkens only in part.
      lightMap.clear(new Color(r + 1 - a, g + 1 - a, b + 1 - a, 1));
      // Unlike "plus", this never clips a channel, which would shift hues and make the renderers differ at edges.
      lightMap.blend("screen");
      drawLights(lightMap);
    });
  }
}

function occluderTest(occluders: LightingOptions["occluders"]): (collider: Collider<Entity>) => boolean {
  if (occluders === undefined) return ({ data }) => data?.solid === true;
  if (typeof occluders === "function") return ({ data }) => data instanceof Entity && occluders(data);
  if (typeof occluders === "string" || Array.isArray(occluders)) return ({ label }) => isAmong(label, occluders);
  throw new HolmError("bad-option", `The occluders of lights are labels or a function, not ${describe(occluders)}.`);
}
