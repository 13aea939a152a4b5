import type { Scene } from "../../engine/scene/scene.ts";
import type { Anchor } from "../../geometry/anchor.ts";
import { resolveTheme, type ThemeOptions } from "../../ui/theme.ts";
import type { LobbyEnvironment } from "../environment.ts";
import type { JoinOptions, Match } from "../match.ts";
import type { Words } from "./words.ts";

/** The names that the lobby's scenes have among a game's own. */
export const [FRONT_SCENE, MATCH_SCENE] = ["holm:lobby", "holm:match"];

/** What the lobby's scenes share. */
export interface Lobby {
  readonly words: Words;
  readonly theme: ThemeOptions | undefined;
  readonly menuAnchor: Anchor | undefined;
  readonly environment: LobbyEnvironment;
  /** The game's own first scene, for playing on one machine. */
  readonly firstScene: string;
  readonly minPlayers: number;
  join(scene: Scene, options: JoinOptions): Match;
}

/** What the first screen is told by the match that the player comes back from. */
export interface Comeback {
  /** The code that the server refused, for the player to correct. */
  readonly code?: string;
}

/** The width of the lobby's panels, in multiples of the size of their text. */
const WINDOW_EMS = 20;

/** All of the lobby's panels have one width, so that they keep still as their text changes. */
export function windowWidth(scene: Scene, theme: ThemeOptions = {}): number {
  const { fontSize, padding } = resolveTheme(theme, scene.host.size);
  return Math.max(Math.min(WINDOW_EMS * fontSize, scene.host.size.x - 2 * padding), 0);
}
