import { checkCallback } from "../../error/check-callback.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import type { Setup } from "../run/game.ts";
import { playerRange } from "../run/player-options.ts";
import { Runner } from "../run/runner.ts";
import { Scene } from "../scene/scene.ts";
import { LocalSeats } from "./local-seats.ts";
import type { Player } from "./player.ts";
import { type PlayerSystem, playerSystemOf } from "./player-system.ts";
import { Seats } from "./seats.ts";

/**
 * Calls a function for each player who is in the game, in order of seat, and then for each who joins while the scene runs.
 * It returns a function that stops that. The same code serves players on one machine and online.
 * @throws HolmError if the game has no `players` option.
 * @example
 * ```ts
 * import { eachPlayer, type Scene } from "holm";
 * declare const scene: Scene;
 *
 * eachPlayer(scene, (player) => {
 *   const hero = scene.add({ label: `hero ${player.seat}` });
 *   player.control(hero, (hero, input) => void (hero.velocity = input.direction("x", "y").scaled(90)));
 *   player.camera.follow(hero);
 *   player.on("leave", () => hero.destroy());
 * });
 * ```
 */
export function eachPlayer<S extends Setup>(scene: Scene<S>, callback: (player: Player<S>) => void): () => void {
  const system = systemFor(scene);
  checkCallback("The second argument of eachPlayer", callback);
  return system.greet((player) => callback(typed(player)));
}

/**
 * Returns the players that a scene has now, in order of seat. A scene that asks while it is drawn must have asked before.
 * @throws HolmError if the game has no `players` option.
 */
export function playersOf<S extends Setup>(scene: Scene<S>): Player<S>[] {
  if (scene instanceof Scene && scene.stage.clock.isDrawing && !playerSystemOf(scene)) {
    // Drawing must not change the game, and asking for players lets devices take seats.
    if (!scene.host.seats?.isOnline)
      scene.stage.warn(
        "A scene first asked for its players while it was drawn, so it has none. Call playersOf in its start.",
      );
    return [];
  }
  return systemFor(scene).states.map(({ player }) => typed(player));
}

function typed<S extends Setup>(player: unknown): Player<S> {
  return player as Player<S>; // Its input has the actions and axes of the game that `S` describes.
}

function systemFor(scene: unknown): PlayerSystem {
  const runner = scene instanceof Scene && scene.host;
  if (!(scene instanceof Scene && runner instanceof Runner))
    throw new HolmError("bad-scene", `Expected a scene as the first argument but got ${describe(scene)}.`);
  const seats = runner.seats instanceof Seats ? runner.seats : new LocalSeats(runner, playerRange(runner.game));
  return seats.systemFor(scene);
}
