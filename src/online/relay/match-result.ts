import type { Untyped } from "../../engine/scene/entity-types.ts";

/**
 * A finished match, as the server's own run of it came out. `holm serve --results FILE` gives one to that module's default
 * export. `State` is the type of the game's `scene.state`.
 * @example
 * ```ts
 * import type { MatchResult } from "holm/node";
 *
 * export default function onResult({ players, state, hasQuit }: MatchResult<{ scores: number[] }>): void {
 *   if (hasQuit) for (const { name, seat } of players) console.log(name, state.scores[seat]);
 * }
 * ```
 */
export interface MatchResult<State = Untyped> {
  /** The room's code. */
  readonly code: string;
  /** How many ticks the game ran for. */
  readonly ticks: number;
  /** Whether the game ended the match, with `scene.quit()`. If not, the match was abandoned or cut short. */
  readonly hasQuit: boolean;
  /** The code of the error that the server ended the match with, such as `"match-too-long"`, or `null` if its players left. */
  readonly endedBy: string | null;
  /**
   * Everybody who took part, in the order that they came. A seat that was given up and taken again is in the list twice.
   * A name and a profile are only what the player's machine said.
   */
  readonly players: readonly {
    readonly seat: number;
    readonly name: string;
    readonly profile: Record<string, unknown>;
  }[];
  /** The game's `scene.state` after its last tick. */
  readonly state: State;
  /** The messages that the game sent with `scene.send`, oldest first. */
  readonly sent: readonly Untyped[];
  /** Whether each checksum that the players agreed on is also the server's. If not, they did not see the match that this describes. */
  readonly checksumsAgree: boolean;
  /** The text of a replay file, with the server's checksums. `simulate` and `holm render` play it. */
  readonly replay: string;
}
