import type { BlendMode } from "../../color/blend.ts";
import { Color, type ColorLike } from "../../color/color.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { Circle } from "../../geometry/circle.ts";
import { Line } from "../../geometry/line.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { exp } from "../../math/exponential.ts";
import { Random } from "../../math/random.ts";
import { clamp, lerp } from "../../math/scalar.ts";
import { cos, sin } from "../../math/trigonometry.ts";
import type { Picture } from "../../picture/picture.ts";
import { blankPictureOptions } from "../picture-options.ts";
import { Canvas } from "../software/canvas.ts";
import type { Drawable, DrawPictureOptions, Target } from "../target.ts";
import { TURN, Turn, takesTurn } from "./advance-round.ts";
import { EmitterPath } from "./emitter-path.ts";
import { expectSetting, isUsablePicture, usableBlend, usableTint } from "./usable.ts";

/** One number, or a range from which each particle gets a random value. */
export type NumberRange = number | readonly [min: number, max: number];

/**
 * Where particles are emitted: at a point, at the current position of an object such as an entity, along a line, or
 * inside a shape.
 */
export type ParticleSource =
  Vec | { readonly position: Vec } | Line | { readonly bounds: Rect | null; contains(point: Vec): boolean };

/** The initial state of particles. Each burst or stream can override these. */
export interface ParticleLaunch {
  /** The lifetime, in seconds. The default is 1. */
  life?: NumberRange;
  /** The initial speed, in pixels a second. The default is 50. */
  speed?: NumberRange;
  /** The direction of launch, in radians. The default is every direction. */
  angle?: NumberRange;
  /** A colour that multiplies the particles' `color` throughout their life. */
  tint?: ColorLike;
}

/** How particles look and move. */
export interface ParticleOptions extends ParticleLaunch {
  /** The acceleration, in pixels a second squared: a number for downwards, or a vector. */
  gravity?: number | Vec;
  /** How quickly particles slow down: each second multiplies their speed by e^−drag. The default is 0. */
  drag?: number;
  /** The width in pixels, or a list of widths to pass through evenly over a particle's life. The default is 2. */
  size?: number | readonly number[];
  /** The colour, or a list of colours to pass through evenly over a particle's life. The default is white. */
  color?: ColorLike | readonly ColorLike[];
  /** The shape or picture of a particle, before it is coloured. The default is `"square"`. */
  look?: "square" | "circle" | Picture;
  /** The blend mode. `"plus"` makes particles glow. */
  blend?: BlendMode;
  /** The most particles that can be alive. No more are emitted until there is room. The default is 100,000. */
  limit?: number;
  /**
   * The seed of the particles' random numbers, which are separate from the game's. Two systems with the same seed, or
   * with none, burst alike.
   */
  seed?: number | string;
}

const LAUNCH_OPTIONS = ["life", "speed", "angle", "tint"] as const;
const LOOK_OPTIONS = ["gravity", "drag", "size", "color", "look", "blend", "limit", "seed"] as const;

// The numbers stored for each particle: x, y, velocity x, velocity y, age as a fraction of its life, and 1 / lifetime.
const STRIDE = 6;
/** Size and colour change in this many steps over a life. */
const AGE_STEPS = 64;
/** The age at which a particle dies. It is just under 1, so that rounding cannot add a tick to a life. */
const OLDEST = 1 - 1e-9;
const CIRCLE_SIZE = 32;
const FULL_CIRCLE = [0, 6.283185307179586] as const;

/** The options that a particle of one age is drawn with. */
type Appearance = DrawPictureOptions & { readonly width: number; readonly height: number };

interface Stream {
  readonly rate: number;
  readonly from: ParticleSource;
  readonly launch: ParticleLaunch;
  /** The fraction of a particle that is due but not yet emitted. */
  pending: number;
  /** The way of a source that has a `position`. */
  readonly path: EmitterPath | null;
}

