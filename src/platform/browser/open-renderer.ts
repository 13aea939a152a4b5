import type { RendererChoice } from "../../engine/run/game.ts";
import type { CanvasElement, WorkerCanvas } from "../dom-types.ts";
import { type PageRenderer, pageRenderer } from "./page-renderer.ts";

/**
 * Opens a renderer on a canvas element, for drawing without a game. Draw on the target that `beginFrame()` returns,
 * then call `present()` to show it. Transparent pixels appear black.
 * @throws HolmError if `"webgl"` is asked for and not available, or if the element already has another kind of context.
 * @example
 * ```ts
 * import { openRenderer, rect } from "holm";
 * declare const element: HTMLCanvasElement;
 *
 * const renderer = await openRenderer(element);
 * renderer.beginFrame().fill(rect(10, 10, 80, 40), "tomato");
 * renderer.present();
 * ```
 */
export function openRenderer(
  element: CanvasElement,
  { renderer }?: { renderer?: RendererChoice },
): Promise<PageRenderer>;
/** Opens a renderer on an `OffscreenCanvas`, in a page or in a worker. */
export function openRenderer(
  element: WorkerCanvas,
  options?: { renderer?: RendererChoice },
): Promise<Omit<PageRenderer, "element"> & { readonly element: WorkerCanvas }>;
export function openRenderer(
  element: CanvasElement | WorkerCanvas,
  { renderer = "auto" }: { renderer?: RendererChoice } = {},
): Promise<Omit<PageRenderer, "element">> {
  // The renderers use only what both kinds of canvas have: a size, contexts and events.
  return pageRenderer(element as CanvasElement, renderer, true);
}
