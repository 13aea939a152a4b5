import type { Picture } from "holm";

/** Where one sprite goes. It is turned and scaled about its centre. */
export interface Placement {
  x: number;
  y: number;
  angle: number;
  scale: number;
}

/** One path, painted once. */
export interface Mark {
  /** SVG path data. */
  data: string;
  /** As #rrggbb or #rrggbbaa. */
  color: string;
  /** Strokes it if given, and fills it otherwise. */
  stroke?: { width: number; cap: "butt" | "round" | "square"; join: "miter" | "round" | "bevel" };
}

/** A gradient over a rectangle: from corner to corner, or from its centre out to its left side. */
export interface Wash {
  box: [x: number, y: number, width: number, height: number];
  radial: boolean;
  colors: string[];
}

/** The blend modes that all three renderers have, by holm's names. */
export type SharedBlend = "over" | "atop" | "plus" | "multiply" | "screen" | "difference";

/** Draws one frame of a workload. */
export type Frame = () => void;

/**
 * A library, driven through its public API as its own docs advise. Each method prepares what a game would prepare once
 * (pictures, paths, paints), and gives back the calls that it would make every frame.
 */
export interface Renderer {
  name: string;
  /** Makes every pixel the ground colour. */
  reset(): void;
  /** Returns only when all that was drawn is in the pixels. */
  finish(): void;
  pixels(): Uint8Array | Uint8ClampedArray;
  sprites(picture: Picture, places: Placement[], style: SpriteStyle): Frame | Promise<Frame>;
  marks(marks: Mark[], scale: number): Frame;
  washes(washes: Wash[]): Frame;
}

export interface SpriteStyle {
  linear?: boolean;
  opacity?: number;
  blend?: SharedBlend;
}

export const GROUND = "#20283c";