/**
 * A particle system. As an entity's graphic it advances by itself, and its particles are placed relative to that
 * entity. It advances once a tick however many entities, groups, switches or drawables of your own share it.
 * @example
 * ```ts
 * import { Particles, type Scene, vec } from "holm";
 *
 * declare const scene: Scene;
 * const sparks = new Particles({ life: 0.5, speed: [40, 120], color: ["gold", "#f000"] });
 * scene.add({ graphic: sparks });
 * sparks.burst(30, vec(160, 90));
 * ```
 */
export class Particles implements Drawable {
  readonly #options: ParticleOptions;
  readonly #random: Random;
  readonly #picture: Picture;
  readonly #sizes: number[];
  readonly #colors: Color[];
  /** The appearances at each age, by packed tint. They are cached because bursts mostly reuse a few tints. */
  readonly #appearancesByTint = new Map<number, Appearance[]>();
  #numbers = new Float64Array(64 * STRIDE);
  readonly #appearancesOf: Appearance[][] = [];
  readonly #turn = new Turn();
  #count = 0;
  /** The streams by the object that each follows. The one stream from a point or a shape has the key `null`. */
  readonly #streams = new Map<object | null, Stream>();
  /** How many streams there can be before `stream` looks for destroyed sources, which `advance` otherwise drops. */
  #streamsBeforeSweep = 0;

  constructor(options: ParticleOptions = {}) {
    checkOptionNames("particle option", options, [...LAUNCH_OPTIONS, ...LOOK_OPTIONS]);
    const { size = 2, color = Color.white, look = "square", seed = "particles" } = options;
    this.#options = options;
    this.#random = new Random(seed);
    this.#sizes = overLife([size].flat(), lerp);
    this.#colors = overLife([color].flat().map(Color.from), (a, b, t) => a.lerp(b, t));
    this.#picture =
      typeof look !== "object" ? whiteShape(look) : isUsablePicture(this, look) ? look : whiteShape("square");
  }

  /** The number of living particles. */
  get count(): number {
    return this.#count;
  }

  /** @internal */
  get [TURN](): Turn {
    return this.#turn;
  }

  /** Emits `count` particles at once, from the origin unless a source is given. */
  burst(count: number, from: ParticleSource = Vec.zero, launch: ParticleLaunch = {}): void {
    checkOptionNames("launch option", launch, LAUNCH_OPTIONS);
    this.#launch(count, from, launch, launch.tint ?? this.#options.tint);
  }

