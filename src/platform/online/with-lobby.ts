import { lobbyEnvironment } from "#online";
import { checkGame, type Game, gameId, type Setup } from "../../engine/run/game.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { type LobbyLook, lobbyGame } from "../../online/lobby/lobby-game.ts";
import { joinMatch } from "./join-match.ts";
import { type ServerOption, serverAddress } from "./server-address.ts";

/**
 * Returns a game that starts in a lobby: a quick match, a private room with a code and a link, or play on this device.
 * `holm serve` adds it by itself, so call this only to change its look, its words or its server.
 * @throws HolmError if the game has no `players` option, or an option is invalid.
 * @example
 * ```ts
 * import type { Game } from "holm";
 * import { withLobby } from "holm/online";
 * declare const game: Game;
 *
 * export default withLobby(game, { server: "https://play.example.com", words: { quickMatch: "Partie rapide" } });
 * ```
 */
export function withLobby<S extends Setup>(game: Game<S>, options?: LobbyLook & ServerOption): Game<S>;
export function withLobby(game: Game, options: LobbyLook & ServerOption = {}): Game {
  checkGame(game);
  checkOptionNames("lobby option", options, ["theme", "words", "menuAnchor", "server"]);
  const { server, ...look } = options;
  if (server !== undefined) serverAddress(server);
  return lobbyGame(game, look, {
    environment: lobbyEnvironment(gameId(game)),
    join: (scene, choice) => joinMatch(scene, { ...choice, server }),
  });
}
