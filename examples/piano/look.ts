import { type Paint, Path, Sketch } from "holm";

export const COLORS = { night: "#0e0f1a", steel: "#8a90b4", mint: "#5ff0c8", amber: "#ffb454" };

/** A filled box with round corners. */
export function rounded(x: number, y: number, width: number, height: number, radius: number, fill: Paint): Sketch {
  return new Sketch(new Path().roundedRect(x, y, width, height, radius), { fill });
}
