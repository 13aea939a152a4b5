import { parseReplay, type Replay } from "../../engine/replay/replay-file.ts";
import { startOfReplay, storedStart } from "../../engine/replay/stored-start.ts";
import { checkGame, type Game, type Setup } from "../../engine/run/game.ts";
import type { Abilities } from "../../engine/run/platform.ts";
import { loadGame } from "../../engine/run/play.ts";
import type { NamingScene, StateOf } from "../../engine/run/setup-types.ts";
import type { RunStart } from "../../engine/run/start.ts";
import type { Untyped } from "../../engine/scene/entity-types.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { diskFile } from "../node/files.ts";
import { headlessPlatform } from "./platform.ts";
import { RecordingSpeaker } from "./recording-speaker.ts";
import { Simulation } from "./simulation.ts";
import { startingSaves } from "./starting-saves.ts";

/** Options for `simulate`. */
export interface SimulateOptions {
  /** The seed of the game's random numbers. The default is 1. */
  seed?: number | string;
  /** The saved data that the game starts with. By default nothing has been saved. */
  saves?: Record<string, unknown>;
  /** The version that `saves` was saved with. Give an older one to test `migrateSaves`. The default is the game's own. */
  saveVersion?: number;
  /** The name of the scene to start in, in place of the game's own `first`. */
  first?: string;
  /** The first scene's `data`. */
  data?: unknown;
  /** Values that replace those of the same names in the game's fresh `state`, for testing a late scene. */
  state?: Untyped;
  /** What the device can do, as in `{ fullscreen: false, pointerLock: false }` for an iPhone. By default it can do both. */
  abilities?: Abilities;
  /**
   * A replay to play back, given as a path, a URL, the file's text or bytes, or parsed JSON. The replay's own `seed`,
   * `saves`, `first`, `data`, `state` and `abilities` are used in place of these options.
   */
  replay?: string | URL | Uint8Array | object;
  /**
   * If false, the replay's input is played without comparing its checksums. After a change to the game, `sim.replay()`
   * then records the same input again.
   */
  verify?: boolean;
  /** How many ticks to run before returning. The default is the length of the replay, or 0 without a replay. */
  ticks?: number;
}

/** `SimulateOptions`, checked against a game's types. */
type OptionsFor<S extends Setup> = Omit<SimulateOptions, "state"> &
  NamingScene<S, "first"> & { state?: Partial<StateOf<S>> };

/**
 * Loads a game and starts it headless, with no display, clock or input devices. Time passes only when the simulation is
 * stepped.
 * @throws HolmError if the game or an option is invalid, an asset cannot be loaded, or the game diverges from `replay`.
 * @example
 * ```ts
 * import type { Game } from "holm";
 * import { simulate } from "holm/testing";
 * declare const game: Game;
 *
 * const sim = await simulate(game, { seed: 7 });
 * sim.keyDown("ArrowRight");
 * sim.step(60);
 * console.log(sim.scene.find("hero")?.position);
 * ```
 */
export async function simulate<S extends Setup>(
  game: Game<S>,
  options: NoInfer<OptionsFor<S>> = {},
): Promise<Simulation<S>> {
  checkOptionNames("simulation option", options, [
    "seed",
    "saves",
    "saveVersion",
    "first",
    "data",
    "state",
    "abilities",
    "replay",
    "verify",
    "ticks",
  ]);
  checkGame(game);
  const replay = options.replay === undefined ? null : await readReplay(options.replay);
  const { seed = 1, saves = {}, abilities } = replay ?? options;
  const start = replay ? startOfReplay(replay) : startOfOptions(options);
  const speaker = new RecordingSpeaker();
  const stored = replay ? saves : startingSaves(game, saves, options.saveVersion);
  const sent: Untyped[] = [];
  const sendOut = (json: string): void => void sent.push(JSON.parse(json));
  const platform = headlessPlatform(game.title ?? "", stored, speaker, abilities);
  const runner = await loadGame(game, { ...platform, sendOut }, seed, start);
  const simulation = new Simulation<S>(
    runner,
    speaker,
    platform.window,
    replay && options.verify === false ? { ...replay, checksums: [] } : replay,
    sent,
  );
  simulation.step(options.ticks ?? replay?.ticks ?? 0);
  return simulation;
}

function startOfOptions({ first, data, state }: SimulateOptions): RunStart {
  if (state === undefined) return { first, data };
  if (typeof state !== "object" || !state || Array.isArray(state))
    throw new HolmError("bad-option", `A simulation's state is an object of values, not ${describe(state)}.`);
  // The game changes its state, so it gets a copy where one can be made, and tests can share what they pass.
  const stored = storedStart({ state });
  return { first, data, state: stored instanceof HolmError ? state : startOfReplay(stored).state };
}

/** Reads and validates a replay. A string is taken as a path unless it is blank or starts with `{`. */
export async function readReplay(source: string | URL | Uint8Array | object): Promise<Replay> {
  if (!(source instanceof URL || (typeof source === "string" && !/^\s*(\{|$)/.test(source))))
    return parseReplay(source);
  const file = diskFile(source);
  return parseReplay(await file.bytes(), file.name);
}
