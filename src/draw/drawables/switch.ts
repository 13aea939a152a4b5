import { unknownName } from "../../error/unknown-name.ts";
import type { Rect } from "../../geometry/rect.ts";
import { drawTranslated } from "../draw-translated.ts";
import { checkDrawable } from "../options.ts";
import type { Drawable, Target } from "../target.ts";

/** Shows one of several drawables by name, such as a character's animations. */
export class Switch<Name extends string, Choice extends Drawable = Drawable> implements Drawable {
  /** @internal Makes a choice that was not given, when it is first asked for. */
  makeMissingChoice: ((name: Name) => Choice) | null = null;
  readonly #choices: Map<string, Choice>;
  #current: Name;
  #shown: Choice & { restart?(): void };

  constructor(choices: Readonly<Record<Name, unknown> & Record<string, Choice>>, first: NoInfer<Name>) {
    this.#choices = new Map(Object.entries(choices));
    for (const choice of this.#choices.values()) checkDrawable(choice);
    this.#shown = this.get(first);
    this.#current = first;
  }

  /** The name of the one that shows. An animation starts again when it comes to show. */
  get current(): Name {
    return this.#current;
  }

  set current(name: Name) {
    if (name === this.#current) return;
    this.#shown = this.get(name);
    this.#current = name;
    this.#shown.restart?.();
  }

  get bounds(): Rect | null {
    return this.#shown.bounds ?? null;
  }

  /** One of its choices, such as an animation to listen to. The default is the one that shows. */
  get(name: Name = this.#current): Choice {
    const choice = this.#choices.get(name) ?? this.makeMissingChoice?.(name);
    if (!choice) throw unknownName("choice", name, this.#choices.keys());
    this.#choices.set(name, choice);
    return choice;
  }

  /** Moves on only the one that shows. */
  advance(seconds: number): void {
    this.#shown.advance?.(seconds);
  }

  /** Draws the one that shows, with its origin at (x, y). */
  draw(target: Target, x = 0, y = 0): void {
    drawTranslated(target, x, y, this.#drawAtOrigin);
  }

  readonly #drawAtOrigin = (target: Target): void => this.#shown.draw(target);
}
