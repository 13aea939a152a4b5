import { readFileSync } from "node:fs";
import type { Canvas, StrokeOptions } from "holm";
import { Path } from "holm";

/** One path of a drawing in the corpus's `vector` format. */
export interface Artwork {
  d: string;
  fill: string | null;
  stroke: string | null;
  strokeWidth: number;
  lineCap?: StrokeOptions["cap"];
  lineJoin?: StrokeOptions["join"];
}

export function readArtwork(file: string): Artwork[] {
  return JSON.parse(readFileSync(file, "utf8")).paths;
}

/** Parses a drawing once, and gives a function that paints it. */
export function artworkPainter(artwork: Artwork[]): (canvas: Canvas) => void {
  const parts = artwork.map(({ d, fill, stroke, strokeWidth, lineCap, lineJoin }) => ({
    path: Path.parse(d),
    fill,
    stroke,
    options: { width: strokeWidth, cap: lineCap, join: lineJoin },
  }));
  return (canvas) => {
    for (const { path, fill, stroke, options } of parts) {
      if (fill) canvas.fill(path, fill);
      if (stroke) canvas.stroke(path, stroke, options);
    }
  };
}
