import { type SceneAudio, type Sound, synthesize, type Voice } from "holm";

export const WAVES = [{ name: "triangle" }, { name: "sine" }, { name: "square" }, { name: "saw" }] as const;

/** `fade` is the seconds that a note takes to die away when it is let go. */
export const ENVELOPES = [
  { name: "piano", attack: 0.005, decay: 0.9, sustain: 0.3, fade: 0.25 },
  { name: "pluck", attack: 0.002, decay: 0.35, sustain: 0, fade: 0.2 },
  { name: "organ", attack: 0.02, decay: 0, sustain: 1, fade: 0.05 },
  { name: "pad", attack: 0.5, decay: 0.6, sustain: 0.7, fade: 0.9 },
];

/** The most seconds that a note lasts, and how many of those it spends dying away. */
export const [LENGTH, RELEASE] = [4, 1];
/** Low enough that five notes together do not clip. */
export const VOLUME = 0.18;

/** Sounds notes with the chosen wave and envelope. */
export class Instrument {
  wave: (typeof WAVES)[number] = WAVES[0];
  envelope = ENVELOPES[0];
  readonly #audio: SceneAudio;
  readonly #latest = new Map<string, Voice>();

  constructor(audio: SceneAudio) {
    this.#audio = audio;
  }

  /** The notes that can be heard, with their voices. */
  get sounding(): [note: string, voice: Voice][] {
    return [...this.#latest].filter(([, voice]) => !voice.isDone);
  }

  start(note: string): void {
    this.#latest.get(note)?.stop(0.02);
    this.#latest.set(note, this.#audio.play(this.#soundOf(note)));
  }

  stop(note: string): void {
    this.#latest.get(note)?.stop(this.envelope.fade);
  }

  #soundOf(pitch: string): Sound {
    const { attack, decay, sustain } = this.envelope;
    const wave = this.wave.name;
    return synthesize({ wave, pitch, attack, decay, sustain, duration: LENGTH, release: RELEASE, volume: VOLUME });
  }
}
