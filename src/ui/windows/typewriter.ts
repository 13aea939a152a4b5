import type { Target } from "../../draw/target.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Control } from "../../input/controls.ts";
import { measureText } from "../../text/draw-text.ts";
import { graphemesOf } from "../../text/graphemes.ts";
import type { Label } from "../../text/label.ts";
import { contentOf, type RichText } from "../../text/rich-text.ts";
import type { TextStyle } from "../../text/text-style.ts";
import { Caption, textStyleOf } from "../caption.ts";
import { drawArrow } from "../draw-box.ts";
import { Widget } from "../widget.ts";
import type { UiCommand } from "../widget-events.ts";

/** The characters of a text that show together, and the strip of the whole text's block that they are in. */
interface Page {
  readonly start: number;
  readonly end: number;
  readonly top: number;
  readonly bottom: number;
}

interface TypewriterOptions {
  /** Characters a second. */
  readonly speed: number;
  readonly lines: number;
  readonly eachCharacter: Label["eachCharacter"];
  /** Whether the text is a question, whose answers take the focus once it has been typed. */
  readonly asks: boolean;
  /** Called when the player presses on from the end of the text or, for a question, a moment after it is typed. */
  onDone(): void;
}

/** After the end of a sentence or a clause, typing rests for as long as this many characters take. */
const RESTS: Partial<Record<string, number>> = { ".": 8, "!": 8, "?": 8, "…": 8, ",": 3, ";": 3, ":": 3 };
/** A letter sounds at most this often, in seconds. */
const SOUND_INTERVAL = 0.06;
/** Answers wait this many seconds, so that the press which was meant to skip the typing does not choose one unseen. */
const ANSWER_DELAY = 0.3;
const BOB_SECONDS = 0.4;

/** Types text out, a page at a time. A press finishes the page that is being typed, or else turns it. */
export class Typewriter extends Widget<number> {
  readonly #text: RichText;
  readonly #characters: string[];
  readonly #options: TypewriterOptions;
  readonly #caption = new Caption();
  #pages: { readonly theme: object; readonly width: number; readonly all: Page[] } | null = null;
  /** A character of the page that shows. Unlike the page's number, it stays true if the text is wrapped again. */
  #onPage = 0;
  #shown = 0;
  /** How many characters' worth of time have passed and not been used. */
  #credit = 0;
  #sinceSound = Infinity;
  #time = 0;
  #sinceTyped = 0;

  constructor(text: RichText, options: TypewriterOptions) {
    const { given, spans } = contentOf(text);
    super(given, { grow: 1 });
    this.role = "button";
    this.focusable = true;
    this.#text = spans ?? given;
    this.#characters = graphemesOf(given);
    this.#options = options;
  }

  /** How many characters have been typed. */
  override get value(): number {
    return this.#shown;
  }

  override get accessibleState(): Record<string, never> {
    return {};
  }

  override get focusBounds(): null {
    return null;
  }

  override canShrink(axis: "x" | "y"): boolean {
    return axis === "x";
  }

  measure(available: Vec): Vec {
    const heights = this.#pagesFor(available.x).map(({ top, bottom }) => bottom - top);
    return new Vec(available.x, Math.max(this.#options.lines * this.theme.lineHeight, ...heights));
  }

  draw(target: Target): void {
    const { theme, bounds } = this;
    const page = this.#page;
    const label = this.#labelFor(bounds.width);
    label.shown = this.#shown;
    const { eachCharacter } = this.#options;
    // Earlier pages are hidden, and not clipped, so that wavy letters may leave the box.
    const hideEarlier: Label["eachCharacter"] = (index, character) =>
      index < page.start ? { opacity: 0 } : eachCharacter?.(index, character);
    label.eachCharacter = page.start > 0 ? hideEarlier : eachCharacter;
    label.draw(target, bounds.x, bounds.y - page.top);
    if (this.#shown < page.end || this.#isAsking) return;
    const bob = (Math.floor(this.#time / BOB_SECONDS) % 2) * theme.scale;
    drawArrow(
      target,
      theme,
      new Vec(bounds.right - 3 * theme.scale, bounds.bottom + bob - theme.scale),
      "down",
      theme.colors.accent,
    );
  }

  override onTick(seconds: number): void {
    const { end } = this.#page;
    const before = this.#shown;
    this.#time += seconds;
    this.#sinceSound += seconds;
    this.#credit = before < end ? this.#credit + seconds * this.#options.speed : 0;
    for (; this.#credit >= 1 && this.#shown < end; this.#shown++) {
      const endsWord = (this.#characters[this.#shown + 1] ?? "").trim() === "";
      this.#credit -= 1 + ((endsWord && RESTS[this.#characters[this.#shown]]) || 0);
    }
    if (this.#sinceSound >= SOUND_INTERVAL && this.#characters.slice(before, this.#shown).join("").trim() !== "") {
      this.#sinceSound = 0;
      this.play("letter");
    }
    if (!this.#isAsking || !this.focusable) return;
    this.#sinceTyped += seconds;
    if (this.#sinceTyped < ANSWER_DELAY) return;
    this.focusable = false;
    this.role = "text";
    this.#options.onDone();
  }

  override onCommand(command: UiCommand): boolean {
    if (command !== "accept" && command !== "cancel") return false;
    const { end } = this.#page;
    if (this.#shown < end) {
      this.#shown = end;
      return true;
    }
    if (this.#isAsking) return true;
    this.play("accept");
    if (end < this.#characters.length) this.#onPage = this.#shown = end;
    else this.#options.onDone();
    return true;
  }

  /** A click or a tap anywhere on the screen presses on. */
  override onControl(control: Control): boolean {
    return control === "MouseLeft" && this.onCommand("accept");
  }

  get #isAsking(): boolean {
    return this.#options.asks && this.#shown >= this.#characters.length;
  }

  get #page(): Page {
    const pages = this.#pagesFor(this.bounds.width);
    return pages.findLast(({ start }) => start <= Math.max(this.#onPage, this.#shown - 1)) ?? pages[0];
  }

  #style(width: number): TextStyle {
    const { theme } = this;
    // The arrow that asks for a press has the right edge to itself.
    return { ...textStyleOf(theme), maxWidth: Math.max(width - 7 * theme.scale, theme.lineHeight) };
  }

  #labelFor(width: number): Label {
    return this.#caption.labelFor(this.#text, this.#style(width));
  }

  #pagesFor(width: number): Page[] {
    if (this.#pages?.theme === this.theme && this.#pages.width === width) return this.#pages.all;
    const { lines } = measureText(this.#text, this.#style(width));
    const label = this.#labelFor(width);
    const all: Page[] = [];
    for (let line = 0, start = 0; line < lines.length; line += this.#options.lines) {
      const { top } = lines[line].bounds;
      const { bottom } = lines[Math.min(line + this.#options.lines, lines.length) - 1].bounds;
      let end = start;
      while (end < label.length && label.characterBounds(end).center.y < bottom) end++;
      if (end > start || all.length === 0) all.push({ start, end, top, bottom });
      start = end;
    }
    this.#pages = { theme: this.theme, width, all };
    return all;
  }
}
