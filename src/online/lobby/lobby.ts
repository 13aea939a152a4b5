import type { Scene } from "../../engine/scene/scene.ts";
import type { ThemeOptions } from "../../ui/theme.ts";
import type { LobbyEnvironment } from "../environment.ts";
import type { JoinOptions, Match } from "../match.ts";
import type { Words } from "./words.ts";

/** The names that the lobby's scenes have among a game's own. */
export const [FRONT_SCENE, MATCH_SCENE] = ["holm:lobby", "holm:match"];

/** What the lobby's scenes share. */
export interface Lobby {
  readonly words: Words;
  readonly theme: ThemeOptions | undefined;
  readonly environment: LobbyEnvironment;
  /** The game's own first scene, for playing on one machine. */
  readonly firstScene: string;
  readonly minPlayers: number;
  join(scene: Scene, options: JoinOptions): Match;
}
