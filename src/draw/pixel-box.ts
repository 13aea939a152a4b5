/** A rectangle of whole pixels. `right` and `bottom` are one past its last column and row. */
export interface PixelBox {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}
