import { type LoopPoints, loopPoints, wrapped } from "../../audio/loop-points.ts";
import type { Sound } from "../../audio/sound.ts";
import type { Track } from "../../audio/speaker.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Limits } from "../../math/limits.ts";
import { clamp } from "../../math/scalar.ts";
import { TIME_EPSILON } from "../../math/time-epsilon.ts";
import { cos } from "../../math/trigonometry.ts";
import { Entity } from "../scene/entity.ts";
import type { Shown } from "../view/viewed.ts";

/** How a sound is played. Times are in seconds. */
export interface PlayOptions {
  /** The volume: 1 (the default) is as recorded, and 0 is silent. */
  volume?: number;
  /** From −1, only on the left, to 1, only on the right. */
  pan?: number;
  /** The playback rate: 2 is twice as fast and an octave higher. */
  rate?: number;
  /** Whether the sound repeats until it is stopped. */
  loop?: boolean;
  /**
   * With `loop`, the time that each repeat goes back to, so that what comes before it is an intro that plays once. The
   * default is 0, or a `SoundStream`'s own `loopStart`. It is rounded to the nearest sample.
   */
  loopStart?: number;
  /** With `loop`, the time at which it goes back. The default is the sound's end, or a `SoundStream`'s own `loopEnd`. */
  loopEnd?: number;
  /** The length of a fade-in from silence. */
  fadeIn?: number;
  /** How far into the sound to start. */
  from?: number;
  /** The group whose volume it follows. The default is `"effects"`. */
  group?: string;
  /**
   * Positional audio: the point of the world that the sound comes from, or an object to follow. Its pan and volume then
   * depend on the camera.
   */
  at?: Vec | { readonly position: Vec };
  /**
   * With `at`, the distance from the middle of the screen at which it is silent, in game pixels. The default is 1.5
   * screen widths.
   */
  range?: number;
  /** Whether the sound plays on after its scene has ended. */
  outlastScene?: boolean;
}

/** With this limit, the product of a voice's, a group's and the master volume fits the 32-bit floats of Web Audio. */
const MAX_AMOUNT = 1e9;

/** What a voice needs of the scene that played it. */
export interface AudioScene {
  readonly shown: Shown;
  readonly clock: { readonly isPredicting: boolean };
  readonly screen: { readonly size: Vec };
  readonly hasEnded: boolean;
}

const OPTIONS = [
  "volume",
  "pan",
  "rate",
  "loop",
  "loopStart",
  "loopEnd",
  "fadeIn",
  "from",
  "group",
  "at",
  "range",
  "outlastScene",
] as const;

/**
 * A sound that is playing, as returned by `scene.audio.play`. It keeps time by the game's ticks, so its state is the
 * same with or without a sound device.
 */
export class Voice {
  /** @internal */
  static readonly limits: Limits = { rate: (rate) => Math.max(rate, 0), time: (time) => Math.max(time, 0) };
  /** The sound that is being played. */
  readonly sound: Sound;
  /** The name of its group. */
  readonly group: string;
  /** While true, the voice is silent and keeps its place in the sound. */
  paused = false;
  /** @internal */
  readonly options: PlayOptions;
  /** @internal The scene that played it, until that scene ends. */
  scene: AudioScene | null;
  readonly #loop: LoopPoints | null;
  #volume = 1;
  #pan = 0;
  #rate = 1;
  #time: number;
  #fade: { to: number; left: number; stops: boolean } | null = null;
  /** The progress of the fade-in, from 0 to 1. */
  #fadeInLevel: number;
  #isOver = false;
  #isRunning = false;
  #track: Track | null = null;
  /** The factor by which its distance from the camera last scaled its volume. */
  #attenuation = 1;
  #spatialPan = 0;
  #isHeardPerMachine = false;

  /** @internal */
  constructor(sound: Sound, options: PlayOptions, scene: AudioScene) {
    checkOptionNames("play option", options, OPTIONS);
    const { volume = 1, pan = 0, rate = 1, fadeIn = 0, from = 0, range = 1, group = "effects" } = options;
    this.sound = sound;
    this.group = group;
    this.options = { ...options };
    this.scene = scene;
    this.volume = volume;
    this.pan = pan;
    this.rate = rate;
    this.#time = checkedAmount("start", from);
    this.#fadeInLevel = checkedAmount("fade", fadeIn) > 0 ? 0 : 1;
    checkedAmount("range", range);
    const { sampleRate, streaming } = sound;
    const length = streaming?.length ?? sound.channels[0].length;
    const loop = loopPoints(options, streaming?.loop ?? { start: 0, end: length }, length, sampleRate);
    this.#loop = options.loop && length > 0 ? loop : null;
    this.#wrap();
    this.#spatialize();
  }

  /** The voice's own volume, before its group's and the master volume. Setting it ends any `fadeTo`. */
  get volume(): number {
    return this.#volume;
  }

  set volume(volume: number) {
    const checked = checkedVolume(volume);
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
    this.#rate = checkedAmount("rate", rate);
  }

  /**
   * The playback position, in seconds from the start of the sound. Set it to seek. A time past the end finishes the
   * voice, or wraps around if the voice loops. A voice that is done stays done.
   */
  get time(): number {
    return this.#time;
  }

