// Works out what each frame draws, and in what order.

import { unknownName } from "../../../error/unknown-name.ts";
import type { AsepriteDocument, Cel, Frame, Layer } from "./document.ts";

/** A cel, or a group that is drawn by itself and then blended. */
export type Step = { layer: Layer; cel: Cel } | { layer: Layer; cel?: undefined; steps: Step[] };

/**
 * Returns the layers to draw: the visible ones, or else those of these names or paths, such as "body/arm". A layer that
 * is named is drawn even if it is hidden, and a group brings the visible layers inside it.
 */
export function chooseLayers({ layers }: AsepriteDocument, names?: readonly string[]): Set<Layer> {
  const candidates = layers.filter((layer) => !layer.isReference);
  const named = new Set(
    names?.flatMap((name) => {
      const found = candidates.filter((layer) => hasPath(layer, name));
      const matches = found.length > 0 ? found : candidates.filter((layer) => layer.name === name);
      if (matches.length > 0) return matches;
      const known = candidates.map((layer) =>
        layer.parent && name.includes("/") ? `${layer.parent.name}/${layer.name}` : layer.name,
      );
      throw unknownName("layer", name, new Set(known));
    }),
  );
  const chosen = new Set<Layer>();
  for (const layer of candidates) {
    const isInChosen = layer.parent ? chosen.has(layer.parent) : !names;
    if (named.has(layer) || (layer.isVisible && isInChosen)) chosen.add(layer);
  }
  return chosen;
}

function hasPath({ name, parent }: Layer, path: string): boolean {
  return parent ? path.endsWith(`/${name}`) && hasPath(parent, path.slice(0, -name.length - 1)) : path === name;
}

/** Returns the steps that draw a frame, from the bottom up. */
export function planFrame({ composesGroups }: AsepriteDocument, { cels }: Frame, chosen: ReadonlySet<Layer>): Step[] {
  const lists = new Map<Layer | null, Step[]>();
  const listIn = (group: Layer | null): Step[] => {
    let steps = lists.get(group);
    if (!steps) {
      steps = [];
      lists.set(group, steps);
      if (group) listIn(group.parent).push({ layer: group, steps });
    }
    return steps;
  };
  for (const [layer, cel] of cels)
    if (chosen.has(layer)) listIn(composesGroups ? layer.parent : null).push({ layer, cel });
  for (const steps of lists.values()) steps.sort(byDepth);
  return listIn(null);
}

/** A z-index moves a cel that many layers up, and past a cel that is already there. Nothing goes under the background. */
function byDepth(a: Step, b: Step): number {
  const [aZ, bZ] = [a.cel?.z ?? 0, b.cel?.z ?? 0];
  return (
    Number(b.layer.isBackground) - Number(a.layer.isBackground) || a.layer.order + aZ - b.layer.order - bZ || aZ - bZ
  );
}
