import type { Collider } from "../../collision/collider.ts";
import { PairFinder } from "../../collision/pairs.ts";
import type { SpatialHash } from "../../collision/spatial-hash.ts";
import type { CollisionWorld } from "../../collision/world.ts";
import type { Entity } from "../scene/entity.ts";
import { collidableOf } from "./collidable.ts";
import { type ContactListener, type Contacts, renewBoth } from "./contacts.ts";
import { SLOW } from "./tolerances.ts";

/** With at least this many listeners, and at most so many colliders for each, one pass over all beats a query for each. */
const MIN_LISTENERS = 32;
const MAX_COLLIDERS_A_LISTENER = 4;
/** An overlap or a gap of more than this many pixels is beyond doubt, however it is rounded. */
const CERTAIN = 1e-5;

const OTHER = 0;
const BOX = 1;
const CIRCLE = 2;

/** Two colliders that may have touched in this tick. */
export type NearPair = readonly [Collider<Entity>, Collider<Entity>];

/**
 * The broad phase of contacts for a crowd in which most entities listen. It finds all near pairs in one sweep, and settles
 * the commonest kind, a contact that simply goes on, from flat arrays. The results are the same as without it.
 */
export class Crowd {
  readonly #finder = new PairFinder();
  /** For each collider, its box grown by how far it moved. */
  #boxes = new Float64Array(0);
  #reaches = new Float64Array(0);
  #kinds = new Uint8Array(0);
  #indices = new Int32Array(0);

  /** Renews the contacts that plainly last, and returns the other near pairs. It is `null` if the scene is no crowd. */
  findPairs(world: CollisionWorld<Entity>, contacts: Contacts): NearPair[] | null {
    const { listenerCount } = contacts;
    if (listenerCount < MIN_LISTENERS || world.size > MAX_COLLIDERS_A_LISTENER * listenerCount) return null;
    const colliders = [...world];
    const listeners = this.#measure(colliders, world.broadPhase, contacts);
    const found = this.#finder.find(
      this.#boxes,
      this.#indices.subarray(0, colliders.length),
      4 * world.broadPhase.usualCell,
    );
    const pairs: NearPair[] = [];
    for (let i = 0; i < found.length; i += 2) {
      const a = found[i];
      const b = found[i + 1] >> 1;
      const [ofA, ofB] = [listeners[a], listeners[b]];
      if (!ofA && !ofB) continue;
      const gap = this.#gap(a, b);
      if (gap > Math.SQRT2 * (this.#reaches[a] + this.#reaches[b]) + CERTAIN) continue;
      const isRenewed =
        gap < -CERTAIN &&
        (ofA ? renewBoth(ofA, colliders[b].data, !!ofB) : ofB && renewBoth(ofB, colliders[a].data, false));
      if (!isRenewed) pairs.push([colliders[a], colliders[b]]);
    }
    return pairs;
  }

  /** Fills the arrays, and returns each collider's listener. */
  #measure(colliders: Collider<Entity>[], { boxes }: SpatialHash, contacts: Contacts): (ContactListener | undefined)[] {
    if (colliders.length > this.#kinds.length) {
      const capacity = 2 * colliders.length;
      this.#boxes = new Float64Array(4 * capacity);
      this.#reaches = new Float64Array(capacity);
      this.#kinds = new Uint8Array(capacity);
      this.#indices = Int32Array.from({ length: capacity }, (_, i) => i);
    }
    return colliders.map((collider, i) => {
      const collidable = collidableOf(collider.data);
      const { isBox, radius } = collider.proxy;
      // Fast entities are swept by themselves, so only where they have ended counts here.
      const moved = collidable?.path?.reach ?? 0;
      const reach = moved <= SLOW ? moved : 0;
      const isOwn = collidable?.collider === collider;
      this.#reaches[i] = reach;
      this.#kinds[i] = !isOwn ? OTHER : isBox ? BOX : radius > 0 ? CIRCLE : OTHER;
      for (let side = 0; side < 4; side++)
        this.#boxes[4 * i + side] = boxes[4 * collider.slot + side] + (side < 2 ? -reach : reach);
      return isOwn ? contacts.listenerOf(collider.data) : undefined;
    });
  }

  /** The gap between two boxes or two circles along the axis that parts them most. For other shapes it is 0. */
  #gap(a: number, b: number): number {
    const kind = this.#kinds[a];
    if (kind === OTHER || kind !== this.#kinds[b]) return 0;
    const boxes = this.#boxes;
    const margins = this.#reaches[a] + this.#reaches[b];
    const [i, k] = [4 * a, 4 * b];
    // Each of these is twice the true size.
    const dx = boxes[i] + boxes[i + 2] - boxes[k] - boxes[k + 2];
    const dy = boxes[i + 1] + boxes[i + 3] - boxes[k + 1] - boxes[k + 3];
    const reachX = boxes[i + 2] - boxes[i] + boxes[k + 2] - boxes[k];
    const reachY = boxes[i + 3] - boxes[i + 1] + boxes[k + 3] - boxes[k + 1];
    const apart =
      kind === CIRCLE ? Math.sqrt(dx * dx + dy * dy) - reachX : Math.max(Math.abs(dx) - reachX, Math.abs(dy) - reachY);
    // Far from the origin, rounding is coarser than `CERTAIN`.
    return Math.abs(boxes[i]) + Math.abs(boxes[i + 1]) < 1e8 ? apart / 2 + margins : 0;
  }
}
