// What a built site can hold. `holm dev` and `holm build` both check by these rules, so they explain a mistake alike.

import type { AssetSource } from "../../../assets/asset.ts";

/** Why a file cannot be an asset, to follow "it is". */
export const OUTSIDE_THE_FOLDER = "outside the game's folder, and so the site. Move it inside.";

/** The header with which a development page marks its requests for assets, as opposed to other files. */
export const ASSET_HEADER = "holm-asset";

export function pathOfAsset(source: AssetSource): string | URL {
  return typeof source === "string" || source instanceof URL ? source : source?.path;
}

/** Explains the first asset whose path is absolute, since a site must work from any folder of a server. */
export function absolutePathProblem(assets: Readonly<Record<string, AssetSource>>): string | null {
  for (const [name, source] of Object.entries(assets)) {
    const path = pathOfAsset(source);
    if (typeof path === "string" && /^([\\/]|file:|\w:[\\/])/.test(path)) {
      return `Asset "${name}" has the absolute path ${path}. Give it from the game's root.`;
    }
  }
  return null;
}
