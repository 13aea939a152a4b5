import { Vec } from "../../geometry/vec.ts";

/** Something that a stream of particles follows. An entity also has a velocity and a transform. */
export interface MovingSource {
  readonly position: Vec;
  readonly velocity?: Vec;
  readonly transform?: { readonly jumpCount: number; readonly ticksLived: number; readonly previousPosition: Vec };
}

/** Allows for rounding when a distance is compared with what a velocity covers, in pixels. */
const DISTANCE_EPSILON = 1e-6;

/** Tracks a stream's source from one `advance` to the next, so that particles can be spread along the way that it came. */
export class EmitterPath {
  readonly #source: MovingSource;
  #position = Vec.zero;
  #jumpCount = 0;
  #ticksLived = 0;

  constructor(source: MovingSource) {
    this.#source = source;
    this.#mark();
  }

  /** Returns how far the source has travelled since the last call, `seconds` ago. A jump is no travel. */
  step(seconds: number): Vec {
    const { transform, velocity } = this.#source;
    const [last, jumpCount, ticksLived] = [this.#position, this.#jumpCount, this.#ticksLived];
    this.#mark();
    const travel = this.#position.subtract(last);
    if (!transform?.previousPosition) return Number.isFinite(travel.x + travel.y) ? travel : Vec.zero;
    // A new entity may be put in its place after its stream has started, so only its velocity counts as travel.
    if (this.#ticksLived === 0)
      return travel.length <= (velocity?.length ?? 0) * seconds + DISTANCE_EPSILON ? travel : Vec.zero;
    const isUnbroken = jumpCount === this.#jumpCount && ticksLived > 0 && this.#ticksLived - ticksLived <= 1;
    return isUnbroken ? travel : this.#position.subtract(transform.previousPosition);
  }

  #mark(): void {
    const { position, transform } = this.#source;
    // The numbers are copied, since a game's own object may change its position in place.
    this.#position = new Vec(position?.x, position?.y);
    this.#jumpCount = transform?.jumpCount ?? 0;
    this.#ticksLived = transform?.ticksLived ?? 0;
  }
}
