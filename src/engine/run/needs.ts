// What every game has of loading later. The rest comes with `later`, so that other games do not download it.

import type { Asset } from "../../assets/asset.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { unknownName } from "../../error/unknown-name.ts";
import type { Game, SceneDefinition, Setup } from "./game.ts";
import type { Platform } from "./platform.ts";
import type { Runner } from "./runner.ts";
import type { SceneLoader } from "./scene-loader.ts";

/** What `later` returns. */
export interface LaterAsset<Thing = unknown> extends Asset<Thing> {
  createSceneLoader(runner: Runner, platform: Platform): SceneLoader;
}

export function isLater(source: unknown): source is LaterAsset {
  return "createSceneLoader" in Object(source);
}

/** @throws HolmError if the game has no such scene. */
export function sceneDefinition({ scenes }: Game, name: string): SceneDefinition {
  if (!Object.hasOwn(scenes, name)) throw unknownName("scene", name, Object.keys(scenes));
  const definition = scenes[name];
  return typeof definition === "function" ? { start: definition } : definition;
}

/** The names of the assets that a scene asks for when it is given this data. */
export function needsOf(game: Game, name: string, data: unknown): readonly string[] {
  const { needs = [] } = sceneDefinition(game, name);
  return checkedNeeds(game, name, typeof needs === "function" ? needs(data) : needs);
}

export function checkedNeeds({ assets = {} }: Setup, scene: string, needs: unknown): readonly string[] {
  if (!Array.isArray(needs)) {
    const cure = 'Give a list of names, such as ["cave"], or a function that returns one.';
    throw new HolmError("bad-needs", `Scene "${scene}" needs ${describe(needs)}. ${cure}`);
  }
  for (const name of needs) {
    if (Object.hasOwn(assets, name)) continue;
    const { code, message } = unknownName("asset", name, Object.keys(assets));
    throw new HolmError(code, `In the needs of scene "${scene}": ${message}`);
  }
  return needs;
}
