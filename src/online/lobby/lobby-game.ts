import { checkGame, type Game } from "../../engine/run/game.ts";
import { playerRange } from "../../engine/run/player-options.ts";
import { firstScene } from "../../engine/run/start.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { type Anchor, anchorFraction } from "../../geometry/anchor.ts";
import type { ThemeOptions } from "../../ui/theme.ts";
import { hostGame } from "../host-game.ts";
import { startFront } from "./front-scene.ts";
import { FRONT_SCENE, type Lobby, MATCH_SCENE } from "./lobby.ts";
import { MatchScene } from "./match-scene.ts";
import { WORDS, type Words } from "./words.ts";

/** How the lobby looks. */
export interface LobbyLook {
  /** The colours, fonts, nine-slices and sounds, as for `addUi`. */
  theme?: ThemeOptions;
  /** Other text for some of the lobby's, as in `{ quickMatch: "Partie rapide" }`. */
  words?: Partial<Words>;
  /** Where the button that opens a match's menu is. The default is `"bottom-right"`, or `"top"` on a touch screen. */
  menuAnchor?: Anchor;
}

/** A game that starts in a lobby, from which the given one is played online or on this machine. */
export function lobbyGame(
  game: Game,
  { theme, words = {}, menuAnchor }: LobbyLook,
  host: Pick<Lobby, "environment" | "join">,
): Game {
  checkGame(game);
  checkOptionNames("lobby word", words, Object.keys(WORDS));
  if (menuAnchor !== undefined) anchorFraction(menuAnchor);
  const { min: minPlayers } = playerRange(game);
  const lobby: Lobby = {
    ...host,
    theme,
    menuAnchor,
    words: { ...WORDS, ...words },
    firstScene: firstScene(game, {}),
    minPlayers,
  };
  return hostGame(game, {
    [FRONT_SCENE]: (scene) => startFront(scene, lobby),
    [MATCH_SCENE]: (scene) => void new MatchScene(scene, lobby),
  });
}
