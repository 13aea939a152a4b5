import { AnimatedSprite, type AnimatedSpriteOptions } from "../../draw/drawables/animated-sprite.ts";
import { NineSlice, type NineSliceOptions } from "../../draw/drawables/nine-slice.ts";
import { Sprite, type SpriteOptions } from "../../draw/drawables/sprite.ts";
import { Switch } from "../../draw/drawables/switch.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames, nearestName, unknownName } from "../../error/unknown-name.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Picture } from "../../picture/picture.ts";
import { firstFrameOf, type SheetSlice, type SliceTrack, sliceAt } from "./slices.ts";

/** One frame of a sheet. */
export interface SheetFrame {
  /** The frame's name in the file. In a grid or an Aseprite file it is the frame's number. */
  readonly name: string;
  /** The frame's picture, with any rotation and trimming by the packer undone. */
  readonly picture: Picture;
  /** How long the frame shows, in seconds, or `null` if the file does not say. */
  readonly duration: number | null;
  /** The frame's anchor, as fractions of its size, or `null` if the file does not say. */
  readonly anchor: Vec | null;
}

/** An animation of a sheet. */
export interface SheetAnimation extends Pick<AnimatedSpriteOptions, "duration" | "mode" | "times"> {
  /** The numbers of the animation's frames, counted from 0, in the order in which they play. */
  readonly frames: readonly number[];
}

/** How a picture is cut into frames of one size. The frames are numbered row by row, from 0. */
export interface SheetGrid {
  /** The width of one frame. */
  width: number;
  /** The height of one frame. The default is the width. */
  height?: number;
  /** The pixels before the first row and the first column. */
  margin?: number;
  /** The pixels between frames. */
  spacing?: number;
  /** The animations by name. Each is a list of frame numbers, or an object that also says how it plays. */
  animations?: Readonly<Record<string, readonly number[] | SheetAnimation>>;
}

/** Options for a sheet whose file describes its own frames. */
export interface SheetOptions {
  /**
   * The layers or groups of an Aseprite file to draw, by name or by a path such as `"body/arm"`. Those that are named are
   * drawn even if they are hidden, and a group brings its visible layers. The default is every visible layer.
   */
  layers?: string | readonly string[];
  /** The largest number of pixels to allow, summed over all frames. The default is 2^28. */
  maxPixels?: number;
}

/** What only some formats have. */
interface SheetExtras {
  readonly slices?: readonly SliceTrack[];
  /** The number that slices know each frame by, if that is not its place in the sheet. */
  readonly spriteFrames?: readonly number[];
  /** Further names for frames. */
  readonly aliases?: readonly [name: string, index: number][];
}

/** A sprite sheet, or texture atlas: named frames and animations packed in one picture. Load one with `spriteSheet`. */
export class SpriteSheet {
  /** @internal A checksum does not look inside it. */
  static readonly isOpaque = true;
  /** The frames, in the file's order or, for a grid, row by row. */
  readonly frames: readonly SheetFrame[];
  /** The animations, by name. */
  readonly animations: ReadonlyMap<string, SheetAnimation>;
  /** The slices in the file's order, each as it is in the first frame that has it. */
  readonly slices: readonly SheetSlice[];
  readonly #byName: Map<string, SheetFrame>;
  readonly #tracks: Map<string, SliceTrack>;
  readonly #spriteFrames: readonly number[] | undefined;

