import { GpuCanvas } from "../../draw/webgl/gpu-canvas.ts";
import { GpuContext } from "../../draw/webgl/gpu-context.ts";
import type { PageRenderer } from "./page-renderer.ts";

/** A renderer for an element with a WebGL2 context. With `preserveFrame`, the frame survives a loss of that context. */
export function webGlRenderer(
  element: HTMLCanvasElement,
  gl: WebGL2RenderingContext,
  preserveFrame: boolean,
): PageRenderer {
  const context = new GpuContext(gl);
  let canvas = GpuCanvas.make(context, 0, 0, preserveFrame);
  const listening = new AbortController();
  const lost = (event: Event): void => {
    // The browser restores a lost context only if this event's default is prevented.
    event.preventDefault();
    context.lost();
  };
  const restored = (): void => {
    context.restored();
    if (preserveFrame) canvas.present();
  };
  element.addEventListener("webglcontextlost", lost, listening);
  element.addEventListener("webglcontextrestored", restored, listening);
  return {
    name: "webgl",
    element,
    longestSide: context.gpu?.textures.longestSide,
    beginFrame() {
      canvas = canvas.forFrame(element.width, element.height);
      return canvas;
    },
    present: () => canvas.present(),
    offscreen: (width, height) => canvas.offscreen(width, height),
    close() {
      listening.abort();
      // A page may have only about sixteen contexts, and waiting for the garbage collector would use them up.
      gl.getExtension("WEBGL_lose_context")?.loseContext();
      context.lost();
    },
  };
}
