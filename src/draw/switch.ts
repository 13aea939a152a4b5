import { unknownName } from "../error/unknown-name.ts";
import type { Rect } from "../geometry/rect.ts";
import { drawAt } from "./draw-at.ts";
import { checkDrawable } from "./options.ts";
import type { Drawable, Target } from "./target.ts";

/** Shows one of several drawables by name, such as a character's animations. */
export class Switch<Name extends string> implements Drawable {
  readonly #choices: Readonly<Record<Name, Drawable & { restart?(): void }>>;
  #current: Name;

  constructor(choices: Readonly<Record<Name, Drawable>>, first: NoInfer<Name>) {
    for (const choice of Object.values<Drawable>(choices)) checkDrawable(choice);
    this.#choices = { ...choices };
    this.#current = this.#checked(first);
  }

  /** The name of the one that shows. An animation starts again when it comes to show. */
  get current(): Name {
    return this.#current;
  }

  set current(name: Name) {
    if (name === this.#current) return;
    this.#current = this.#checked(name);
    this.#choices[name].restart?.();
  }

  get bounds(): Rect | null {
    return this.#choices[this.#current].bounds ?? null;
  }

  /** Moves on only the one that shows. */
  advance(seconds: number): void {
    this.#choices[this.#current].advance?.(seconds);
  }

  /** Draws the one that shows, with its origin at (x, y). */
  draw(target: Target, x = 0, y = 0): void {
    drawAt(target, x, y, this.#paint);
  }

  readonly #paint = (target: Target): void => this.#choices[this.#current].draw(target);

  #checked(name: Name): Name {
    if (!Object.hasOwn(this.#choices, name)) throw unknownName("choice", name, Object.keys(this.#choices));
    return name;
  }
}
