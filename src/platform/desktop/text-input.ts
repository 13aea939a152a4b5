import type { TextInputState } from "../../engine/input/ui-gate.ts";
import type { Runner } from "../../engine/run/runner.ts";
import type { Signal } from "../../input/signal.ts";
import type { SdlEvent } from "./events.ts";
import { type Shortcut, shortcutOf } from "./keyboard.ts";
import type { Layout } from "./pointers.ts";
import { type Sdl, takeString } from "./sdl.ts";

/**
 * Connects a game's text fields to SDL's input method and clipboard. All of a window's signals wait here for the next
 * frame, so that a shortcut keeps its place among them.
 */
export class TextInput {
  readonly #sdl: Sdl;
  readonly #queue: (Signal | Shortcut)[] = [];
  #runner: Runner | null = null;
  /** The run's count of ticks when a signal was last sent. That signal has had no effect until the count has grown. */
  #lastSentAt = -1;
  #isComposing = false;
  /** The SDL_Rect that the input method was last given. */
  #caretRect = "";

  constructor(sdl: Sdl) {
    this.#sdl = sdl;
  }

  connect(runner: Runner): void {
    this.#runner = runner;
  }

  enqueue(signal: Signal): void {
    this.#queue.push(signal);
  }

  handle(event: SdlEvent): void {
    if (!this.#runner?.menus) return;
    if (event.type === "keyDown") {
      const shortcut = shortcutOf(event);
      if (shortcut) this.#queue.push(shortcut);
    } else if (event.type === "text") this.#isComposing = false;
    else if (event.type === "compose" || event.type === "blur") {
      // A field that was left composing would go on leaving every key to the input method.
      const text = event.type === "compose" ? event.text : "";
      if (text !== "" || this.#isComposing) this.enqueue(["compose", text]);
      this.#isComposing = text !== "";
    }
  }

  /** Sends what is waiting. A shortcut, and all after it, waits until the game has ticked what came before it. */
  flush(send: (signal: Signal) => void): void {
    let count = 0;
    for (const next of this.#queue) {
      if (typeof next === "string" && !this.#isCaughtUp) break;
      const signal = typeof next === "string" ? this.#perform(next) : next;
      count++;
      if (!signal) continue;
      send(signal);
      this.#lastSentAt = this.#runner?.ticks ?? 0;
    }
    this.#queue.splice(0, count);
  }

  /**
   * Turns SDL's text input on only while the game wants text, since an input method, or macOS's pop-up of accents, takes
   * the keys that a player holds. All windows share the setting, so call this only for the one that has the focus.
   */
  update(layout: Layout): void {
    const [sdl, runner] = [this.#sdl, this.#runner];
    if (!runner) return;
    const field = runner.menus?.textInput ?? null;
    const wantsText = field !== null || runner.input.hasReadText || runner.scene.hears("text");
    // A click or the game's code has ended the composition. Stopping makes the input method drop it too.
    const isAbandoned = this.#isComposing && field?.isComposing === false && this.#isCaughtUp && !this.#queue.length;
    if (sdl.IsTextInputActive() && (!wantsText || isAbandoned)) {
      sdl.StopTextInput();
      this.#isComposing = false;
    }
    const starts = wantsText && !sdl.IsTextInputActive();
    if (field) this.#placeCandidates(field, layout, starts);
    if (starts) sdl.StartTextInput();
  }

  get #isCaughtUp(): boolean {
    return this.#runner?.ticks !== this.#lastSentAt && !this.#runner?.guest?.isBehind;
  }

  #placeCandidates({ caretBounds }: TextInputState, { size, area }: Layout, isStarting: boolean): void {
    const [scaleX, scaleY] = [area.width / size.x, area.height / size.y];
    const { x, y, height } = caretBounds;
    const rect = Int32Array.from([area.x + x * scaleX, area.y + y * scaleY, 1, height * scaleY], Math.round);
    if (isStarting || `${rect}` !== this.#caretRect) this.#sdl.SetTextInputRect(rect);
    this.#caretRect = `${rect}`;
  }

  /** Carries out a shortcut on the field that has the focus, and returns the edit that it makes, if any. */
  #perform(shortcut: Shortcut): Signal | null {
    const field = this.#runner?.menus?.textInput;
    if (!field || field.isComposing) return null;
    const { text, anchor, caret, maxUnits } = field;
    if (shortcut === "selectAll") return ["select", 0, text.length];
    if (shortcut === "paste") {
      // One unit more than the field keeps tells it that the text was cut, perhaps inside a character.
      const pasted = takeString(this.#sdl, this.#sdl.GetClipboardText()).slice(0, maxUnits + 1);
      return pasted === "" ? null : ["text", pasted];
    }
    if (anchor === caret) return null;
    const isCopied = this.#sdl.SetClipboardText(text.slice(Math.min(anchor, caret), Math.max(anchor, caret))) === 0;
    return isCopied && shortcut === "cut" ? ["text", ""] : null;
  }
}
