import { Sound } from "../../audio/sound.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { type AudioScene, type PlayOptions, Voice } from "./voice.ts";
import type { SoundGroup, VoicePool } from "./voice-pool.ts";

/** Plays sound effects and music, as `scene.audio`. Sounds ignore the scene's `paused` and `timeScale`. */
export class SceneAudio {
  readonly #pool: VoicePool;
  readonly #scene: AudioScene;

  /** @internal */
  constructor(pool: VoicePool, scene: AudioScene) {
    this.#pool = pool;
    this.#scene = scene;
  }

  /** The master volume, and a switch that pauses all of the game's sound. */
  get master(): SoundGroup {
    return this.#pool.master;
  }

  /** The volume and the pause switch of one group (a bus): `"effects"`, `"music"`, or a name of your own. */
  group(name: string): SoundGroup {
    return this.#pool.group(name);
  }

  /**
   * Plays a sound or a `SoundStream`. It stops when the scene ends, unless `outlastScene` is set.
   * @throws HolmError if `sound` is not a `Sound`, or an option is out of range.
   * @example
   * ```ts
   * import { type Scene, type Sound } from "holm";
   * declare const scene: Scene, coin: Sound;
   *
   * scene.audio.play(coin, { volume: 0.5, rate: scene.random.range(0.9, 1.1) });
   * ```
   */
  play(sound: Sound, options: PlayOptions = {}): Voice {
    if (!(sound instanceof Sound)) {
      const cure = "Name a .wav, .ogg or .mp3 file in the game's assets, or pass a tone to synthesize.";
      throw new HolmError("bad-sound", `Expected a Sound to play but got ${describe(sound)}. ${cure}`);
    }
    const voice = new Voice(sound, options, this.#scene);
    if ((this.#scene.hasEnded && !options.outlastScene) || this.#scene.clock.isPredicting) voice.stop();
    else this.#pool.add(voice);
    return voice;
  }

  /**
   * Plays background music: it loops in the group `"music"`, lasts across scenes, and replaces any other music. With
   * `fadeIn`, the old music fades out meanwhile, which makes a cross-fade. If this sound is already the music, it plays on.
   */
  playMusic(sound: Sound, options: PlayOptions = {}): Voice {
    const { music } = this.#pool;
    if (music?.sound === sound && !music.isEnding) return music;
    const voice = this.play(sound, { loop: true, group: "music", outlastScene: true, ...options });
    this.stopMusic(options.fadeIn);
    this.#pool.music = voice;
    return voice;
  }

  /** Stops the music: at once, or after a fade-out of some seconds. */
  stopMusic(fadeOut = 0): void {
    this.#pool.music?.stop(fadeOut);
  }

  /** Stops every sound of the game, or of one group. */
  stopAll(group?: string): void {
    for (const voice of this.#pool.voices) if (group === undefined || voice.group === group) voice.stop();
  }
}
