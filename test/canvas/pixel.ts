import { type CanvasRenderingContext2D, createCanvas } from "holm/canvas";

export const [CLEAR, BLACK, RED] = [
  [0, 0, 0, 0],
  [0, 0, 0, 255],
  [255, 0, 0, 255],
];

export function newContext(width = 40, height = 40): CanvasRenderingContext2D {
  return createCanvas(width, height).getContext("2d");
}

export function pixel(context: CanvasRenderingContext2D, x: number, y: number): number[] {
  return [...context.getImageData(x, y, 1, 1).data];
}

/** The area that has been painted, in pixels. */
export function ink(context: CanvasRenderingContext2D): number {
  const { data } = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
  return data.reduce((sum, byte, at) => sum + (at % 4 === 3 ? byte / 255 : 0), 0);
}
