// Reads an SVG file in three steps: document/ parses its XML and CSS, tree/ resolves every style, length and reference into
// plain shapes and groups, and render/ draws those with the software renderer.

import { Canvas, MAX_CANVAS_SIDE } from "../draw/software/canvas.ts";
import { snapshot } from "../draw/software/snapshot.ts";
import { HolmError } from "../error/holm-error.ts";
import { Rect } from "../geometry/rect.ts";
import { Vec } from "../geometry/vec.ts";
import type { PictureInfo } from "../picture/codecs/format.ts";
import type { Picture } from "../picture/picture.ts";
import { checkSize, MAX_PIXELS } from "../picture/size-limit.ts";
import { Budget } from "./budget.ts";
import { SvgDocument } from "./document/document.ts";
import type { SvgOptions, SvgRequest } from "./options.ts";
import { Renderer } from "./render/renderer.ts";
import { ResourceLoader } from "./resources.ts";
import { TreeBuilder } from "./tree/builder.ts";
import { scaling } from "./tree/values.ts";
import { ownSize } from "./tree/viewport.ts";

/** A few bytes can declare any size, so a size that only the file chose has a lower limit than other pictures. */
const MAX_OWN_PIXELS = 1 << 24;
/** A side that is over a whole number by less than this, as millimetres often are, is not rounded up. */
const SIZE_TOLERANCE = 0.01;

export function probeSvg(bytes: Uint8Array, { name, svg = {} }: SvgRequest): PictureInfo {
  const { root } = new SvgDocument(bytes, name, new Budget(svg.limitFactor));
  const { width, height } = layoutOf(ownSize(root), svg);
  return { codec: "svg", width, height, format: "rgba" };
}

export async function decodeSvg(bytes: Uint8Array, request: SvgRequest): Promise<Picture> {
  const { name, svg = {} } = request;
  const budget = new Budget(svg.limitFactor);
  const document = new SvgDocument(bytes, name, budget);
  const size = ownSize(document.root);
  const { width, height, zoom } = layoutOf(size, svg);
  checkPictureSize(width, height, request);
  const resources = await new ResourceLoader(request, budget).load(document);
  const tree = new TreeBuilder(document, resources).root(size);
  budget.allowPixels(width * height);
  return snapshot(new Rect(0, 0, width, height), () => {
    const canvas = new Canvas(width, height);
    if (tree) new Renderer(budget).draw(tree, canvas, scaling(zoom.x, zoom.y));
    return canvas;
  });
}

/** The picture's size, with any fraction of a pixel rounded up, and how much the drawing is enlarged along each axis. */
function layoutOf(own: Vec, { width, height, scale = 1 }: SvgOptions): { width: number; height: number; zoom: Vec } {
  const [across, down] = [width && width / own.x, height && height / own.y];
  const zoom = new Vec(scale * (across ?? down ?? 1), scale * (down ?? across ?? 1));
  const whole = (side: number): number => Math.max(Math.ceil(side - SIZE_TOLERANCE), 1);
  return { width: whole(own.x * zoom.x), height: whole(own.y * zoom.y), zoom };
}

function checkPictureSize(width: number, height: number, { maxPixels, svg = {} }: SvgRequest): void {
  const isChosen = (svg.width ?? svg.height ?? svg.scale ?? maxPixels) !== undefined;
  const tooLarge = (limit: string, cure: string): HolmError =>
    new HolmError("too-large", `An SVG of ${width} × ${height} pixels is past the limit of ${limit}. ${cure}`);
  if (width > MAX_CANVAS_SIDE || height > MAX_CANVAS_SIDE) {
    throw tooLarge(`${MAX_CANVAS_SIDE} a side`, "Choose a smaller size, as with svg(path, { width }).");
  }
  if (!isChosen && width * height > MAX_OWN_PIXELS) {
    throw tooLarge(`${MAX_OWN_PIXELS} pixels for a file's own size`, "Choose its size, as with svg(path, { width }).");
  }
  checkSize(width, height, maxPixels ?? MAX_PIXELS);
}
