import type { RendererChoice } from "../../engine/run/game.ts";
import type { CanvasElement } from "../dom-types.ts";
import { type PageRenderer, pageRenderer } from "./page-renderer.ts";

/** Draws on a canvas element with no game: `beginFrame()` gives a target, and `present()` shows it, over black. */
export function openRenderer(
  element: CanvasElement,
  { renderer = "auto" }: { renderer?: RendererChoice } = {},
): Promise<PageRenderer> {
  return pageRenderer(element, renderer, true);
}
