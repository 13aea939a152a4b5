import { Canvas } from "../../draw/software/canvas.ts";
import type { Offscreen } from "../../draw/target.ts";
import { checkRenderer, type RendererChoice } from "../../engine/run/game.ts";
import { HolmError } from "../../error/holm-error.ts";
import type { CanvasElement } from "../dom-types.ts";

/** A way of getting frames onto a canvas element. */
export interface PageRenderer {
  /** Which back end it is. */
  readonly name: "software" | "webgl";
  /** The canvas that shows its frames. */
  readonly element: CanvasElement;
  /** The target for a frame of the element's `width` and `height`. It is the same one, as it was left, until those change. */
  beginFrame(): Offscreen;
  /** Shows what has been drawn on that target. */
  present(): void;
  /** A new clear target of the same back end, to draw on and then draw elsewhere. */
  offscreen(width: number, height: number): Offscreen;
  /** Gives the GPU back at once, rather than when it is collected. Nothing more can be shown. */
  close(): void;
}

/** What browsers call the GPUs that they only imitate, on which the kernel is far quicker. */
const IMITATIONS = /swiftshader|llvmpipe|softpipe|software|basic render/i;

const CONTEXT: WebGLContextAttributes = { alpha: false, antialias: false, depth: false };

/** `lasting` says that frames are not all drawn afresh, so one has to outlive a loss of the GPU's context. */
export async function pageRenderer(
  element: CanvasElement,
  choice: RendererChoice,
  lasting: boolean,
): Promise<PageRenderer> {
  checkRenderer(choice);
  if (choice === "software" || (choice === "auto" && !hasGpu())) return softwareRenderer(element);
  const { webGlRenderer } = await import("./webgl-renderer.ts");
  const gl = element.getContext("webgl2", CONTEXT);
  if (gl) return webGlRenderer(element, gl, lasting);
  if (choice === "auto") return softwareRenderer(element);
  throw new HolmError(
    "no-webgl",
    'The renderer "webgl" needs WebGL2, which this browser does not offer, or not on a canvas that is in use. Use "auto" or "software".',
  );
}

/** Asks on an element of its own, since one that has had a context can never have another kind. */
function hasGpu(): boolean {
  const gl = document.createElement("canvas").getContext("webgl2", { ...CONTEXT, failIfMajorPerformanceCaveat: true });
  if (!gl) return false;
  const name = gl.getParameter(gl.getExtension("WEBGL_debug_renderer_info")?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
  gl.getExtension("WEBGL_lose_context")?.loseContext();
  return !IMITATIONS.test(name);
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
      // The element has no alpha, and premultiplied colour is just the colour over black, so the kernel's own bytes go
      // to it with no conversion and no copy between. Its memory is never shared, so the buffer is an ArrayBuffer.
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
