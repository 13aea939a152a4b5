import { Color } from "../../color/color.ts";
import { messageOf } from "../../error/holm-error.ts";
import { warnOnce } from "../../error/warn.ts";
import type { Entity } from "../scene/entity.ts";

/** An entity's tint, which is a plain field and so may have been set to anything. One that is no colour counts as none. */
export function tintOf(entity: Entity): Color | null {
  const { tint } = entity;
  if (tint === null || tint === undefined) return null;
  try {
    return Color.from(tint);
  } catch (error) {
    warnOnce(entity, "tint", `The tint of ${entity} is left out. ${messageOf(error)}`);
    return null;
  }
}
