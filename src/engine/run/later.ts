import type { Asset, AssetSource, Loaded } from "../../assets/asset.ts";
import { assetOf } from "../../assets/load-assets.ts";
import type { LaterAsset } from "./needs.ts";
import { SceneLoader } from "./scene-loader.ts";

/**
 * Marks an entry of a game's `assets` to be loaded when a scene `needs` it, and let go when none does. Its files are
 * downloaded ahead in the background. Only a scene that needs it, or one that is pushed over that scene, can read it.
 * @throws HolmError if `source` is not a path, a URL or an `Asset`.
 * @example
 * ```ts
 * import { addMap, defineGame, later } from "holm";
 *
 * export default defineGame({
 *   width: 320,
 *   height: 180,
 *   assets: { cave: later("cave.tmx") },
 *   scenes: {
 *     title: (scene) => void scene.on("keyDown", () => scene.goTo("cave")),
 *     cave: { needs: ["cave"], start: (scene) => void addMap(scene, scene.assets.cave) },
 *   },
 * });
 * ```
 */
export function later<const Source extends AssetSource>(source: Source): Asset<Loaded<Source>> {
  const asset: LaterAsset = {
    ...assetOf(source),
    createSceneLoader: (runner, platform) => new SceneLoader(runner, platform),
  };
  return asset as Asset<Loaded<Source>>; // It loads as `source` does.
}