  /** @internal */
  constructor(
    frames: readonly SheetFrame[],
    animations: ReadonlyMap<string, SheetAnimation>,
    extras: SheetExtras = {},
  ) {
    const { slices = [], aliases = [], spriteFrames } = extras;
    this.frames = frames;
    this.animations = animations;
    // A frame can also be found without its file extension, unless another frame has exactly that name.
    const short = frames.map((frame) => [withoutExtension(frame.name), frame] as const);
    this.#byName = new Map([...short.toReversed(), ...frames.map((frame) => [frame.name, frame] as const).reverse()]);
    for (const [name, index] of aliases) if (!this.#byName.has(name)) this.#byName.set(name, frames[index]);
    const shown = slices.filter((track) => firstFrameOf(track) < Infinity);
    this.slices = shown.flatMap((track) => sliceAt(track, firstFrameOf(track)) ?? []);
    this.#tracks = new Map(shown.map((track) => [track.name, track] as const).reverse());
    this.#spriteFrames = spriteFrames;
    for (const animation of animations.values()) for (const index of animation.frames) this.#frame(index);
  }

  /**
   * Makes a sheet by cutting a picture into a grid. The frames share the picture's pixels.
   * @throws HolmError if the sizes are not whole pixels, or not even one frame fits.
   */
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

  /**
   * Returns a frame's picture, by its number or its name. The name's file extension is optional. If no frame has the
   * name but an animation does, it gives that animation's first frame.
   * @throws HolmError if there is no such frame.
   */
  picture(frame: string | number): Picture {
    return this.#frame(frame).picture;
  }

  /**
   * Returns a new sprite of a frame, with the frame's own anchor if it has one. The frame is found as by `picture`.
   * @throws HolmError if there is no such frame.
   */
  sprite(frame: string | number, options: SpriteOptions = {}): Sprite {
    const { picture, anchor } = this.#frame(frame);
    return new Sprite(picture, { anchor: anchor ?? undefined, ...options });
  }

  /**
   * Returns a new sprite that plays the named animation, or else shows the frame of that name. With no name it plays
   * every frame. The options override the file's settings.
   * @throws HolmError if no animation or frame has that name.
   */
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

  /**
   * Returns a new graphic that can play any of the sheet's animations, starting with `first`. Set its `current` to
   * change the animation.
   * @example
   * ```ts
   * import type { Scene, SpriteSheet } from "holm";
   *
   * declare const scene: Scene, sheet: SpriteSheet;
   * const graphic = sheet.switch("idle");
   * scene.add({ graphic });
   * graphic.current = "run";
   * ```
   */
  switch(first: string, options: AnimatedSpriteOptions = {}): Switch<string, AnimatedSprite> {
    const graphic = new Switch<string, AnimatedSprite>({ [first]: this.animation(first, options) }, first);
    graphic.makeMissingChoice = (name) => this.animation(name, options);
    return graphic;
  }

  /**
   * Returns a slice, as it is in the first frame that has it.
   * @throws HolmError if there is no such slice.
   */
  slice(name: string): SheetSlice;
  /**
   * Returns a slice as it is in a frame, given by its number or its name, or `null` if the slice is absent from that frame.
   * @throws HolmError if there is no such slice or frame.
   */
  slice(name: string, frame: string | number): SheetSlice | null;
  slice(name: string, frame?: string | number): SheetSlice | null {
    const track = this.#track(name);
    if (frame === undefined) return sliceAt(track, firstFrameOf(track));
    const found = this.#frame(frame);
    const index = typeof frame === "number" ? frame : this.frames.indexOf(found);
    return sliceAt(track, this.#spriteFrames?.[index] ?? index);
  }

  /**
   * Returns a new nine-slice of a slice's part of the first frame that has it. The borders are what lies round the
   * slice's `center`, and its pivot, if it has one, gives the anchor. The options override both.
   * @throws HolmError if there is no such slice, or it has no `center` and no `border` is given.
   * @example
   * ```ts
   * import type { Scene, SpriteSheet } from "holm";
   *
   * declare const scene: Scene, sheet: SpriteSheet;
   * scene.add({ graphic: sheet.nineSlice("panel", { width: 120, height: 40 }) });
   * ```
   */
  nineSlice(name: string, options: Partial<NineSliceOptions> = {}): NineSlice {
    const { bounds, center, pivot } = this.slice(name);
    const { width, height } = bounds;
    const first = firstFrameOf(this.#track(name));
    const { picture } = this.#frame(Math.max(this.#spriteFrames?.findIndex((number) => number >= first) ?? first, 0));
    const area = new Rect(picture.bounds.x + bounds.x, picture.bounds.y + bounds.y, width, height);
    if (!picture.bounds.contains(area))
      throw new HolmError("bad-sheet", `Slice "${name}" is at ${bounds}, partly outside its frame. Move it inside.`);
    const border =
      options.border ??
      (center && { left: center.left, top: center.top, right: width - center.right, bottom: height - center.bottom });
    if (border === null)
      throw new HolmError(
        "bad-sheet",
        `Slice "${name}" has no centre. Tick "9-Slices" in its properties, or give a border.`,
      );
    const anchor = pivot ? new Vec(pivot.x / width, pivot.y / height) : undefined;
    return new NineSlice(picture.sub(area), { anchor, ...options, border });
  }

  #track(name: string): SliceTrack {
    const track = this.#tracks.get(name);
    if (track) return track;
    throw unknownName("slice", name, this.#tracks.keys());
  }

  #frame(name: string | number): SheetFrame {
    const frame =
      typeof name === "number"
        ? this.frames[name]
        : (this.#byName.get(name) ?? this.frames[this.animations.get(name)?.frames[0] ?? -1]);
    if (frame) return frame;
    if (typeof name !== "number") throw this.#unknownFrame(name);
    throw new HolmError(
      "unknown-frame",
      `No frame ${name}. The sheet's are numbered from 0 to ${this.frames.length - 1}.`,
    );
  }

  /** Any name that would work may be suggested, but a list has each frame once. */
  #unknownFrame(name: string): HolmError {
    const animations = [...this.animations].filter(([, { frames }]) => frames.length > 0).map(([key]) => key);
    const nearest = nearestName(String(name), [...this.#byName.keys(), ...animations]);
    const names = nearest === null ? [...this.frames.map((frame) => frame.name), ...animations] : [nearest];
    const hint = `The sheet's frames and animations list the names, such as "${names[0]}".`;
    return unknownName("frame", name, new Set(names), hint);
  }
}

export function withoutExtension(name: string): string {
  return name.replace(/\.[a-z][a-z\d]*$/i, "");
}
