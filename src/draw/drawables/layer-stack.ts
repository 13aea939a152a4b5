import { HolmError } from "../../error/holm-error.ts";
import { Vec } from "../../geometry/vec.ts";
import { Picture } from "../../picture/picture.ts";
import { Canvas } from "../software/canvas.ts";
import type { Drawable, Target } from "../target.ts";
import { Layer, type LayerOptions } from "./layer.ts";

/** Layers in order from the bottom up, each stretched to one size whatever its own resolution. */
export class LayerStack implements Drawable, Iterable<Layer> {
  /** The size that a layer shows at unless it is given another. */
  readonly size: Vec;
  #layers: Layer[] = [];

  constructor(width: number, height: number) {
    this.size = new Vec(width, height);
  }

  /** How many layers it has. */
  get length(): number {
    return this.#layers.length;
  }

  /** Puts a new layer on top: of a picture, or else of a new canvas the size of the stack. */
  add<P extends Picture>(picture: P, options?: LayerOptions): Layer<P>;
  add(options?: LayerOptions): Layer<Canvas>;
  add(first: Picture | LayerOptions = {}, options: LayerOptions = {}): Layer {
    const isGiven = first instanceof Picture;
    const picture = isGiven ? first : new Canvas(this.size.x, this.size.y);
    const layer = new Layer(picture, { size: this.size, ...(isGiven ? {} : first), ...options });
    this.#layers.push(layer);
    return layer;
  }

  /** Puts a layer, of this stack or not, at a place counted from the bottom, which is 0. */
  insert(layer: Layer, index: number): void {
    const others = this.#layers.filter((each) => each !== layer);
    if (!(Number.isInteger(index) && index >= 0 && index <= others.length)) {
      throw new HolmError("bad-index", `A layer's place here is from 0 to ${others.length}, not ${index}.`);
    }
    this.#layers = others.toSpliced(index, 0, layer);
  }

  /** Takes a layer out. */
  remove(layer: Layer): void {
    this.#layers = this.#layers.filter((each) => each !== layer);
  }

  /** The layers, from the bottom up. */
  [Symbol.iterator](): Iterator<Layer> {
    return this.#layers.values();
  }

  /** Draws its layers, moved by (x, y). */
  draw(target: Target, x = 0, y = 0): void {
    for (const layer of this.#layers) layer.draw(target, x, y);
  }
}
