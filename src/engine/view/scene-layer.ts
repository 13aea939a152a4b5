import { Color } from "../../color/color.ts";
import { Sprite } from "../../draw/drawables/sprite.ts";
import type { Shader } from "../../draw/shader.ts";
import type { Drawable, Target } from "../../draw/target.ts";
import { VisibleArea } from "../../draw/visible-area.ts";
import { checkOptionNames, unknownName } from "../../error/unknown-name.ts";
import { Emitter } from "../../events/emitter.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { MutableVec } from "../../geometry/mutable-vec.ts";
import type { Rect } from "../../geometry/rect.ts";
import type { Vec } from "../../geometry/vec.ts";
import { sortPart } from "../../math/sort-part.ts";
import type { Entity } from "../scene/entity.ts";
import type { Moment } from "../scene/transform.ts";
import type { Camera } from "./camera.ts";
import { Sleepers } from "./cull-cache.ts";
import { Lens } from "./view-matrix.ts";

/** What a layer starts with. Each can be changed later, as a property of the same name. */
export type SceneLayerOptions = Partial<Pick<SceneLayer, "z" | "parallax" | "fixed" | "sort" | "visible" | "shader">>;

/** A plane of a scene that entities are drawn in. Make one with `scene.addLayer`. */
export class SceneLayer extends Emitter<{
  /** Each frame, after its entities, with the target in its coordinates. Change no state here. */
  draw: Target;
}> {
  /** Higher layers are drawn later. The main layer is at 0, and the `hud` at 1000. */
  z: number;
  /** How much of the camera's movement it takes: under 1 is far away. One number, or one for each axis. */
  parallax: number | Vec;
  /** Whether it ignores the camera, so that its coordinates are the screen's. */
  fixed: boolean;
  /** `"y"` draws entities of equal z from the top of the world down, as top-down games need. The default is `"z"`. */
  sort: "z" | "y";
  /** If false its entities are not drawn and get no pointer events. They still collide. */
  visible: boolean;
  /** A fragment shader that all of it is drawn through, or `null`. Without WebGL2 it is left out. */
  shader: Shader | null;
  /** @internal May hold some that were destroyed or have left, until it is next put in order. */
  entities: Entity[] = [];
  /** @internal */
  unsorted = false;
  /** @internal */
  readonly sleepers = new Sleepers();
  readonly #lens = new Lens();

  /** @internal */
  constructor(options: SceneLayerOptions) {
    checkOptionNames("layer option", options, ["visible", "shader", "z", "parallax", "fixed", "sort"]);
    const { z = 0, parallax = 1, fixed = false, sort = "z", visible = true, shader = null } = options;
    if (sort !== "z" && sort !== "y") throw unknownName("sort", sort, ["z", "y"]);
    super(["draw"]);
    this.z = z;
    this.parallax = parallax;
    this.fixed = fixed;
    this.sort = sort;
    this.visible = visible;
    this.shader = shader;
  }

  /** @internal From its plane to the screen. */
  matrix(camera: Camera, density = 1): Matrix {
    return this.fixed ? Matrix.identity : this.#lens.matrix(camera, this.parallax, density);
  }

  /** @internal Below 0 if `a` is drawn before `b`. */
  readonly order = (a: Entity, b: Entity): number =>
    Math.sign(a.z - b.z || (this.sort === "y" ? a.placement.y - b.placement.y : 0) || a.id - b.id) | 0;

  /** @internal Draws its entities that are in view, on a target that is already in its coordinates. */
  drawEntities(target: Target, moment: Moment, snap: boolean): void {
    const { entities, sleepers } = this;
    if (this.unsorted || this.sort === "y") {
      sortPart(entities, 0, entities.length, this.order);
      sleepers.wakeAll();
    }
    this.unsorted = false;
    const { a, b, c } = target.matrix;
    const view = VisibleArea.of(target);
    const grid = snap && b === 0 && c === 0 ? Math.abs(a) : 0;
    const count = entities.length;
    sleepers.begin(count);
    for (let i = sleepers.next(0, count, view); i < count; i = sleepers.next(i + 1, count, view)) {
      const entity = entities[i];
      const { graphic, placement } = entity;
      if (graphic === null || !entity.visible) continue;
      placement.show(moment, shown);
      // A subclass may draw in its own way.
      const sprite = graphic instanceof Sprite && graphic.draw === Sprite.prototype.draw ? graphic : null;
      // For a sprite that is placed in view, asking for bounds would cost more than it saved.
      const isInside = Math.abs(shown.x - view.x) < view.halfWidth && Math.abs(shown.y - view.y) < view.halfHeight;
      if (!((sprite && isInside) || inView(view, entity, graphic.bounds))) {
        // A subclass may also grow unnoticed.
        if (sprite?.constructor === Sprite && placement.isStill(moment) && this.sort === "z")
          sleepers.add(i, placement, sprite);
      } else if (!entity.isDestroyed) {
        if (grid !== 0) shown.set(Math.round(shown.x * grid) / grid, Math.round(shown.y * grid) / grid);
        drawEntity(target, entity, graphic, sprite, moment);
      }
    }
  }
}

/** Where the entity that is being drawn is. */
const shown = /* @__PURE__ */ new MutableVec();

function inView(view: VisibleArea, { placement }: Entity, bounds: Rect | null | undefined): boolean {
  if (!bounds) return true;
  const { x, y } = shown;
  const { a, b, c, d } = placement;
  const halfWidth = bounds.width / 2;
  const halfHeight = bounds.height / 2;
  const middleX = bounds.x + halfWidth;
  const middleY = bounds.y + halfHeight;
  // Written so that endless bounds, whose middle is NaN, are in view.
  return !(
    Math.abs(x + a * middleX + c * middleY - view.x) >
      view.halfWidth + 1 + Math.abs(a) * halfWidth + Math.abs(c) * halfHeight ||
    Math.abs(y + b * middleX + d * middleY - view.y) >
      view.halfHeight + 1 + Math.abs(b) * halfWidth + Math.abs(d) * halfHeight
  );
}

/** How much of an entity shows, given its parents: 0 if it or any of them is hidden. */
function shownShare(entity: Entity): number {
  let share = 1;
  for (let each: Entity | null = entity; each; each = each.parent) share *= each.visible ? each.opacity : 0;
  return share;
}

function drawEntity(target: Target, entity: Entity, graphic: Drawable, sprite: Sprite | null, moment: Moment): void {
  const { placement, tint } = entity;
  const share = shownShare(entity);
  if (!(share > 0)) return;
  const lag = placement.lag(moment);
  const turn = lag === 0 ? 0 : placement.shownTurn(lag);
  if (sprite && placement.isPlain && turn === 0 && tint === null && share === 1) {
    sprite.draw(target, shown.x, shown.y);
    return;
  }
  target.save();
  if (turn !== 0) {
    target.translate(shown.x, shown.y);
    target.rotate(turn);
    shown.set(0, 0);
  }
  target.transform(new Matrix(placement.a, placement.b, placement.c, placement.d, shown.x, shown.y));
  if (tint !== null || share !== 1) target.tint(tint ?? Color.white, share);
  graphic.draw(target);
  target.restore();
}
