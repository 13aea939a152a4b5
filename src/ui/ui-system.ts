import type { Target } from "../draw/target.ts";
import type { Player } from "../engine/players/player.ts";
import type { Scene } from "../engine/scene/scene.ts";
import type { StateHash, System } from "../engine/scene/system.ts";
import { TaskSystem } from "../engine/tasks/task-system.ts";
import { describe } from "../error/describe.ts";
import { HolmError } from "../error/holm-error.ts";
import { Menus, type UiRun } from "./menus.ts";

/** Menus are drawn over the `hud`. */
const LAYER_Z = 2000;

/** The menus of one scene: those that all share, and each player's own. */
export class UiSystem implements System {
  readonly phase = "ui";
  readonly shared: Menus;
  /** The motions and scripts that run in the menus' own time. */
  readonly tasks: TaskSystem;
  readonly #scene: Scene;
  /** From the back to the front, which is the shared ones. The list is replaced, never changed. */
  #all: readonly Menus[];

  constructor(scene: Scene, run: UiRun) {
    this.#scene = scene;
    this.shared = new Menus(scene, run, null);
    this.#all = [this.shared];
    this.tasks = new TaskSystem(scene.stage);
    scene.addLayer({ z: LAYER_Z, fixed: true }).on("draw", (target) => this.#draw(target));
  }

  /** The menus of a seat if it has had any, or with `null` the shared ones. */
  at(seat: number | null): Menus | undefined {
    return seat === null ? this.shared : this.#all.find(({ player }) => player?.seat === seat);
  }

  /**
   * A player's menus, or without a player the shared ones.
   * @throws HolmError if `player` is not a player of this scene.
   */
  menusOf(player: Player | undefined): Menus {
    if (player === undefined) return this.shared;
    if (player?.internals?.stage !== this.#scene.stage)
      throw new HolmError(
        "bad-option",
        `A UI's player is one that eachPlayer gave in its scene, not ${describe(player)}.`,
      );
    const known = this.#all.find((menus) => menus.player === player);
    if (known) return known;
    const menus = new Menus(this.#scene, this.shared.run, player);
    if (this.#scene.host.scene !== this.#scene) menus.suspend();
    if (!player.hasLeft) this.#all = [menus, ...this.#all];
    player.on("leave", () => {
      this.#all = this.#all.filter((each) => each !== menus);
      menus.end();
    });
    return menus;
  }

  beginTick(): void {
    this.tasks.beginTick();
  }

  tick(seconds: number): void {
    this.tasks.tick(seconds);
    for (const menus of this.#all) menus.tick(seconds);
  }

  flush(): void {
    for (const menus of this.#all) menus.flush();
  }

  hash(hash: StateHash): void {
    for (const menus of this.#all) menus.hash(hash);
  }

  suspend(): void {
    for (const menus of this.#all) menus.suspend();
  }

  resume(): void {
    for (const menus of this.#all) menus.resume();
  }

  end(): void {
    this.tasks.end();
    for (const menus of this.#all) menus.end();
  }

  #draw(target: Target): void {
    for (const menus of this.#all) {
      const { player } = menus;
      if (!player) menus.draw(target);
      else if (player.isShown) {
        target.save();
        target.clip(player.area);
        menus.draw(target);
        target.restore();
      }
    }
  }
}

/** A scene's UI system, or `null` if the scene has had no UI. */
export function uiSystemOf(scene: Scene): UiSystem | null {
  const system = scene.stage.systems.byPhase.ui;
  return system instanceof UiSystem ? system : null;
}
