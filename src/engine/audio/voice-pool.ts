import type { Speaker, Track } from "../../audio/speaker.ts";
import { retain } from "../../math/retain.ts";
import { type AudioScene, checkedVolume, type Voice } from "./voice.ts";

// Voice stealing: past this many, the oldest voice is stopped, loops last and the music never, so a sound that is
// played in every tick cannot pile up. Voices that are paused or out of range cost little, and have their own limit.
const MAX_AUDIBLE = 64;
const MAX_INAUDIBLE = 4096;

/** Sounds that share a volume and can be paused together, such as the music. Its settings last for the whole run. */
export class SoundGroup {
  /** While true, the group's sounds are silent and keep their places. */
  paused = false;
  #volume = 1;

  /** The factor that the volumes of the group's sounds are multiplied by. */
  get volume(): number {
    return this.#volume;
  }

  set volume(volume: number) {
    this.#volume = checkedVolume(volume);
  }
}

/** Every voice that one run of a game is playing, in any of its scenes. It observes the run. */
export class VoicePool {
  readonly master = new SoundGroup();
  /** The voices, oldest first. Some may be done. */
  readonly voices: Voice[] = [];
  music: Voice | null = null;
  /** Called with each voice as it starts. */
  onPlay: ((voice: Voice) => void) | null = null;
  speaker: Speaker;
  /** In an online match, the pool of this machine's own run, whose volumes apply too. */
  outer: VoicePool | null = null;
  readonly #groups = new Map<string, SoundGroup>();
  readonly #tracks: Track[] = [];
  /** What the speaker was last told to play. */
  #sounding: readonly Track[] = [];
  /** Until a voice has been added, the speaker has nothing to be told. */
  #hasPlayed = false;
  readonly #tickSeconds: number;

  constructor(speaker: Speaker, tickRate: number) {
    this.speaker = speaker;
    this.#tickSeconds = 1 / tickRate;
  }

  group(name: string): SoundGroup {
    let group = this.#groups.get(name);
    if (!group) {
      group = new SoundGroup();
      this.#groups.set(name, group);
    }
    return group;
  }

  add(voice: Voice): void {
    const { voices } = this;
    this.#hasPlayed = true;
    this.#dropDone();
    const isAudible = (each: Voice): boolean => each.isAudible && !this.group(each.group).paused;
    const alike = voices.length < MAX_AUDIBLE ? [] : voices.filter((each) => isAudible(each) === isAudible(voice));
    if (alike.length >= (isAudible(voice) ? MAX_AUDIBLE : MAX_INAUDIBLE)) {
      const others = alike.filter((each) => each !== this.music);
      (others.find(({ options }) => !options.loop) ?? others[0]).stop();
    }
    voices.push(voice);
    this.onPlay?.(voice);
  }

  /** Stops the voices that a scene started, except those that were told to outlast it. */
  sceneEnded(scene: AudioScene): void {
    for (const voice of this.voices) {
      if (voice.scene !== scene) continue;
      if (!voice.options.outlastScene) voice.stop();
      voice.scene = null;
    }
  }

  quit(): void {
    for (const voice of this.voices) voice.stop();
  }

  /** Tells the speaker what sounds in this tick, and advances every voice. */
  tickEnded(): void {
    if (this.#hasPlayed) this.#play();
  }

  /** Call this in each frame that has no ticks for a long time, or a stream runs dry. No voice advances. */
  keepSounding(): void {
    this.speaker.update(this.#sounding);
  }

  #play(): void {
    const { master, voices, outer } = this;
    const tracks = this.#tracks;
    let count = 0;
    let music: Track | null = null;
    for (let i = 0; i < voices.length; i++) {
      const voice = voices[i];
      const group = this.group(voice.group);
      const outerGain = outer ? outer.master.volume * outer.group(voice.group).volume : 1;
      const track = voice.track(master.paused || group.paused ? null : master.volume * group.volume * outerGain);
      if (!track) continue;
      if (voice === this.music) music = track;
      tracks[count++] = track;
    }
    if (tracks.length !== count) tracks.length = count;
    this.#sounding = count > MAX_AUDIBLE ? highestPriority(tracks, music) : tracks;
    this.speaker.update(this.#sounding);
    for (let i = 0; i < voices.length; i++) voices[i].advance(this.#tickSeconds);
    this.#dropDone();
  }

  #dropDone(): void {
    retain(this.voices, (voice) => !voice.isDone);
  }
}

/** Many voices can come into range at once. Those that would be stolen first are then left out, and only keep time. */
function highestPriority(tracks: readonly Track[], music: Track | null): Track[] {
  const rank = (track: Track): number => (track === music ? 2 : track.loop ? 1 : 0);
  return tracks.toSorted((a, b) => rank(a) - rank(b)).slice(-MAX_AUDIBLE);
}
