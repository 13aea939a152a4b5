import type { GameWindow, Platform, SaveStorage } from "../../../engine/run/platform.ts";
import { saveText } from "../../../engine/run/save-format.ts";
import { checkedPattern, checkedRumble } from "../../../engine/run/vibration.ts";
import { messageOf } from "../../../error/holm-error.ts";
import type { RecordedSaves, Recording } from "./recording.ts";

type GatedPart = Pick<GameWindow, "fullscreen" | "cursor" | "vibrate" | "rumble">;

/**
 * Stands between a run and its platform. The run always starts from the recording's saved data. While the gate is shut,
 * it makes no sound, does not vibrate, writes and sends nothing, and changes neither fullscreen nor the cursor.
 */
export class PlatformGate {
  /** What the run is given. */
  readonly platform: Platform;
  readonly #real: Platform;
  readonly #recording: Recording;
  readonly #game: string;
  #isOpen: boolean;
  /** The last text that the run wrote, whether or not the text reached the storage. */
  #written: string | null = null;
  readonly #shutWindow: GatedPart = {
    fullscreen: false,
    cursor: "default",
    vibrate: checkedPattern,
    rumble: checkedRumble,
  };

  /** `game` is the game's id. The gate starts open if there is nothing to play back. */
  constructor(real: Platform, recording: Recording, game: string) {
    this.#real = real;
    this.#recording = recording;
    this.#game = game;
    this.#isOpen = recording.length === 0;
    this.platform = {
      ...real,
      storage: this.#storage(),
      window: gatedWindow(real.window, () => (this.#isOpen ? real.window : this.#shutWindow)),
      speaker: {
        update: (tracks) => void (this.#isOpen && real.speaker.update(tracks)),
        setPaused: (isPaused) => real.speaker.setPaused?.(isPaused),
      },
      sendOut: (json) => void (this.#isOpen && real.sendOut?.(json)),
    };
  }

  /** Lets the run out. If it `canSave`, the storage is made to agree with it, which takes one write at most. */
  open(canSave: boolean): void {
    if (this.#isOpen) return;
    this.#isOpen = true;
    this.#real.window.cursor = this.#shutWindow.cursor;
    try {
      if (canSave) this.#store(this.#written ?? this.#saves().first);
    } catch (error) {
      this.#real.warn(`The game goes on, but cannot save: ${messageOf(error)}`);
    }
  }

  shut(): void {
    this.#isOpen = false;
    this.#real.speaker.update([]);
  }

  #storage(): SaveStorage {
    return {
      read: () => this.#written ?? this.#saves().first,
      write: (text) => {
        this.#written = text;
        if (this.#isOpen) this.#store(text);
      },
      setAside: () => {
        const name = this.#real.storage.setAside();
        Object.assign(this.#saves(), { first: null, latest: null });
        return name;
      },
    };
  }

  /** An edit that changes the game's id gives the game other saved data, which the run then starts from. */
  #saves(): RecordedSaves {
    if (this.#recording.saves?.game !== this.#game) {
      const text = this.#real.storage.read();
      this.#recording.saves = { game: this.#game, first: text, latest: text };
    }
    return this.#recording.saves;
  }

  #store(text: string | null): void {
    const saves = this.#saves();
    if (text === saves.latest) return;
    this.#real.storage.write(text ?? saveText({}));
    saves.latest = text;
  }
}

function gatedWindow(real: GameWindow, current: () => GatedPart): GameWindow {
  return {
    canFullscreen: real.canFullscreen,
    canLockPointer: real.canLockPointer,
    vibrate: (seconds) => void current().vibrate(seconds),
    rumble: (options) => void current().rumble(options),
    get title() {
      return real.title;
    },
    set title(title) {
      real.title = title;
    },
    get fullscreen() {
      return current().fullscreen;
    },
    set fullscreen(fullscreen) {
      current().fullscreen = fullscreen;
    },
    get cursor() {
      return current().cursor;
    },
    set cursor(cursor) {
      current().cursor = cursor;
    },
  };
}
