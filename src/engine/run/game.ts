import type { AssetSource } from "../../assets/asset.ts";
import type { Redirect } from "../../assets/asset-file.ts";
import type { ColorLike } from "../../color/color.ts";
import type { Target } from "../../draw/target.ts";
import { checkCallback } from "../../error/check-callback.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames, unknownName } from "../../error/unknown-name.ts";
import type { Control } from "../../input/controls.ts";
import type { AxisBinding } from "../../input/input.ts";
import type { Untyped } from "../scene/entity-types.ts";
import type { Scene } from "../scene/scene.ts";
import type { LoadingStatus } from "./loading-screen.ts";
import { checkedNeeds } from "./needs.ts";
import { checkPlayers, type PlayersOptions } from "./player-options.ts";
import { isSaveVersion } from "./save-format.ts";
import type { AssetNames, CheckedScene, DataOf, NamingScene, PartOf } from "./setup-types.ts";
import type { Transition } from "./transitions.ts";

/** The parts of a game that its scenes' types come from. */
export interface Setup {
  /** The files to load before the first scene. Each is then in `scene.assets`, under the name that it has here. */
  readonly assets?: Readonly<Record<string, AssetSource>>;
  /** Input actions: names for groups of controls, such as `{ jump: ["Space", "GamepadA"] }`. */
  readonly actions?: Readonly<Record<string, readonly Control[]>>;
  /** Input axes: each is a negative and a positive group of controls, and reads as a number from −1 to 1. */
  readonly axes?: Readonly<Record<string, AxisBinding>>;
  /** The values that `scene.saves` keeps between plays, with their defaults. They can be anything that JSON holds. */
  readonly saves?: Readonly<Record<string, unknown>>;
  /**
   * Makes `scene.state`: what the scenes of one run share, such as an inventory. It is called once for each run, and must
   * return a new object each time. The state is part of a replay's checksums.
   */
  readonly state?: () => object;
  /**
   * Has the compiler check the names of scenes, and the data that each is given. Only its type matters, so write it as
   * `{} as { title: undefined; cave: { door: number } }`.
   */
  readonly sceneData?: object;
}

/** Where a game goes when a scene ends. */
export interface SceneChange {
  /**
   * The name of the next scene. The default is the same scene again or, for one that was pushed, the scene under it.
   */
  next?: string;
  /** A value that becomes the next scene's `data`. */
  data?: unknown;
  /** An effect between the two scenes, such as `fade(0.5)`. The default is a cut. */
  transition?: Transition;
}

