import { Sound } from "../../audio/sound.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import type { Stage } from "../scene/stage.ts";
import { type PlayOptions, Voice } from "./voice.ts";
import type { SoundDesk, SoundGroup } from "./voice-pool.ts";

/** A scene's way to the game's sound. Sounds take no notice of the scene's pause or time scale. */
export class SceneAudio {
  readonly #desk: SoundDesk;
  readonly #stage: Stage;

  /** @internal */
  constructor(desk: SoundDesk, stage: Stage) {
    this.#desk = desk;
    this.#stage = stage;
  }

  /** The volume and the pause of all of the game's sound. */
  get master(): SoundGroup {
    return this.#desk.master;
  }

  /** The volume and the pause of one group: `"effects"`, `"music"`, or a name of your own. */
  group(name: string): SoundGroup {
    return this.#desk.group(name);
  }

  /** Starts a sound. It ends with the scene, unless `outlastScene`. */
  play(sound: Sound, options: PlayOptions = {}): Voice {
    if (!(sound instanceof Sound)) {
      const cure = "Name a .wav, .ogg or .mp3 file in the game's assets, or pass a tone to synthesize.";
      throw new HolmError("bad-sound", `Expected a Sound to play but got ${describe(sound)}. ${cure}`);
    }
    const voice = new Voice(sound, options, this.#stage);
    if (this.#stage.hasEnded && !options.outlastScene) voice.stop();
    else this.#desk.add(voice);
    return voice;
  }

  /** Loops a sound in the group `"music"`, across scenes, in place of any other. If it is on already, it plays on. */
  playMusic(sound: Sound, options: PlayOptions = {}): Voice {
    const { music } = this.#desk;
    if (music?.sound === sound && !music.isEnding) return music;
    const voice = this.play(sound, { loop: true, group: "music", outlastScene: true, ...options });
    this.stopMusic(options.fadeIn);
    this.#desk.music = voice;
    return voice;
  }

  /** Ends what `playMusic` started: at once, or by fading out over some seconds. */
  stopMusic(fadeOut = 0): void {
    this.#desk.music?.stop(fadeOut);
  }

  /** Ends every sound of the game, or of one group. */
  stopAll(group?: string): void {
    for (const voice of this.#desk.voices) if (group === undefined || voice.group === group) voice.stop();
  }
}
