import type { Speaker, Track } from "../../audio/speaker.ts";
import type { Stage } from "../scene/stage.ts";
import { type Voice, volumeOf } from "./voice.ts";

// Past this many the oldest gives way, loops last and the music never, so a sound played in every tick cannot pile up.
// Those that are paused or out of range cost little, and are counted apart.
const MOST_HEARD = 64;
const MOST_UNHEARD = 4096;

/** Sounds that share a volume and can be paused together, such as the music. Its settings last for the whole run. */
export class SoundGroup {
  /** While true, its sounds are silent and keep their places. */
  paused = false;
  #volume = 1;

  /** What its sounds' volumes are multiplied by. */
  get volume(): number {
    return this.#volume;
  }

  set volume(volume: number) {
    this.#volume = volumeOf(volume);
  }
}

/** All that one run of a game is playing, in any of its scenes. */
export class SoundDesk {
  readonly master = new SoundGroup();
  /** Oldest first. Some may be done. */
  readonly voices: Voice[] = [];
  music: Voice | null = null;
  /** Told of each voice as it starts. */
  onPlay: ((voice: Voice) => void) | null = null;
  readonly #groups = new Map<string, SoundGroup>();
  readonly #tracks: Track[] = [];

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
    this.#dropDone();
    const isHeard = (each: Voice): boolean => each.isHeard && !this.group(each.group).paused;
    const alike = voices.length < MOST_HEARD ? [] : voices.filter((each) => isHeard(each) === isHeard(voice));
    if (alike.length >= (isHeard(voice) ? MOST_HEARD : MOST_UNHEARD)) {
      const others = alike.filter((each) => each !== this.music);
      (others.find(({ options }) => !options.loop) ?? others[0]).stop();
    }
    voices.push(voice);
    this.onPlay?.(voice);
  }

  /** Stops what a scene played, but for what is to outlast it. */
  endScene(stage: Stage): void {
    for (const voice of this.voices) {
      if (voice.stage !== stage) continue;
      if (!voice.options.outlastScene) voice.stop();
      voice.stage = null;
    }
  }

  stop(): void {
    for (const voice of this.voices) voice.stop();
  }

  /** Tells a speaker what sounds in this tick, and moves every voice on to the next. */
  advance(seconds: number, speaker: Speaker): void {
    const { master, voices } = this;
    const tracks = this.#tracks;
    let count = 0;
    let music: Track | null = null;
    for (let i = 0; i < voices.length; i++) {
      const voice = voices[i];
      const group = this.group(voice.group);
      const track = voice.track(master.paused || group.paused ? null : master.volume * group.volume);
      if (!track) continue;
      if (voice === this.music) music = track;
      tracks[count++] = track;
    }
    if (tracks.length !== count) tracks.length = count;
    speaker.update(count > MOST_HEARD ? foremost(tracks, music) : tracks);
    for (let i = 0; i < voices.length; i++) voices[i].advance(seconds);
    this.#dropDone();
  }

  #dropDone(): void {
    const { voices } = this;
    let kept = 0;
    for (let i = 0; i < voices.length; i++) if (!voices[i].isDone) voices[kept++] = voices[i];
    if (voices.length !== kept) voices.length = kept;
  }
}

/** Many can come into range at once. Those that would give way to a new one then only keep time. */
function foremost(tracks: readonly Track[], music: Track | null): Track[] {
  const rank = (track: Track): number => (track === music ? 2 : +track.loop);
  return tracks.toSorted((a, b) => rank(a) - rank(b)).slice(-MOST_HEARD);
}