/** A part of a game, such as a title screen or a level. `Data` is what it expects to be passed. */
// biome-ignore lint/suspicious/noExplicitAny: a scene's data is whatever the game passes, unless the game says what.
export interface SceneDefinition<S extends Setup = Setup, Data = any> {
  /**
   * The names of the `later` assets that the scene reads, or a function that gives them from the scene's data alone. The
   * run waits for them before the scene starts. Naming any other asset is harmless.
   */
  readonly needs?: AssetNames<S> | { of(data: Data): AssetNames<S> }["of"];
  /** Sets the scene up: adds its entities and its listeners. */
  start?(scene: Scene<S, Data>): void;
  /** Says what comes after `scene.end()`. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a function with no return statement must fit.
  end?(scene: Scene<S, Data>): (SceneChange & NamingScene<S, "next">) | undefined | void;
}

/** How a game fills a window of another size. */
export type WindowMode = "letterbox" | "integer" | "stretch" | "resize";

/**
 * `"software"` gives the same bytes everywhere. `"webgl"` draws on the GPU, through WebGL2 in a page and OpenGL ES 3 in
 * a native window. `"auto"` is `"webgl"` where that is hardware-accelerated, and otherwise `"software"`.
 */
export type RendererChoice = "auto" | "software" | "webgl";

export const RENDERERS: readonly RendererChoice[] = ["auto", "software", "webgl"];

/** The options of `defineGame`, apart from its `Setup` and its scenes. */
export interface GameOptions {
  /** The width of the screen, in game pixels. */
  readonly width: number;
  /** The height of the screen, in game pixels. */
  readonly height: number;
  /** The title of the window or the tab. */
  readonly title?: string;
  /** The key of the game's saved data and replays. The default is the title, so set an id before changing the title. */
  readonly id?: string;
  /** The URL that asset paths are relative to. Give `import.meta.url`. */
  readonly root?: string | URL;
  /**
   * Says where to find a file that a sheet, map, tileset or font names. It is either a record from the path as that file
   * has it, or from its bare name, to a path from the game's `root`; or a function that is given the path and the naming
   * file's own path from the root, and returns `undefined` to leave the path alone.
   */
  readonly redirect?: Redirect;
  /** The name of the first scene. The default is the first one listed. */
  readonly first?: string;
  /** The fixed timestep, in ticks a second. The default is 60. */
  readonly tickRate?: number;
  /** The colour that each frame is cleared to. The default is black. */
  readonly background?: ColorLike;
  /**
   * `"letterbox"` (the default) is as large as fits, `"integer"` keeps to whole multiples, `"stretch"` fills the window
   * out of shape, and `"resize"` changes `scene.width` and `scene.height` to the window's.
   */
  readonly windowMode?: WindowMode;
  /**
   * How many pixels are drawn for each game pixel, along each axis. The default of 1 suits pixel art. `"screen"` draws
   * at the window's own resolution, which keeps curves and type sharp. In software that stops at as many pixels as
   * 1920 × 1200, and headless it is 1.
   */
  readonly resolution?: number | "screen";
  /** The renderer in a page or a native window. The default is `"auto"`. A simulation always draws in software. */
  readonly renderer?: RendererChoice;
  /**
   * What an iPhone's silent switch does to the game. With `"mutes"`, the default, the game's sound also mixes with the
   * player's own music. With `"ignored"` it is always heard, and pauses that music.
   */
  readonly silentSwitch?: "mutes" | "ignored";
  /** How many bytes of `later` assets' files are downloaded ahead and held. The default is 64 MiB, and 0 turns it off. */
  readonly maxPrefetchBytes?: number;
  /** The version of the game's saved data: a whole number, to raise whenever `saves` changes shape. The default is 0. */
  readonly saveVersion?: number;
  /**
   * Brings data that was saved with a lower `saveVersion` up to date, and returns the new values. It is called before
   * the first scene, once for the main data and once for each slot, with copies of the values that were saved there. If
   * it throws, or returns what cannot be saved, the game runs on its defaults and the stored data is left as it was.
   */
  // biome-ignore lint/suspicious/noExplicitAny: old values have whatever types an earlier version of the game gave them.
  readonly migrateSaves?: (values: Record<string, any>, fromVersion: number) => Record<string, unknown>;
}

/** A description of a game. It holds no state, so it can be started any number of times. */
export type Game<S extends Setup = Setup> = GameOptions & S & TypedOptions<S>;

/** The options of `defineGame` whose types come from its `Setup`. */
interface TypedOptions<S extends Setup, GameScenes = Scenes<S>> {
  /** The game's scenes. */
  readonly scenes: GameScenes;
  /** How many can play, on one machine or online, as in `{ min: 1, max: 4 }`. Scenes get them from `eachPlayer`. */
  readonly players?: PlayersOptions<PartOf<S, "saves">>;
  /**
   * Draws the loading screen in place of the bar, in game pixels, over the background. It is called in each frame of the
   * first load, and of any later wait that has lasted a quarter of a second.
   */
  loading?(target: Target, status: LoadingStatus<S>): void;
}

/** A game's scenes by their names. */
type Scenes<S extends Setup> = Record<string, SceneOrStart<S, Untyped>>;

/** A scene with no `needs` and no `end` can be just its `start`. */
type SceneOrStart<S extends Setup, Data> = SceneDefinition<S, Data> | NonNullable<SceneDefinition<S, Data>["start"]>;

/** The same options, for a game that may have `sceneData`. It then has exactly those scenes. */
type CheckedOptions<S extends Setup> = [CheckedScene<S>] extends [never]
  ? TypedOptions<S>
  : TypedOptions<S, { [Name in CheckedScene<S>]: SceneOrStart<S, DataOf<S, Name>> }> & { first?: CheckedScene<S> };

type None = Record<never, never>;
type Part<Name extends keyof Setup> = NonNullable<Setup[Name]>;
type SetupOf<Assets, Actions, Axes, Saves, State, SceneData> = {
  assets?: Assets;
  actions?: Actions;
  axes?: Axes;
  saves?: Saves;
  state?: () => State;
  sceneData?: SceneData;
};

/**
 * Checks a game and returns it, typed so that a misspelt asset, action, axis or saved value does not compile.
 * @throws HolmError if an option is unknown or invalid, or there is no scene.
 * @example
 * ```ts
 * import { defineGame, Label, vec } from "holm";
 *
 * export default defineGame({
 *   width: 320,
 *   height: 180,
 *   scenes: {
 *     play(scene) {
 *       scene.add({ position: vec(160, 90), graphic: new Label("Hello") });
 *     },
 *   },
 * });
 * ```
 */
export function defineGame<
  const Assets extends Part<"assets"> = None,
  const Actions extends Part<"actions"> = None,
  const Axes extends Part<"axes"> = None,
  Saves extends Part<"saves"> = None,
  State extends object = object,
  SceneData extends object = None,
>(
  game: GameOptions &
    SetupOf<Assets, Actions, Axes, Saves, State, SceneData> &
    NoInfer<CheckedOptions<SetupOf<Assets, Actions, Axes, Saves, State, SceneData>>>,
): Game<SetupOf<Assets, Actions, Axes, Saves, State, SceneData>> {
  checkGame(game);
  return game;
}

/** Returns a setup with its exact type, so that a scene in another file can be a `SceneDefinition<typeof setup>`. */
export function defineSetup<
  const Assets extends Part<"assets"> = None,
  const Actions extends Part<"actions"> = None,
  const Axes extends Part<"axes"> = None,
  Saves extends Part<"saves"> = None,
  State extends object = object,
  SceneData extends object = None,
>(
  setup: SetupOf<Assets, Actions, Axes, Saves, State, SceneData>,
): SetupOf<Assets, Actions, Axes, Saves, State, SceneData> {
  return setup;
}

const WINDOW_MODES = ["letterbox", "integer", "stretch", "resize"];
const SILENT_SWITCHES = ["mutes", "ignored"];
const OPTIONS = [
  ...["width", "height", "scenes", "title", "id", "root", "first", "tickRate", "background", "windowMode"],
  ...[
    "resolution",
    "renderer",
    "silentSwitch",
    "assets",
    "actions",
    "axes",
    "saves",
    "saveVersion",
    "migrateSaves",
    "state",
    "sceneData",
    "loading",
    "maxPrefetchBytes",
    "redirect",
    "players",
  ],
] as const;
/** Methods that scenes have in other engines. Any other name is allowed, so that a whole module can be a scene. */
const FOREIGN_SCENE_METHODS = ["create", "init", "preload", "update", "tick", "draw", "render"];

/** Throws unless this is a game that can start. */
export function checkGame(game: GameOptions & Setup & { scenes: object; loading?: unknown; players?: unknown }): void {
  const refuse = (problem: string): never => {
    throw new HolmError("bad-game", problem);
  };
  if (Object(game) !== game) refuse(`Expected a game but got ${game}. Make one with defineGame.`);
  checkOptionNames("game option", game, OPTIONS);
  const { width, height, tickRate = 60, resolution = 1, first, windowMode, silentSwitch = "mutes" } = game;
  if (![width, height].every((side) => Number.isInteger(side) && side > 0)) {
    refuse(`A game cannot be ${width} × ${height}. Give its width and height in whole pixels.`);
  }
  if (!(tickRate > 0 && tickRate <= 1000)) refuse(`A tickRate of ${tickRate} is not above 0 and up to 1000.`);
  if (resolution !== "screen" && !(resolution > 0)) refuse(`A resolution is above 0 or "screen", not ${resolution}.`);
  if (windowMode && !WINDOW_MODES.includes(windowMode)) throw unknownName("window mode", windowMode, WINDOW_MODES);
  if (!SILENT_SWITCHES.includes(silentSwitch)) throw unknownName("silent switch", silentSwitch, SILENT_SWITCHES);
  checkRenderer(game.renderer);
  if (game.state !== undefined && typeof game.state !== "function")
    refuse("A game's state is a function, so that each run gets its own. Write state: () => ({ coins: 0 }).");
  if (!isSaveVersion(game.saveVersion ?? 0))
    refuse(`A saveVersion is a whole number, 0 or more, not ${describe(game.saveVersion)}.`);
  if (game.migrateSaves !== undefined) {
    checkCallback("migrateSaves", game.migrateSaves);
    if (game.saveVersion === undefined) refuse("migrateSaves never runs without a saveVersion. Give saveVersion: 1.");
  }
  if (game.loading !== undefined) checkCallback("A game's loading", game.loading);
  const { maxPrefetchBytes = 0, redirect = {} } = game;
  if (Object(redirect) !== redirect || Symbol.iterator in redirect)
    refuse(`A redirect is a function or a record such as { "old.png": "art/new.png" }, not ${describe(redirect)}.`);
  if (!(maxPrefetchBytes >= 0)) refuse(`A maxPrefetchBytes is 0 or more, not ${maxPrefetchBytes}.`);
  const scenes = Object.keys(game.scenes ?? {});
  if (scenes.length === 0) refuse("A game needs a scene. Give at least scenes: { play: {} }.");
  if (first !== undefined && !scenes.includes(first)) throw unknownName("scene", first, scenes);
  if (game.players !== undefined) checkPlayers(game.players, scenes);
  for (const [name, scene] of Object.entries(game.scenes)) {
    if (Object(scene) !== scene) refuse(`Scene "${name}" is ${scene}. Give a function, or { start, end }.`);
    const start = typeof scene === "function" ? scene : scene.start;
    if (start !== undefined) checkCallback(`The start of scene "${name}"`, start);
    if (scene.needs !== undefined && typeof scene.needs !== "function") checkedNeeds(game, name, scene.needs);
    const stray = FOREIGN_SCENE_METHODS.find((method) => method in (scene.prototype ?? scene));
    if (stray)
      refuse(`Scene "${name}" has "${stray}", but a scene has only start and end. Use scene.on("tick") in start.`);
  }
}

export function checkRenderer(renderer: string = "auto"): asserts renderer is RendererChoice {
  if (!RENDERERS.some((each) => each === renderer)) throw unknownName("renderer", renderer, RENDERERS);
}

/** The key of a game's saved data and replays. */
export function gameId({ id, title }: GameOptions): string {
  return id ?? title ?? "Untitled";
}

/** The game that a module exports by default. `file` is its name, for messages. */
export function gameOfModule(module: { default?: Game }, file: string): Game {
  const game = module.default;
  if (!game?.scenes) {
    const cause = game === undefined ? "it has no default export" : "its default export has no scenes";
    throw new HolmError("no-game", `${file} holds no game: ${cause}. End it with: export default defineGame({ … });`);
  }
  checkGame(game);
  return game;
}
