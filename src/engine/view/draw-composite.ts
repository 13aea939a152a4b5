// Draws entities that depend on others: children, groups, and those with a clip or a flash.

import { Color } from "../../color/color.ts";
import { transformedBounds } from "../../draw/bounds.ts";
import { drawIsolated } from "../../draw/draw-isolated.ts";
import type { Target } from "../../draw/target.ts";
import type { VisibleArea } from "../../draw/visible-area.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { MutableVec } from "../../geometry/mutable-vec.ts";
import { Path } from "../../geometry/path/path.ts";
import { Rect } from "../../geometry/rect.ts";
import type { Vec } from "../../geometry/vec.ts";
import type { Entity } from "../scene/entity.ts";
import { drawGraphic, mayShow, snap } from "./draw-graphic.ts";
import { groupOf, membersOf } from "./groups.ts";
import { tintOf } from "./tint.ts";

/** What is the same for all the entities of a layer in one frame. */
interface LayerPass {
  readonly area: VisibleArea;
  /** How many of the target's pixels a unit is, if entities are snapped to them, and otherwise 0. */
  readonly pixelsPerUnit: number;
}

/** What is drawn as one picture gets this share of a graphic's shorter side beyond its bounds, since glyphs can overhang theirs. */
const OVERHANG = 0.25;

/** Draws an entity, with its members if it is a group. The clips of the groups that it is in are already set. */
export function drawComposite(target: Target, entity: Entity, pass: LayerPass): void {
  const opacity = opacityOf(entity);
  if (!(opacity > 0)) return;
  const isClipped = applyClips(target, entity, pass);
  const { flash } = entity;
  if (flash === null && !(entity.group && opacity < 1)) drawContents(target, entity, opacity, pass);
  else {
    const isolation = { bounds: boundsOf(entity, pass), recolor: flash === null ? null : Color.from(flash), opacity };
    drawIsolated(target, isolation, (inner) => drawContents(inner, entity, 1, pass));
  }
  if (isClipped) target.restore();
}

/** Clips by an entity and its ancestors up to its group. If any has a clip, it saves the target and returns true. */
function applyClips(target: Target, entity: Entity, pass: LayerPass): boolean {
  let isSaved = false;
  for (let each: Entity | null = entity; each?.layer === entity.layer; each = each.parent) {
    if (each.group && each !== entity) break;
    const { clip } = each;
    if (!clip) continue;
    if (!isSaved) target.save();
    isSaved = true;
    const matrix = each.transform.shownMatrixAt(shownPosition(each, pass));
    // A rectangle that stays one needs no mask, if it falls on whole pixels.
    const box = clip instanceof Rect && matrix.b === 0 && matrix.c === 0 && transformedBounds(clip.vertices, matrix);
    target.clip(box || new Path().add(clip).transformed(matrix));
  }
  return isSaved;
}

function drawContents(target: Target, entity: Entity, opacity: number, pass: LayerPass): void {
  const tint = tintOf(entity);
  if (!entity.group) {
    drawOwnGraphic(target, entity, tint, opacity, pass);
    return;
  }
  if (tint) {
    target.save();
    target.tint(tint);
  }
  const members = membersOf(entity);
  let next = 0;
  for (; next < members.length && members[next].z < 0; next++) drawComposite(target, members[next], pass);
  drawOwnGraphic(target, entity, null, 1, pass);
  for (; next < members.length; next++) drawComposite(target, members[next], pass);
  if (tint) target.restore();
}

function drawOwnGraphic(target: Target, entity: Entity, tint: Color | null, opacity: number, pass: LayerPass): void {
  const { graphic, transform } = entity;
  if (!graphic) return;
  const shown = shownPosition(entity, pass);
  if (mayShow(pass.area, shown, transform, graphic.bounds))
    drawGraphic(target, graphic, transform, shown, tint, opacity);
}

/** An entity's opacity times that of its ancestors, or 0 if one is hidden. Its group, which fades as a whole, is left out. */
function opacityOf(entity: Entity): number {
  const group = groupOf(entity);
  let opacity = 1;
  for (let each: Entity | null = entity; each && each !== group; each = each.parent)
    opacity *= each.visible ? each.opacity : 0;
  return opacity;
}

function shownPosition({ transform }: Entity, { pixelsPerUnit }: LayerPass): MutableVec {
  const shown = new MutableVec();
  transform.readShownPosition(shown);
  if (pixelsPerUnit !== 0) snap(shown, pixelsPerUnit);
  return shown;
}

/** A rectangle of the layer round all that an entity and its members draw, or `null` if a graphic does not tell. */
function boundsOf(entity: Entity, pass: LayerPass): Rect | null {
  const corners: Vec[] = [];
  const waiting = [entity];
  for (let each = waiting.pop(); each; each = waiting.pop()) {
    if (each.group) waiting.push(...membersOf(each));
    if (!each.graphic) continue;
    const { bounds } = each.graphic;
    if (!bounds) return null;
    const matrix = each.transform.shownMatrixAt(shownPosition(each, pass));
    for (const corner of bounds.inset(-OVERHANG * Math.min(bounds.width, bounds.height)).vertices)
      corners.push(matrix.project(corner));
  }
  return transformedBounds(corners, Matrix.identity);
}
