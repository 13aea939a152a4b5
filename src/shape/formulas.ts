/** Whether a cell is within the rectangle from (0, 0) to (width, height). */
export function inRectangle(x: number, y: number, width: number, height: number): boolean {
  return x >= 0 && x < width && y >= 0 && y < height;
}

/** Whether a cell is in `Shape.diamond`. */
export function inDiamond(x: number, y: number, width: number): boolean {
  const radius = Math.floor(width / 2);
  return Math.abs(x - radius) + Math.abs(y - radius) < radius;
}

/** Whether a cell is in `Shape.circle`: strictly within the radius, or one of the four tips. */
export function inCircle(x: number, y: number, width: number): boolean {
  const radius = Math.floor(width / 2);
  const dx = Math.abs(x - radius);
  const dy = Math.abs(y - radius);
  return dx + dy <= radius || dx * dx + dy * dy < radius * radius;
}

/** Whether a cell is in `Shape.heart`, each half of which lies between a square root and a parabola. */
export function inHeart(x: number, y: number, width: number, height: number): boolean {
  const middleX = Math.floor(width / 2);
  const middleY = Math.floor(height / 2);
  const across = (x <= width / 2 ? x - middleX : middleX - x) / middleX;
  const up = (middleY - y) / middleY;
  const fromLobe = 0.4 + across;
  return 0.2 - Math.sqrt(across + 1) < up && up < 1 - 2.2 * fromLobe * fromLobe;
}
