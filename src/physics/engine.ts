import type { Asset } from "../assets/asset.ts";
import { HolmError, messageOf } from "../error/holm-error.ts";
import type { Solver } from "./solver/world.ts";

/** The loaded solver, which `addPhysics` takes. Each run of a game has its own, and all of that run's scenes share it. */
export class PhysicsEngine {
  /** @internal A checksum does not walk its fields. */
  static readonly isOpaque = true;
  readonly #solver: Solver;

  /** @internal */
  constructor(solver: Solver) {
    this.#solver = solver;
  }

  /** @internal */
  get solver(): Solver {
    return this.#solver;
  }
}

/**
 * The entry for a game's `assets` that loads the solver. It can be wrapped in `later`. Loading fails with a `HolmError`
 * if the page's content security policy does not allow WebAssembly.
 * @example
 * ```ts
 * import { defineGame } from "holm";
 * import { addPhysics, physicsEngine } from "holm/physics";
 *
 * export default defineGame({
 *   width: 320,
 *   height: 180,
 *   assets: { physics: physicsEngine() },
 *   scenes: { play: (scene) => void addPhysics(scene, scene.assets.physics, { gravity: 900 }) },
 * });
 * ```
 */
export function physicsEngine(): Asset<PhysicsEngine> {
  // The solver is code, and has no file.
  return { path: "data:,", load };
}

async function load(): Promise<PhysicsEngine> {
  try {
    const { startSolver } = await import("./solver/world.ts");
    return new PhysicsEngine(await startSolver());
  } catch (cause) {
    const cure =
      "It is WebAssembly in a script of the site's, so a content security policy must allow both that script and 'wasm-unsafe-eval'.";
    throw new HolmError("no-solver", `The physics solver cannot start: ${messageOf(cause)}. ${cure}`, { cause });
  }
}
