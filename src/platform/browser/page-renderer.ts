import { Canvas } from "../../draw/software/canvas.ts";
import type { Offscreen } from "../../draw/target.ts";
import { checkRenderer, type RendererChoice } from "../../engine/run/game.ts";
import { HolmError } from "../../error/holm-error.ts";
import type { CanvasElement } from "../dom-types.ts";
import { EMULATED_GPUS } from "../emulated-gpus.ts";

/** Draws frames on a canvas element, with either the software or the WebGL2 back end. */
export interface PageRenderer {
  /** The back end in use. */
  readonly name: "software" | "webgl";
  /** @internal The longest side that a frame may have, if frames are drawn on a GPU. */
  readonly longestSide?: number;
  /** The canvas element that shows the frames. */
  readonly element: CanvasElement;
  /**
   * Returns the target to draw a frame on, with the element's `width` and `height`. Until that size changes, every call
   * returns the same target, with its contents kept.
   */
  beginFrame(): Offscreen;
  /** Shows on the element what has been drawn on the target from `beginFrame`. */
  present(): void;
  /**
   * Creates a transparent offscreen target with the same back end, which can be drawn on and then drawn as a picture.
   */
  offscreen(width: number, height: number): Offscreen;
  /** Releases the GPU context now, without waiting for garbage collection. The renderer cannot be used afterwards. */
  close(): void;
}

const CONTEXT_ATTRIBUTES: WebGLContextAttributes = { alpha: false, antialias: false, depth: false };

/**
 * Creates the chosen renderer. `preserveFrame` is for a caller that does not redraw each frame from scratch, whose
 * frame must therefore survive a loss of the WebGL context.
 */
export async function pageRenderer(
  element: CanvasElement,
  choice: RendererChoice,
  preserveFrame: boolean,
): Promise<PageRenderer> {
  checkRenderer(choice);
  if (choice === "software" || (choice === "auto" && !hasGpu())) return softwareRenderer(element);
  const { webGlRenderer } = await import("./webgl-renderer.ts");
  const gl = element.getContext("webgl2", CONTEXT_ATTRIBUTES);
  if (gl) return webGlRenderer(element, gl, preserveFrame);
  if (choice === "auto") return softwareRenderer(element);
  throw new HolmError(
    "no-webgl",
    'The renderer "webgl" needs WebGL2, which this browser does not offer, or not on a canvas that is in use. Use "auto" or "software".',
  );
}

/**
 * Whether WebGL2 runs on a real GPU. It probes a spare canvas, because a canvas can never change its kind of context.
 */
function hasGpu(): boolean {
  const attributes = { ...CONTEXT_ATTRIBUTES, failIfMajorPerformanceCaveat: true };
  let gl: WebGL2RenderingContext | null = null;
  // A worker has no document.
  if (typeof document !== "undefined") gl = document.createElement("canvas").getContext("webgl2", attributes);
  else if (typeof OffscreenCanvas !== "undefined") gl = new OffscreenCanvas(1, 1).getContext("webgl2", attributes);
  if (!gl) return false;
  const name = gl.getParameter(gl.getExtension("WEBGL_debug_renderer_info")?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
  gl.getExtension("WEBGL_lose_context")?.loseContext();
  return !EMULATED_GPUS.test(name);
}

function softwareRenderer(element: CanvasElement): PageRenderer {
  const context = element.getContext("2d", { alpha: false });
  if (!context)
    throw new HolmError("bad-element", "That canvas element already has a context of another kind. Give a new one.");
  let canvas = new Canvas(0, 0);
  let image: ImageData | undefined;
  return {
    name: "software",
    element,
    offscreen: (width, height) => new Canvas(width, height),
    close() {},
    beginFrame() {
      const { width, height } = element;
      if (width !== canvas.width || height !== canvas.height) canvas = new Canvas(width, height);
      return canvas;
    },
    present() {
      // An ImageData cannot be empty.
      if (canvas.width === 0 || canvas.height === 0) return;
      // The element is opaque, and a premultiplied colour equals that colour over black, so the canvas's bytes can be
      // shown with no conversion or copy. The cast is safe because the kernel's memory is never a SharedArrayBuffer.
      const { buffer, byteOffset, length } = canvas.store.read() as Uint8Array<ArrayBuffer>;
      const { data, width, height } = image ?? {};
      if (
        !image ||
        data?.buffer !== buffer ||
        data.byteOffset !== byteOffset ||
        width !== canvas.width ||
        height !== canvas.height
      ) {
        image = new ImageData(new Uint8ClampedArray(buffer, byteOffset, length), canvas.width);
      }
      context.putImageData(image, 0, 0);
    },
  };
}
