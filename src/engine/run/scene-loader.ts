import { LaterStore } from "../../assets/later-store.ts";
import { HolmError } from "../../error/holm-error.ts";
import type { Scene } from "../scene/scene.ts";
import { LoadingWait } from "./loading-wait.ts";
import { isLater, type LaterAsset } from "./needs.ts";
import type { RunObserver } from "./observer.ts";
import type { Platform } from "./platform.ts";
import type { Runner } from "./runner.ts";

const DEFAULT_PREFETCH_BYTES = 64 << 20;

/** One scene's hold on assets. */
interface Claim {
  /** The scene's `assets`. */
  readonly assets: Record<string, unknown>;
  readonly needs: ReadonlySet<string>;
  readonly preloads: Set<string>;
}

/** Gives a run's scenes the `later` assets that they need. A run has one only if its game has such assets. */
export class SceneLoader implements RunObserver {
  /** It lasts until the change of scene is complete, chained pushes included. */
  wait: LoadingWait | null = null;
  readonly #runner: Runner;
  readonly #sources = new Map<string, LaterAsset>();
  readonly #store: LaterStore;
  readonly #keepsEverything: boolean;
  readonly #claims = new WeakMap<Scene, Claim>();
  /** The assets that running scenes need, as those scenes see them. */
  readonly #inUse = new Map<string, unknown>();
  #haveScenesChanged = false;

  constructor(runner: Runner, platform: Platform) {
    const { assets = {}, root = platform.root, redirect, maxPrefetchBytes = DEFAULT_PREFETCH_BYTES } = runner.game;
    this.#runner = runner;
    this.#keepsEverything = platform.loadsEverything ?? false;
    for (const [name, source] of Object.entries(assets)) if (isLater(source)) this.#sources.set(name, source);
    this.#store = new LaterStore({
      sources: this.#sources,
      loaded: runner.assets,
      root,
      redirect,
      isForSite: platform.isSite,
      run: platform,
      read: platform.read,
      cacheLimit: maxPrefetchBytes,
      isWanted: (name) => this.#isWanted(name),
    });
  }

  /** Whether any of the assets that a scene needs is still missing. Those that are start to load. */
  mustWaitFor(scene: string, needs: readonly string[]): boolean {
    const missing = needs.filter((name) => !this.#store.has(name));
    for (const name of missing) {
      this.wait ??= new LoadingWait(this.#runner, this.#store);
      this.wait.add(name, scene);
    }
    return missing.length > 0;
  }

  /** Called when a scene is on top of the stack and has not started. What it needs is loaded. */
  opened(scene: Scene, ownNeeds: readonly string[]): void {
    const { assets: loaded, game, scenes } = this.#runner;
    const needs = new Set([...ownNeeds, ...(this.#claims.get(scenes[scenes.length - 2])?.needs ?? [])]);
    const assets = Object.create(Object.getPrototypeOf(loaded));
    for (const name of Object.keys(game.assets ?? {})) {
      if (!this.#sources.has(name)) assets[name] = loaded[name];
      else if (needs.has(name)) assets[name] = this.#use(name);
      else forbid(assets, name, scene.name);
    }
    this.#claims.set(scene, { assets, needs, preloads: new Set() });
    this.#haveScenesChanged = true;
  }

  assetsOf(scene: Scene): Record<string, unknown> | undefined {
    return this.#claims.get(scene)?.assets;
  }

  preload(scene: Scene, needs: readonly string[]): void {
    if (scene.stage.hasEnded) return;
    const { preloads = new Set() } = this.#claims.get(scene) ?? {};
    // A scene may ask in every tick, and a failure is not tried again until a scene waits for the asset.
    for (const name of needs.filter((each) => !preloads.has(each))) {
      preloads.add(name);
      this.#store.load(name);
    }
  }

  started(): void {
    this.tickEnded();
    if (!this.#keepsEverything) this.#store.fetchAhead();
  }

  sceneEnded(): void {
    this.#haveScenesChanged = true;
  }

  tickEnded(): void {
    if (!this.#haveScenesChanged) return;
    this.#haveScenesChanged = false;
    const held = this.wait?.input.signals ?? [];
    this.wait = null;
    for (const signal of held) this.#runner.send(signal);
    const needs = this.#claims.get(this.#runner.scene)?.needs;
    for (const name of this.#inUse.keys()) if (!needs?.has(name)) this.#inUse.delete(name);
    if (!this.#keepsEverything) this.#store.releaseUnwanted();
  }

  /** Stops all downloads. */
  quit(): void {
    this.wait = null;
    this.#store.close();
  }

  #isWanted(name: string): boolean {
    const { scenes, voices, assets } = this.#runner;
    // `playMusic` knows the music by its identity. A second copy would restart it, which a simulation would not do.
    if (this.#store.has(name) && assets[name] === voices.music?.sound) return true;
    const claims = scenes.map((scene) => this.#claims.get(scene));
    return this.wait?.includes(name) || claims.some((claim) => claim?.needs.has(name) || claim?.preloads.has(name));
  }

  /**
   * Scenes get a copy of plain data, such as JSON, which they might change. It is then as good as new each time that it
   * comes into use, whether it was loaded again or was kept by a simulation or a preload.
   */
  #use(name: string): unknown {
    const asset = this.#runner.assets[name];
    if (!this.#inUse.has(name)) this.#inUse.set(name, isPlainData(asset) ? structuredClone(asset) : asset);
    return this.#inUse.get(name);
  }
}

/** The property is not enumerable, so that listing or logging the assets does not throw. */
function forbid(assets: object, name: string, scene: string): void {
  Object.defineProperty(assets, name, {
    get() {
      const cause = `Scene "${scene}" reads the asset "${name}", which is loaded later, without asking for it.`;
      throw new HolmError("asset-not-needed", `${cause} Add it to the scene: { needs: ["${name}"], start }.`);
    },
  });
}

function isPlainData(root: unknown): boolean {
  const parts = new Set([root]);
  for (const part of parts) {
    if (typeof part === "function" || typeof part === "symbol") return false;
    if (typeof part !== "object" || part === null) continue;
    if (![Object.prototype, Array.prototype].includes(Object.getPrototypeOf(part))) return false;
    for (const value of Object.values(part)) if (Object(value) === value || typeof value === "symbol") parts.add(value);
  }
  return true;
}