  set time(time: number) {
    checkedAmount("time", time);
    if (this.#isOver || time === this.#time) return;
    this.#time = time;
    this.#track = null;
    this.#wrap();
  }

  /** Whether it has been stopped or has played to its end. */
  get isDone(): boolean {
    return this.#isOver;
  }

  /** @internal Whether it is done, or is fading to a stop. */
  get isEnding(): boolean {
    return this.#isOver || (this.#fade?.stops ?? false);
  }

  /** @internal Whether it is playing, and in range. That decides which voices are stolen, which a match's machines must agree on. */
  get isAudible(): boolean {
    return !this.paused && !this.#isOver && (this.#attenuation > 0 || this.#isHeardPerMachine);
  }

  /** Changes its volume evenly over some seconds. */
  fadeTo(volume: number, seconds: number): void {
    if (!this.#fade?.stops)
      this.#fade = { to: checkedVolume(volume), left: checkedAmount("fade", seconds), stops: false };
  }

  /** Stops the voice for good: at once, or after a fade-out of some seconds. */
  stop(fadeOut = 0): void {
    if (checkedAmount("fade", fadeOut) === 0 || this.paused) this.#isOver = true;
    else this.#fade = { to: 0, left: Math.min(fadeOut, this.#fade?.stops ? this.#fade.left : Infinity), stops: true };
  }

  /**
   * @internal What the speaker should play in this tick. `gain` is the group's volume times the master's, or `null` if
   * paused.
   */
  track(gain: number | null): Track | null {
    this.#isRunning = gain !== null && !this.paused && !this.#isOver;
    if (gain === null || !this.#isRunning) {
      // A paused voice that was fading to a stop just stops, since nobody would hear the rest of the fade.
      this.#isOver ||= this.#fade?.stops ?? false;
      this.#track = null;
      return null;
    }
    const { sound } = this;
    this.#spatialize();
    if (this.#attenuation === 0) {
      this.#track = null;
      return null;
    }
    this.#track ??= { sound, loop: this.#loop, time: 0, rate: 1, left: 0, right: 0, finished: false };
    const track = this.#track;
    const pan = clamp(this.#pan + this.#spatialPan, -1, 1);
    const level = gain * this.#volume * this.#fadeInLevel * this.#attenuation;
    // The far channel gets quieter and the near one stays, so panning never makes a sound louder.
    const far = Math.abs(pan) === 1 ? 0 : cos((pan * Math.PI) / 2);
    track.left = pan > 0 ? level * far : level;
    track.right = pan < 0 ? level * far : level;
    track.time = this.#time;
    track.rate = this.#rate;
    return track;
  }

  /** @internal Moves on by a tick, if it played in it. */
  advance(seconds: number): void {
    if (!this.#isRunning) return;
    if (this.#fadeInLevel < 1 && !this.isEnding)
      this.#fadeInLevel = Math.min(this.#fadeInLevel + seconds / (this.options.fadeIn ?? 0), 1);
    const fade = this.#fade;
    if (fade && fade.left > seconds + TIME_EPSILON) {
      this.#volume += ((fade.to - this.#volume) * seconds) / fade.left;
      fade.left -= seconds;
    } else if (fade) {
      this.#volume = fade.to;
      this.#isOver = fade.stops;
      this.#fade = null;
    }
    this.#time += seconds * this.#rate;
    this.#wrap();
  }

  #wrap(): void {
    const { duration, sampleRate } = this.sound;
    const loop = this.#loop;
    if (loop) this.#time = wrapped(this.#time, loop.start / sampleRate, loop.end / sampleRate);
    else if (this.#time >= duration - TIME_EPSILON) {
      this.#time = duration;
      this.#isOver = true;
      if (this.#track) this.#track.finished = true;
    }
  }

  /**
   * A voice is at full volume within a third of its range, and panned half-way at the edge of the screen. Of several
   * cameras that listen, it goes by the one that hears it loudest.
   */
  #spatialize(): void {
    const { at, range } = this.options;
    if (!at || !this.scene) return;
    const { shown, screen } = this.scene;
    this.#isHeardPerMachine = !!shown.differsByMachine;
    const { x, y } = at instanceof Entity ? at.transform : "position" in at ? at.position : at;
    this.#attenuation = -1;
    for (const view of shown.cameras.views) {
      if (!view.camera.listens) continue;
      const { center } = view.camera.viewport;
      const { a, b, c, d, e, f } = view.matrixOf(at instanceof Entity ? at.layer : null);
      const offset = new Vec(a * x + c * y + e - center.x, b * x + d * y + f - center.y);
      const attenuation = clamp(1.5 - (1.5 * offset.length) / (range ?? 1.5 * screen.size.x), 0, 1) || 0;
      if (attenuation <= this.#attenuation) continue;
      this.#attenuation = attenuation;
      this.#spatialPan = (offset.x + (center.x - screen.size.x / 2)) / screen.size.x || 0;
    }
    this.#attenuation = Math.max(this.#attenuation, 0);
  }
}

/** A negative volume counts as 0, since a tween that overshoots or one step down too many would give one. */
export function checkedVolume(volume: number): number {
  return volume < 0 ? 0 : checkedAmount("volume", volume);
}

/** Returns a number if it is from 0 to `MAX_AMOUNT`, and otherwise throws. */
function checkedAmount(what: string, value: number): number {
  if (typeof value === "number" && value >= 0 && value <= MAX_AMOUNT) return value;
  throw new HolmError("bad-option", `A sound's ${what} is a number from 0 to ${MAX_AMOUNT}, not ${value}.`);
}
