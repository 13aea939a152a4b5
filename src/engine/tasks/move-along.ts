import { isVersion1 } from "../../collision/version-1.ts";
import { checkFigure } from "../../draw/options.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import type { Figure } from "../../geometry/figure.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Path } from "../../geometry/path/path.ts";
import { Vec } from "../../geometry/vec.ts";
import { Entity } from "../scene/entity.ts";
import { animateProperty, isDestroyed } from "./animate-property.ts";
import { claim } from "./claims.ts";
import type { Motion } from "./motion.ts";
import { TWEEN_OPTIONS, type TweenOptions, timed } from "./timing.ts";

/** The timing of `moveAlong`. Give either a `duration` or a `speed`. */
export interface MoveAlongOptions extends Partial<TweenOptions> {
  /** The speed along the route, in pixels a second. */
  speed?: number;
  /** Whether `rotation` is set so that the object faces the way that it goes. */
  turn?: boolean;
}

/**
 * A motion that moves an object at an even speed through some points, or along a `Path` or any other figure.
 * @throws HolmError if the route is empty, or unless exactly one of `duration` and `speed` is given.
 * @example
 * ```ts
 * import { type Entity, moveAlong, vec } from "holm";
 * declare const guard: Entity;
 *
 * guard.run(moveAlong(guard, [vec(0, 0), vec(80, 0), vec(80, 40)], { speed: 30, yoyo: true, repeat: Infinity }));
 * ```
 */
export function moveAlong(
  thing: { position: Vec; rotation?: number },
  route: readonly Vec[] | Figure,
  options: MoveAlongOptions,
): Motion {
  checkOptionNames("tween option", options, [...TWEEN_OPTIONS, "speed", "turn"]);
  const path = pathOf(route);
  const { speed, turn, duration = path.length / Number(speed) } = options;
  if ((speed === undefined) === (options.duration === undefined) || !(Number(speed ?? 1) > 0)) {
    throw new HolmError("bad-option", "moveAlong needs either a duration or a speed above 0.");
  }
  return timed({ ...options, duration }, () => {
    const holdsPosition = claim(thing, "position");
    const holdsRotation = turn && path.length > 0 ? claim(thing, "rotation") : null;
    const loopsSmoothly = path.pointAt(0).equals(path.pointAt(path.length));
    let isElsewhere = !(thing.position instanceof Vec && thing.position.equals(path.pointAt(0), 1));
    return {
      show(progress, given, isReturning) {
        const step = isElsewhere ? "snap" : loopsSmoothly ? "glide" : given;
        isElsewhere = false;
        const distance = progress * path.length;
        if (holdsPosition()) animateProperty(thing, "position", path.pointAt(distance), step);
        if (!holdsRotation?.()) return;
        const tangent = path.tangentAt(distance);
        const heading = isReturning ? Vec.zero.subtract(tangent) : tangent;
        // In version 1, it went home backwards, and took no account of a parent.
        animateProperty(thing, "rotation", isVersion1() ? tangent.angle : rotationTowards(thing, heading), step);
      },
      hasEffect: () => !isDestroyed(thing) && (holdsPosition() || (holdsRotation?.() ?? false)),
    };
  });
}

/** The `rotation` at which something faces a direction of the world, however its parent is turned or mirrored. */
function rotationTowards(thing: object, direction: Vec): number {
  const parent = thing instanceof Entity ? thing.parent?.matrix : undefined;
  if (!parent?.isInvertible) return direction.angle;
  return new Matrix(parent.a, parent.b, parent.c, parent.d, 0, 0).unproject(direction).angle;
}

function pathOf(route: readonly Vec[] | Figure): Path {
  if (!Array.isArray(route)) {
    const figure = route as Figure; // A read-only array is an array too.
    checkFigure(figure);
    return figure instanceof Path ? figure : new Path().add(figure);
  }
  if (route.length === 0) throw new HolmError("empty-path", "A route needs at least one point.");
  // The last point is given twice, so that a route of one point is a line of no length.
  return new Path().polyline([...route, route[route.length - 1]]);
}
