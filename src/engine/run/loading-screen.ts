import { Color } from "../../color/color.ts";
import type { Target } from "../../draw/target.ts";
import type { HolmError } from "../../error/holm-error.ts";
import { Rect } from "../../geometry/rect.ts";
import type { AssetsOf } from "../scene/scene.ts";
import type { Game, Setup } from "./game.ts";

/** What a game's `loading` function is told. */
export interface LoadingStatus<S extends Setup = Setup> {
  /** The share of the awaited assets that have loaded, from 0 to 1. */
  readonly progress: number;
  /** The name of the scene that is waiting for its `later` assets, or `null` while the game first loads. */
  readonly scene: string | null;
  /** Why an asset has failed to load, or `null`. The run goes on trying, and does so at once on a key, click or tap. */
  readonly error: HolmError | null;
  /** The screen's width in game pixels. */
  readonly width: number;
  /** The screen's height in game pixels. */
  readonly height: number;
  /** How long the player has waited, in seconds of real time. */
  readonly seconds: number;
  /** The assets that are loaded so far. */
  readonly assets: Partial<AssetsOf<S>>;
}

/** Draws the game's own loading screen, or else a bar, over the whole of a target. */
export function drawLoadingScreen(target: Target, game: Game, status: LoadingStatus): void {
  target.clear(game.background ?? Color.black);
  if (game.loading) {
    target.save();
    target.scale(target.width / status.width, target.height / status.height);
    game.loading(target, status);
    target.restore();
  } else if (Object.keys(game.assets ?? {}).length > 0) {
    const [x, y, width, height] = [0.3 * target.width, 0.49 * target.height, 0.4 * target.width, 0.02 * target.height];
    target.fill(new Rect(x, y, width, height), inkOf(game), { opacity: 0.2 });
    target.fill(new Rect(x, y, width * status.progress, height), inkOf(game));
  }
}

/** Black or white, whichever shows on the game's background. */
export function inkOf({ background }: Game): Color {
  const { r, g, b } = Color.from(background ?? Color.black);
  return r + g + b > 1.5 ? Color.black : Color.white;
}