  #isSource(from: ParticleSource): boolean {
    const kind = "a Vec, a Line, a shape or an object with a position";
    return expectSetting(this, "source", from, isParticleSource(from), kind);
  }

  #launch(count: number, from: ParticleSource, launch: ParticleLaunch, tint: ColorLike | undefined): void {
    const defaults = this.#options;
    const life = launch.life ?? defaults.life ?? 1;
    const speed = launch.speed ?? defaults.speed ?? 50;
    const angle = launch.angle ?? defaults.angle ?? FULL_CIRCLE;
    const appearances = this.#appearancesFor(Color.from(tint ?? Color.white));
    const total = Math.min(this.#count + Math.round(count), this.#options.limit ?? 100_000);
    if (total * STRIDE > this.#numbers.length) {
      const grown = new Float64Array(2 * total * STRIDE);
      grown.set(this.#numbers);
      this.#numbers = grown;
    }
    const numbers = this.#numbers;
    for (; this.#count < total; this.#count++) {
      const { x, y } = pointIn(from, this.#random);
      const heading = this.#pick(angle);
      const pace = this.#pick(speed);
      const at = this.#count * STRIDE;
      numbers[at] = x;
      numbers[at + 1] = y;
      numbers[at + 2] = pace * cos(heading);
      numbers[at + 3] = pace * sin(heading);
      numbers[at + 4] = 0;
      numbers[at + 5] = 1 / Math.max(this.#pick(life), 1e-9);
      this.#appearancesOf[this.#count] = appearances;
    }
  }

  /**
   * Emits `rate` particles a second from now on. Each source with a `position` has its own stream, which ends if the
   * source is destroyed; points and shapes share one stream. Call this again to change a stream, or `stream(0)` to stop
   * them all.
   *
   * The particles of a source with a `position` are spread along the way that it came in the tick, each as old as it
   * would be had it left there, so a fast source leaves an unbroken trail. None are spread along a teleport.
   * @throws HolmError if `rate` is negative or not finite.
   */
  stream(rate: number, from?: ParticleSource, launch: ParticleLaunch = {}): void {
    checkOptionNames("launch option", launch, LAUNCH_OPTIONS);
    if (!(rate >= 0 && rate < Infinity))
      throw new HolmError("bad-option", `Particles cannot stream at ${rate} a second.`);
    const followed = from && Object(from) === from && "position" in from ? from : null;
    if (rate === 0) {
      if (from) this.#streams.delete(followed);
      else this.#streams.clear();
      return;
    }
    const old = this.#streams.get(followed);
    const path = old?.path ?? (followed && new EmitterPath(followed));
    this.#streams.set(followed, { rate, from: from ?? Vec.zero, launch, pending: old?.pending ?? 0, path });
    if (this.#streams.size <= this.#streamsBeforeSweep) return;
    this.#dropDestroyedSources();
    this.#streamsBeforeSweep = 2 * this.#streams.size;
  }

  #dropDestroyedSources(): void {
    for (const source of this.#streams.keys())
      if (source && Reflect.get(source, "isDestroyed")) this.#streams.delete(source);
  }

  /** Moves and ages the particles, and emits from the streams. Calls count as those of `AnimatedSprite.advance` do. */
  advance(seconds: number): void {
    if (!takesTurn(this)) return;
    const gravity = this.#options.gravity ?? 0;
    const { drag = 0 } = this.#options;
    const pullX = typeof gravity === "number" ? 0 : gravity.x * seconds;
    const pullY = (typeof gravity === "number" ? gravity : gravity.y) * seconds;
    const damping = exp(-drag * seconds);
    const numbers = this.#numbers;
    // Living particles are compacted in order, so that the drawing order never changes.
    let alive = 0;
    for (let i = 0; i < this.#count; i++) {
      const from = i * STRIDE;
      const age = numbers[from + 4] + numbers[from + 5] * seconds;
      if (!(age >= 0 && age < OLDEST)) continue;
      const to = alive * STRIDE;
      const speedX = (numbers[from + 2] + pullX) * damping;
      const speedY = (numbers[from + 3] + pullY) * damping;
      numbers[to] = numbers[from] + speedX * seconds;
      numbers[to + 1] = numbers[from + 1] + speedY * seconds;
      numbers[to + 2] = speedX;
      numbers[to + 3] = speedY;
      numbers[to + 4] = age;
      numbers[to + 5] = numbers[from + 5];
      this.#appearancesOf[alive++] = this.#appearancesOf[i];
    }
    this.#count = alive;
    if (this.#streams.size === 0) return;
    this.#dropDestroyedSources();
    for (const stream of this.#streams.values()) this.#emit(stream, seconds);
  }

  #emit(stream: Stream, seconds: number): void {
    const { rate, from, launch, path } = stream;
    const travel = path?.step(seconds) ?? Vec.zero;
    const due = stream.pending + rate * seconds;
    const born = Math.floor(due + 1e-9);
    if (Number.isFinite(due)) stream.pending = due - born;
    if (!(born > 0 && this.#isSource(from))) return;
    const first = this.#count;
    this.#launch(born, from, launch, usableTint(this, launch.tint ?? this.#options.tint));
    if ((travel.x === 0 && travel.y === 0) || !Number.isFinite(due)) return;
    // If the limit left room for only some of the particles, those are spread over the whole way.
    const count = this.#count - first;
    const interval = 1 / (rate * seconds);
    this.#count = first;
    for (let i = 0; i < count; i++) {
      const share = clamp((stream.pending + ((count - 1 - i) * born) / count) * interval, 0, 1);
      this.#backdate(first + i, travel.x * share, travel.y * share, seconds * share);
    }
  }

  /**
   * Makes the new particle at `index` one that was born `seconds` ago and (backX, backY) behind its source. Unless it
   * has died since, it becomes the last of the living.
   */
  #backdate(index: number, backX: number, backY: number, seconds: number): void {
    const numbers = this.#numbers;
    const from = index * STRIDE;
    const age = numbers[from + 5] * seconds;
    if (!(age >= 0 && age < OLDEST)) return;
    const gravity = this.#options.gravity ?? 0;
    const damping = exp(-(this.#options.drag ?? 0) * seconds);
    const speedX = (numbers[from + 2] + (typeof gravity === "number" ? 0 : gravity.x) * seconds) * damping;
    const speedY = (numbers[from + 3] + (typeof gravity === "number" ? gravity : gravity.y) * seconds) * damping;
    const to = this.#count++ * STRIDE;
    numbers[to] = numbers[from] - backX + speedX * seconds;
    numbers[to + 1] = numbers[from + 1] - backY + speedY * seconds;
    numbers[to + 2] = speedX;
    numbers[to + 3] = speedY;
    numbers[to + 4] = age;
    numbers[to + 5] = numbers[from + 5];
  }

  /** Draws the particles with their origin at (x, y). */
  draw(target: Target, x = 0, y = 0): void {
    const numbers = this.#numbers;
    for (let i = 0; i < this.#count; i++) {
      const at = i * STRIDE;
      const look = this.#appearancesOf[i][Math.floor(numbers[at + 4] * AGE_STEPS)];
      target.drawPicture(this.#picture, x + numbers[at] - look.width / 2, y + numbers[at + 1] - look.height / 2, look);
    }
  }

  #pick(range: NumberRange): number {
    return typeof range === "number" ? range : lerp(range[0], range[1], this.#random.next());
  }

  #appearancesFor(tint: Color): Appearance[] {
    return this.#appearancesByTint.get(tint.packed) ?? this.#makeAppearances(tint);
  }

  #makeAppearances(tint: Color): Appearance[] {
    const { look } = this.#options;
    const blend = usableBlend(this, this.#options.blend);
    const filter = look === "circle" ? "linear" : "nearest";
    const heightRatio = this.#picture.height / this.#picture.width;
    const appearances = this.#sizes.map((width, age) => {
      const own = {
        width,
        height: width * heightRatio,
        tint: this.#colors[age].multiply(tint),
        filter,
        blend,
      } as const;
      return Object.assign(blankPictureOptions(), own);
    });
    if (this.#appearancesByTint.size > 256) this.#appearancesByTint.clear();
    this.#appearancesByTint.set(tint.packed, appearances);
    return appearances;
  }
}

function overLife<Value>(stops: Value[], mix: (a: Value, b: Value, t: number) => Value): Value[] {
  if (stops.length === 0) throw new HolmError("bad-option", "Particles need at least one size and one colour.");
  return Array.from({ length: AGE_STEPS }, (_, age) => {
    const place = (age / (AGE_STEPS - 1)) * (stops.length - 1);
    return mix(stops[Math.floor(place)], stops[Math.ceil(place)], place % 1);
  });
}

function whiteShape(look: "square" | "circle"): Picture {
  const size = look === "circle" ? CIRCLE_SIZE : 1;
  const canvas = new Canvas(size, size);
  canvas.fill(look === "circle" ? new Circle(canvas.bounds.center, size / 2) : canvas.bounds, Color.white);
  return canvas;
}

function isParticleSource(source: ParticleSource): boolean {
  if (source instanceof Vec || source instanceof Line) return true;
  if (Object(source) !== source) return false;
  return "position" in source ? Object(source.position) === source.position : typeof source.contains === "function";
}

function pointIn(source: ParticleSource, random: Random): Vec {
  if (source instanceof Vec) return source;
  if ("position" in source) return source.position;
  if (source instanceof Line) return source.from.lerp(source.to, random.next());
  const { x, y, width, height } = source.bounds ?? new Rect(0, 0, 0, 0);
  // Rejection sampling. For a shape so thin that a hundred tries miss it, the last try is used anyway.
  for (let tries = 1; ; tries++) {
    const point = new Vec(x + width * random.next(), y + height * random.next());
    if (tries === 100 || source.contains(point)) return point;
  }
}
