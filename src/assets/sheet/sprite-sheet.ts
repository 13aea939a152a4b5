import { AnimatedSprite, type AnimatedSpriteOptions } from "../../draw/drawables/animated-sprite.ts";
import { Sprite, type SpriteOptions } from "../../draw/drawables/sprite.ts";
import { Switch } from "../../draw/drawables/switch.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames, unknownName } from "../../error/unknown-name.ts";
import { Rect } from "../../geometry/rect.ts";
import type { Vec } from "../../geometry/vec.ts";
import type { Picture } from "../../picture/picture.ts";

/** One frame of a sheet. */
export interface SheetFrame {
  /** In a grid, its number. */
  readonly name: string;
  /** Upright and at its full size, however it was packed. */
  readonly picture: Picture;
  /** The seconds that it shows for, or `null` if the file does not say. */
  readonly duration: number | null;
  /** The point that it is drawn about, as fractions of its size, or `null` if the file does not say. */
  readonly anchor: Vec | null;
}

/** An animation of a sheet. */
export interface SheetAnimation extends Pick<AnimatedSpriteOptions, "duration" | "mode" | "times"> {
  /** The numbers of its frames, from 0, in the order that they show. */
  readonly frames: readonly number[];
}

/** How a picture is cut into frames of one size, which are numbered by rows from 0. */
export interface SheetGrid {
  /** Of one frame. */
  width: number;
  /** Of one frame. The default is the width. */
  height?: number;
  /** The pixels before the first row and the first column. */
  margin?: number;
  /** The pixels between frames. */
  spacing?: number;
  /** By name: the numbers of each one's frames, or those with how they play. */
  animations?: Readonly<Record<string, readonly number[] | SheetAnimation>>;
}

/** Named frames and animations that were packed in one picture. Load one with `spriteSheet`. */
export class SpriteSheet {
  /** In the order of the file, or row by row. */
  readonly frames: readonly SheetFrame[];
  /** By name. */
  readonly animations: ReadonlyMap<string, SheetAnimation>;
  readonly #byName: Map<string, SheetFrame>;

  /** @internal */
  constructor(frames: readonly SheetFrame[], animations: ReadonlyMap<string, SheetAnimation>) {
    this.frames = frames;
    this.animations = animations;
    // A name works without the extension of the file that it came from, unless another frame is called just that.
    const short = frames.map((frame) => [withoutExtension(frame.name), frame] as const);
    this.#byName = new Map([...short.toReversed(), ...frames.map((frame) => [frame.name, frame] as const).reverse()]);
    for (const animation of animations.values()) for (const index of animation.frames) this.#frame(index);
  }

  /** A sheet of a picture that is cut into a grid. The frames share its pixels. */
  static fromGrid(picture: Picture, grid: SheetGrid): SpriteSheet {
    checkOptionNames("grid option", grid, ["width", "height", "margin", "spacing", "animations"]);
    const { width, height = width, margin = 0, spacing = 0, animations = {} } = grid;
    const whole = [width - 1, height - 1, margin, spacing].every((each) => Number.isInteger(each) && each >= 0);
    if (!(whole && margin + width <= picture.width && margin + height <= picture.height)) {
      const cause = `Cannot cut frames of ${width} × ${height} from a picture of ${picture.width} × ${picture.height}.`;
      throw new HolmError(
        "bad-sheet",
        `${cause} Give the size of one frame, the margin and the spacing in whole pixels.`,
      );
    }
    const { left, top, right, bottom } = picture.bounds;
    const frames: SheetFrame[] = [];
    for (let y = top + margin; y + height <= bottom; y += height + spacing) {
      for (let x = left + margin; x + width <= right; x += width + spacing) {
        const part = picture.sub(new Rect(x, y, width, height));
        frames.push({ name: `${frames.length}`, picture: part, duration: null, anchor: null });
      }
    }
    for (const each of Object.values(animations))
      if (!("length" in each)) checkOptionNames("animation option", each, ["frames", "duration", "mode", "times"]);
    const named = Object.entries(animations).map(
      ([name, each]) => [name, "frames" in each ? each : { frames: each }] as const,
    );
    return new SpriteSheet(frames, new Map(named));
  }

  /** The picture of a frame, by its name, with or without a file's extension, or by its number. */
  picture(frame: string | number): Picture {
    return this.#frame(frame).picture;
  }

  /** A new sprite of a frame, about the frame's own anchor if it has one. */
  sprite(frame: string | number, options: SpriteOptions = {}): Sprite {
    const { picture, anchor } = this.#frame(frame);
    return new Sprite(picture, { anchor: anchor ?? undefined, ...options });
  }

  /** A new sprite that plays an animation, or else the frame of that name, or with no name every frame. The options outrank the file's. */
  animation(name?: string, options: AnimatedSpriteOptions = {}): AnimatedSprite {
    const still = name === undefined ? undefined : this.#byName.get(name);
    const found: SheetAnimation | undefined =
      name === undefined
        ? { frames: [...this.frames.keys()] }
        : (this.animations.get(name) ?? (still && { frames: [this.frames.indexOf(still)] }));
    if (!found) throw unknownName("animation", name, this.animations.keys());
    const frames = found.frames.map((index) => this.frames[index]);
    const { duration = frames.map((frame) => frame.duration ?? 0.1), mode, times } = found;
    const anchors = frames.map((frame) => frame.anchor ?? "center");
    const differ = anchors.some((each) => `${each}` !== `${anchors[0]}`);
    return new AnimatedSprite(
      frames.map(({ picture }) => picture),
      { duration, mode, times: options.mode ? undefined : times, anchor: differ ? anchors : anchors[0], ...options },
    );
  }

  /** A new graphic with all that `animation` takes, such as a character's. Set its `current` to change which one plays. */
  switch(first: string, options: AnimatedSpriteOptions = {}): Switch<string, AnimatedSprite> {
    const graphic = new Switch<string, AnimatedSprite>({ [first]: this.animation(first, options) }, first);
    graphic.makeMissingChoice = (name) => this.animation(name, options);
    return graphic;
  }

  #frame(name: string | number): SheetFrame {
    const frame = typeof name === "number" ? this.frames[name] : this.#byName.get(name);
    if (frame) return frame;
    if (typeof name !== "number") throw unknownName("frame", name, this.#byName.keys());
    throw new HolmError(
      "unknown-frame",
      `No frame ${name}. The sheet's are numbered from 0 to ${this.frames.length - 1}.`,
    );
  }
}

export function withoutExtension(name: string): string {
  return name.replace(/\.[a-z][a-z\d]*$/i, "");
}
