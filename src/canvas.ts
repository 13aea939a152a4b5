// The `holm/canvas` entry point: the HTML standard's Canvas 2D API, and what users of node-canvas call around it.

export { Canvas, type CanvasOptions, createCanvas } from "./canvas/canvas.ts";
export { CanvasRenderingContext2D } from "./canvas/context.ts";
export type { CompositeOperation } from "./canvas/draw/operations.ts";
export { DOMMatrix } from "./canvas/geometry/dom-matrix.ts";
export { DOMPoint, type DOMPointInit } from "./canvas/geometry/dom-point.ts";
export type { DOMMatrixInit } from "./canvas/geometry/matrix-init.ts";
export { Image, loadImage } from "./canvas/image/image.ts";
export { ImageData } from "./canvas/image/image-data.ts";
export type { CanvasImageSource } from "./canvas/image/image-source.ts";
export { CanvasGradient } from "./canvas/paint/gradient.ts";
export { CanvasPattern } from "./canvas/paint/pattern.ts";
export { Path2D } from "./canvas/path/path-2d.ts";
export { type FontDescriptors, registerFont } from "./canvas/text/registry.ts";
export type { TextMetrics } from "./canvas/text/text-metrics.ts";
