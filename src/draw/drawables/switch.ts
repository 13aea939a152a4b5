import { unknownName } from "../../error/unknown-name.ts";
import type { Rect } from "../../geometry/rect.ts";
import { drawTranslated } from "../draw-translated.ts";
import { checkDrawable } from "../options.ts";
import type { Drawable, Target } from "../target.ts";
import { advanceMembers, markAsContainer, TURN, Turn } from "./advance-round.ts";
import { checkNesting, PARTS } from "./nesting.ts";

/**
 * A drawable that shows one of several drawables, chosen by name, such as a character's animations.
 * @example
 * ```ts
 * import { type AnimatedSprite, Switch } from "holm";
 *
 * declare const idle: AnimatedSprite, run: AnimatedSprite;
 * const hero = new Switch({ idle, run }, "idle");
 * hero.current = "run";
 * ```
 */
export class Switch<Name extends string, Choice extends Drawable = Drawable> implements Drawable {
  /** @internal Makes a choice that was not given to the constructor, when its name is first used. */
  makeMissingChoice: ((name: Name) => Choice) | null = null;
  readonly #choices: Map<string, Choice>;
  readonly #turn = new Turn();
  #current: Name;
  #shown: Choice & { restart?(): void };

  constructor(choices: Readonly<Record<Name, unknown> & Record<string, Choice>>, first: NoInfer<Name>) {
    this.#choices = new Map(Object.entries(choices));
    for (const choice of this.#choices.values()) checkDrawable(choice);
    this.#shown = this.get(first);
    this.#current = first;
  }

  /**
   * The name of the choice that is showing. Changing it restarts the new choice, if that is an animation or has a
   * `restart` method of its own. An animation that is shared restarts for everything that shows it, so give each switch
   * its own, as `SpriteSheet.switch` does, if they should play apart.
   * @throws HolmError if there is no such choice, or the choice holds this switch.
   */
  get current(): Name {
    return this.#current;
  }

  set current(name: Name) {
    if (name === this.#current) return;
    const choice = this.get(name);
    checkNesting(this, choice);
    this.#shown = choice;
    this.#current = name;
    this.#shown.restart?.();
  }

  /** @internal */
  get [PARTS](): Iterable<Drawable> {
    return [this.#shown];
  }

  /** @internal */
  get [TURN](): Turn {
    return this.#turn;
  }

  get bounds(): Rect | null {
    return this.#shown.bounds ?? null;
  }

  /**
   * Returns a choice by name, by default the one that is showing.
   * @throws HolmError if there is no such choice.
   */
  get(name: Name = this.#current): Choice {
    const choice = this.#choices.get(name) ?? this.makeMissingChoice?.(name);
    if (!choice) throw unknownName("choice", name, this.#choices.keys());
    this.#choices.set(name, choice);
    return choice;
  }

  static {
    markAsContainer(Switch.prototype.advance);
  }

  /** Advances only the choice that is showing. */
  advance(seconds: number): void {
    if (this.#shown.advance) advanceMembers(this, [this.#shown], seconds);
  }

  /** Draws the choice that is showing, with its origin at (x, y). */
  draw(target: Target, x = 0, y = 0): void {
    drawTranslated(target, x, y, this.#drawAtOrigin);
  }

  readonly #drawAtOrigin = (target: Target): void => this.#shown.draw(target);
}
