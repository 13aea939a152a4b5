import type { Target } from "./target.ts";

/** A rectangle of whole pixels. `right` and `bottom` are one past its last column and row. */
export interface PixelBox {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** A box round the pixels of a target that its clip lets through. For a target that does not tell, it is all of them. */
export function unclippedBox(target: Target & { readonly clipBox?: PixelBox }): PixelBox {
  return target.clipBox ?? { left: 0, top: 0, right: target.width, bottom: target.height };
}
