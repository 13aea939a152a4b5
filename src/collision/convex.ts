// Every question about two convex shapes is a question about one point and one shape. The moves of A that would make it
// overlap B form a convex polygon with round corners, their Minkowski difference; A is where the origin is.

/** The x and y of a point, of a segment's two ends, or of a convex ring of positive area. */
export type Core = readonly number[];

/** A distance and the unit normal that goes with it. The functions here fill in one that they are given. */
export interface Found {
  distance: number;
  x: number;
  y: number;
  /** Whether it is a corner that meets a corner, so that the normal is only one of two. */
  atCorner: boolean;
}

const ring: number[] = [];
/** For each length that is common, the one core that `difference` gives again and again. */
const cores: number[][] = [];

/** The core of all the moves that take `a` onto `b`, with `b` shifted by (dx, dy). The next call may overwrite it. */
export function difference(a: Core, b: Core, dx: number, dy: number): Core {
  // Sides of both, with those of `a` reversed, are taken in order of their angle.
  let i = firstCorner(a, -1);
  let j = firstCorner(b, 1);
  let leftA = a.length > 2 ? a.length : 0;
  let leftB = b.length > 2 ? b.length : 0;
  let length = 0;
  do {
    ring[length++] = b[j] - a[i] + dx;
    ring[length++] = b[j + 1] - a[i + 1] + dy;
    const nextI = (i + 2) % a.length;
    const nextJ = (j + 2) % b.length;
    const ax = a[i] - a[nextI];
    const ay = a[i + 1] - a[nextI + 1];
    const bx = b[nextJ] - b[j];
    const by = b[nextJ + 1] - b[j + 1];
    const order = leftA === 0 ? -1 : leftB === 0 ? 1 : halfOf(bx, by) - halfOf(ax, ay) || ax * by - ay * bx;
    if (order >= 0) {
      i = nextI;
      leftA -= 2;
    }
    if (order <= 0) {
      j = nextJ;
      leftB -= 2;
    }
  } while (leftA > 0 || leftB > 0);
  if (length > 64) return ring.slice(0, length);
  cores[length] ??= ring.slice(0, length);
  for (let k = 0; k < length; k++) cores[length][k] = ring[k];
  return cores[length];
}

/** 0 for a direction from +x up to −x, and 1 for the rest of the turn. */
function halfOf(x: number, y: number): number {
  return y > 0 || (y === 0 && x > 0) ? 0 : 1;
}

/** Where the side of least angle starts, in a core multiplied by `sign`. */
function firstCorner(core: Core, sign: number): number {
  let first = 0;
  for (let i = 2; i < core.length; i += 2) {
    if (sign * (core[i + 1] - core[first + 1] || core[i] - core[first]) < 0) first = i;
  }
  return first;
}

/** How far the origin is outside a core, negative inside, and the way out from the core's nearest point. */
export function nearest(core: Core, found: Found): void {
  let outmost = -Infinity;
  let least = Infinity;
  let nearX = 0;
  let nearY = 0;
  found.x = 0;
  found.y = -1;
  for (let i = 0; i < core.length; i += 2) {
    const x = core[i];
    const y = core[i + 1];
    const dx = core[(i + 2) % core.length] - x;
    const dy = core[(i + 3) % core.length] - y;
    const size = Math.sqrt(dx * dx + dy * dy);
    const beyond = (y * dx - x * dy) / size;
    if (beyond > outmost) {
      outmost = beyond;
      found.x = dy / size;
      found.y = -dx / size;
    }
    const t = size > 0 ? Math.min(Math.max(-(x * dx + y * dy) / (size * size), 0), 1) : 0;
    const squared = (x + t * dx) * (x + t * dx) + (y + t * dy) * (y + t * dy);
    if (squared < least) {
      least = squared;
      nearX = x + t * dx;
      nearY = y + t * dy;
    }
  }
  const inside = core.length > 4 && outmost < 0;
  found.distance = inside ? outmost : Math.sqrt(least);
  // Beside a side, that side's own normal is the more exact.
  if (inside || found.distance <= Math.max(outmost, 0) * (1 + 1e-12) + 1e-12) return;
  found.x = -nearX / found.distance;
  found.y = -nearY / found.distance;
}

/**
 * Whether a ray from the origin along the unit vector (dx, dy) gets into a core, and if so where. A positive `slack`
 * lets it pass that near; a negative one makes it go that deep. The distance is to the true border either way.
 */
export function enterSharp(core: Core, dx: number, dy: number, slack: number, found: Found): boolean {
  let enters = -Infinity;
  let leaves = Infinity;
  let before = -Infinity;
  const flat = core.length <= 4;
  // A segment is a ring with no width, which needs its two ends for sides as well.
  for (let side = 0; side < (flat ? 8 : core.length); side += 2) {
    const i = side % core.length;
    let alongX = core[(i + 2) % core.length] - core[i];
    let alongY = core[(i + 3) % core.length] - core[i + 1];
    if (core.length === 2) {
      alongX = side % 4 ? dy : -dy;
      alongY = side % 4 ? -dx : dx;
    }
    const size = Math.sqrt(alongX * alongX + alongY * alongY);
    if (size === 0) continue;
    const x = (flat && side >= 4 ? -alongX : alongY) / size;
    const y = (flat && side >= 4 ? -alongY : -alongX) / size;
    const beyond = -(x * core[i] + y * core[i + 1]);
    const closing = -(x * dx + y * dy);
    const t = (beyond - slack) / closing;
    if (closing === 0 && beyond > slack) return false;
    if (closing < 0) leaves = Math.min(leaves, t);
    if (closing <= 0) continue;
    before = Math.max(before, t > enters ? (enters > -Infinity ? found.distance : -Infinity) : beyond / closing);
    if (t <= enters) continue;
    enters = t;
    found.distance = beyond / closing;
    found.x = x;
    found.y = y;
  }
  found.atCorner = found.distance - before < 4 * Math.abs(slack);
  return enters <= leaves && leaves > 0;
}

/** `enterSharp`, for a core grown by a radius. The origin must be outside that. */
export function enterRound(core: Core, radius: number, dx: number, dy: number, slack: number, found: Found): boolean {
  const reach = radius + slack;
  let first = Infinity;
  found.atCorner = false;
  for (let i = 0; i < core.length; i += 2) {
    const x = core[i];
    const y = core[i + 1];
    const ahead = x * dx + y * dy;
    const aside = x * dy - y * dx;
    const t = ahead - Math.sqrt(reach * reach - aside * aside);
    if (ahead > 0 && t < first) {
      first = t;
      found.distance = ahead - Math.sqrt(Math.max(radius * radius - aside * aside, 0));
      const outX = found.distance * dx - x;
      const outY = found.distance * dy - y;
      const size = Math.sqrt(outX * outX + outY * outY);
      found.x = outX / size;
      found.y = outY / size;
    }
    const alongX = core[(i + 2) % core.length] - x;
    const alongY = core[(i + 3) % core.length] - y;
    const size = Math.sqrt(alongX * alongX + alongY * alongY);
    const beyond = (y * alongX - x * alongY) / size;
    const closing = (alongX * dy - alongY * dx) / size;
    const atSide = (beyond - reach) / closing;
    const share = ((atSide * dx - x) * alongX + (atSide * dy - y) * alongY) / (size * size);
    if (closing > 0 && beyond >= 0 && share >= 0 && share <= 1 && atSide <= first) {
      first = atSide;
      found.distance = (beyond - radius) / closing;
      found.x = alongY / size;
      found.y = -alongX / size;
    }
  }
  return first < Infinity;
}
