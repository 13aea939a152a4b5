import type { Sound } from "../../audio/sound.ts";
import type { Track } from "../../audio/speaker.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { MutableVec } from "../../geometry/mutable-vec.ts";
import type { Vec } from "../../geometry/vec.ts";
import { clamp } from "../../math/scalar.ts";
import { cos } from "../../math/trigonometry.ts";
import { Entity } from "../scene/entity.ts";
import type { Stage } from "../scene/stage.ts";
import { ROUNDING } from "../tasks/tasks.ts";

/** How a sound is played. Times are in seconds. */
export interface PlayOptions {
  /** 1, the default, is as it was made, and 0 is silent. */
  volume?: number;
  /** From −1, only on the left, to 1, only on the right. */
  pan?: number;
  /** 2 is twice as fast and an octave higher. */
  rate?: number;
  /** Whether it goes round until it is stopped. */
  loop?: boolean;
  /** How long it takes to come up from silence. */
  fadeIn?: number;
  /** How far into the sound to start. */
  from?: number;
  /** The group whose volume it follows. The default is `"effects"`. */
  group?: string;
  /** Where in the world it comes from: a point, or a thing to follow. The camera then sets its pan and its volume. */
  at?: Vec | { readonly position: Vec };
  /** With `at`: how many game pixels from the middle of the screen it falls silent. The default is 1.5 screen widths. */
  range?: number;
  /** Whether it plays on after its scene has ended. */
  outlastScene?: boolean;
}

/** A voice's volume times its group's and the game's still fits the 32-bit floats that Web Audio insists on. */
const MOST = 1e9;

const offset = /* @__PURE__ */ new MutableVec();

const OPTIONS = ["volume", "pan", "rate", "loop", "fadeIn", "from", "group", "at", "range", "outlastScene"] as const;

/** One playing of a sound. It keeps time by the game's ticks, so it reads the same with or without a loudspeaker. */
export class Voice {
  /** What it is playing. */
  readonly sound: Sound;
  /** The name of its group. */
  readonly group: string;
  /** While true, it is silent and keeps its place. */
  paused = false;
  /** @internal */
  readonly options: PlayOptions;
  /** @internal The scene that it was played in. */
  stage: Stage | null;
  #volume = 1;
  #pan = 0;
  #rate = 1;
  #time: number;
  #fade: { to: number; left: number; stops: boolean } | null = null;
  /** How far in its fade-in is, from 0 to 1. */
  #risen: number;
  #over = false;
  #runs = false;
  #track: Track | null = null;
  /** What its place in the world last did to its volume and its pan. */
  #nearness = 1;
  #side = 0;

  /** @internal */
  constructor(sound: Sound, options: PlayOptions, stage: Stage) {
    checkOptionNames("play option", options, OPTIONS);
    const { volume = 1, pan = 0, rate = 1, fadeIn = 0, from = 0, range = 1, group = "effects" } = options;
    this.sound = sound;
    this.group = group;
    this.options = { ...options };
    this.stage = stage;
    this.volume = volume;
    this.pan = pan;
    this.rate = rate;
    this.#time = amount("start", from);
    this.#risen = amount("fade", fadeIn) > 0 ? 0 : 1;
    amount("range", range);
    this.#wrap();
    this.#place();
  }

  /** Its own volume, apart from its group's and the game's. Setting it ends any `fadeTo`. */
  get volume(): number {
    return this.#volume;
  }

