import { type Game, gameId } from "../../../engine/run/game.ts";

/** The name of a file that is saved from a game at some tick, such as `space-rocks-120.png`. */
export function fileNameOf(game: Game, ticks: number, extension: string): string {
  const id = gameId(game).toLowerCase();
  return `${id.replace(/[^\p{L}\p{N}]+/gu, "-")}-${ticks}${extension}`;
}
