/** What the broad phase is asked about: an axis-aligned box, and how far that box moves. */
export class BoxQuery {
  left = 0;
  top = 0;
  right = 0;
  bottom = 0;
  dx = 0;
  dy = 0;

  /** Sets the box, and makes it stand still. */
  setBox(left: number, top: number, right: number, bottom: number): this {
    this.left = left;
    this.top = top;
    this.right = right;
    this.bottom = bottom;
    return this.setMotion(0, 0);
  }

  setMotion(dx: number, dy: number): this {
    this.dx = dx;
    this.dy = dy;
    return this;
  }
}
