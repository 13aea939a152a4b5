import type { Game } from "../engine/run/game.ts";
import { playerRange } from "../engine/run/player-options.ts";
import { firstScene } from "../engine/run/start.ts";
import type { Scene } from "../engine/scene/scene.ts";

/**
 * A game with some more scenes, such as a lobby's, that starts in the first of them. Its matches start where they did.
 * @throws HolmError if the game has no `players` option.
 */
export function hostGame(game: Game, scenes: Record<string, (scene: Scene) => void>): Game {
  return {
    ...game,
    first: Object.keys(scenes)[0],
    players: { ...game.players, ...playerRange(game), first: game.players?.first ?? firstScene(game, {}) },
    scenes: { ...game.scenes, ...scenes },
  };
}
