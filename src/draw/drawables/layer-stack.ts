import { HolmError } from "../../error/holm-error.ts";
import { Vec } from "../../geometry/vec.ts";
import { Picture } from "../../picture/picture.ts";
import { Canvas } from "../software/canvas.ts";
import type { Drawable, Target } from "../target.ts";
import { Layer, type LayerOptions } from "./layer.ts";
import { MemberList } from "./member-list.ts";
import { expectSetting } from "./usable.ts";

/**
 * A list of layers that are drawn from the bottom up. By default each is stretched to the stack's size, whatever its
 * resolution.
 */
export class LayerStack implements Drawable, Iterable<Layer> {
  /** The default `size` of the layers that `add` makes. */
  readonly size: Vec;
  readonly #layers = new MemberList<Layer>();

  constructor(width: number, height: number) {
    this.size = new Vec(width, height);
  }

  /** The number of layers. */
  get length(): number {
    return this.#layers.size;
  }

  /** Adds a layer on top and returns it. With no picture, the layer gets a new canvas of the stack's size. */
  add<P extends Picture>(picture: P, options?: LayerOptions): Layer<P>;
  add(options?: LayerOptions): Layer<Canvas>;
  add(first: Picture | LayerOptions = {}, options: LayerOptions = {}): Layer {
    const isGiven = first instanceof Picture;
    const picture = isGiven ? first : new Canvas(this.size.x, this.size.y);
    const layer = new Layer(picture, { size: this.size, ...(isGiven ? {} : first), ...options });
    this.#layers.add(layer);
    return layer;
  }

  /**
   * Inserts a layer at an index, where 0 is the bottom. A layer that is already in the stack is moved there.
   * @throws HolmError if the index is out of range.
   */
  insert(layer: Layer, index: number): void {
    const top = this.#layers.size - (this.#layers.has(layer) ? 1 : 0);
    if (!(Number.isInteger(index) && index >= 0 && index <= top)) {
      throw new HolmError("bad-index", `A layer's place here is from 0 to ${top}, not ${index}.`);
    }
    if (!expectSetting(this, "layer", layer, typeof layer?.draw === "function", "a Layer")) return;
    this.#layers.remove(layer);
    this.#layers.add(layer, index);
  }

  /** Removes a layer. */
  remove(layer: Layer): void {
    this.#layers.remove(layer);
  }

  /** The layers, from the bottom up. */
  [Symbol.iterator](): Iterator<Layer> {
    return this.#layers.items.values();
  }

  /** Draws the layers, moved by (x, y). */
  draw(target: Target, x = 0, y = 0): void {
    for (const layer of this.#layers.items) layer.draw(target, x, y);
  }
}