  set volume(volume: number) {
    const checked = volumeOf(volume);
    if (this.#fade?.stops) return;
    this.#volume = checked;
    this.#fade = null;
  }

  /** From −1, only on the left, to 1, only on the right. */
  get pan(): number {
    return this.#pan;
  }

  set pan(pan: number) {
    if (!Number.isFinite(pan)) throw new HolmError("bad-option", `A sound's pan is from −1 to 1, not ${pan}.`);
    this.#pan = clamp(pan, -1, 1);
  }

  /** How fast it plays: 2 is twice as fast and an octave higher. */
  get rate(): number {
    return this.#rate;
  }

  set rate(rate: number) {
    this.#rate = amount("rate", rate);
  }

  /** How many seconds into the sound it is. */
  get time(): number {
    return this.#time;
  }

  /** Whether it has been stopped or has played to its end. */
  get isDone(): boolean {
    return this.#over;
  }

  /** @internal Whether it is done, or is fading to a stop. */
  get isEnding(): boolean {
    return this.#over || (this.#fade?.stops ?? false);
  }

  /** @internal Whether it is playing, and near enough. */
  get isHeard(): boolean {
    return !this.paused && !this.#over && this.#nearness > 0;
  }

  /** Changes its volume evenly over some seconds. */
  fadeTo(volume: number, seconds: number): void {
    if (!this.#fade?.stops) this.#fade = { to: volumeOf(volume), left: amount("fade", seconds), stops: false };
  }

  /** Ends it for good: at once, or by fading out over some seconds. */
  stop(fadeOut = 0): void {
    if (amount("fade", fadeOut) === 0 || this.paused) this.#over = true;
    else this.#fade = { to: 0, left: Math.min(fadeOut, this.#fade?.stops ? this.#fade.left : Infinity), stops: true };
  }

  /** @internal What is to sound in this tick. `gain` is the group's and the game's volume, or `null` for paused. */
  track(gain: number | null): Track | null {
    this.#runs = gain !== null && !this.paused && !this.#over;
    if (gain === null || !this.#runs) {
      // Nobody would hear the rest of a fade to a stop.
      this.#over ||= this.#fade?.stops ?? false;
      this.#track = null;
      return null;
    }
    const { sound, options } = this;
    this.#place();
    if (this.#nearness === 0) {
      this.#track = null;
      return null;
    }
    this.#track ??= { sound, loop: options.loop ?? false, time: 0, rate: 1, left: 0, right: 0, finished: false };
    const track = this.#track;
    const pan = clamp(this.#pan + this.#side, -1, 1);
    const level = gain * this.#volume * this.#risen * this.#nearness;
    // The far side falls off and the near one stays, so a pan never makes a sound louder than it was made.
    const far = Math.abs(pan) === 1 ? 0 : cos((pan * Math.PI) / 2);
    track.left = pan > 0 ? level * far : level;
    track.right = pan < 0 ? level * far : level;
    track.time = this.#time;
    track.rate = this.#rate;
    return track;
  }

  /** @internal Moves on by a tick, if it played in it. */
  advance(seconds: number): void {
    if (!this.#runs) return;
    if (this.#risen < 1 && !this.isEnding)
      this.#risen = Math.min(this.#risen + seconds / (this.options.fadeIn ?? 0), 1);
    const fade = this.#fade;
    if (fade && fade.left > seconds + ROUNDING) {
      this.#volume += ((fade.to - this.#volume) * seconds) / fade.left;
      fade.left -= seconds;
    } else if (fade) {
      this.#volume = fade.to;
      this.#over = fade.stops;
      this.#fade = null;
    }
    this.#time += seconds * this.#rate;
    this.#wrap();
  }

  #wrap(): void {
    const { duration } = this.sound;
    if (this.options.loop && duration > 0) this.#time %= duration;
    else if (this.#time >= duration - ROUNDING) {
      this.#time = duration;
      this.#over = true;
      if (this.#track) this.#track.finished = true;
    }
  }

  /** It is at full volume within a third of its range, and half-way to one side at the edge of the screen. */
  #place(): void {
    const { at, range } = this.options;
    if (!at || !this.stage) return;
    const { camera, size } = this.stage;
    const { a, b, c, d, e, f } = at instanceof Entity ? at.layer.matrix(camera) : camera.matrix;
    const { x, y } = at instanceof Entity ? at.placement : "position" in at ? at.position : at;
    offset.set(a * x + c * y + e - size.x / 2, b * x + d * y + f - size.y / 2);
    this.#nearness = clamp(1.5 - (1.5 * offset.length) / (range ?? 1.5 * size.x), 0, 1) || 0;
    this.#side = offset.x / size.x || 0;
  }
}

/** One below 0 is 0, as a tween that overshoots or one step down too many would give. */
export function volumeOf(volume: number): number {
  return volume < 0 ? 0 : amount("volume", volume);
}

/** A number that must be 0 or more, and not absurd. */
function amount(what: string, value: number): number {
  if (typeof value === "number" && value >= 0 && value <= MOST) return value;
  throw new HolmError("bad-option", `A sound's ${what} is a number from 0 to ${MOST}, not ${value}.`);
}
