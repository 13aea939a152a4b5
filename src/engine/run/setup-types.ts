// The types that follow from a game's `Setup`. None of this exists at run time.

import type { Untyped } from "../scene/entity-types.ts";
import type { SceneChange, Setup } from "./game.ts";

export type PartOf<S extends Setup, Name extends keyof Setup> = Name extends keyof S
  ? NonNullable<S[Name]>
  : Record<never, never>;
export type NamesOf<S extends Setup, Name extends keyof Setup> = keyof PartOf<S, Name> & string;

/** A game's `state`. A scene whose type does not say what that is can read and write anything there. */
export type StateOf<S extends Setup> = S extends { state?: () => infer State }
  ? keyof State extends never
    ? Untyped
    : State
  : Untyped;

/** A list of a game's asset names, as in a scene's `needs`. */
export type AssetNames<S extends Setup> = NameList<Choices<NamesOf<S, "assets">>>;

// `Choices` carries the names without using them. So a list is checked where it is written, and a scene that is typed for
// another setup, or for none, still fits a game.
interface NameList<out Names> extends ReadonlyArray<Names extends Choices<infer Name> ? Name : never> {}
interface Choices<_Name> {
  readonly areNames: true;
}

/** The scene names of a game that has `sceneData`, and `never` for any other. */
export type CheckedScene<S extends Setup> = NamesOf<S, "sceneData">;

/**
 * Any string for a game without `sceneData`, and `never` for one with it. It is written with `keyof` so that code which is
 * generic in its setup may pass any string too.
 */
export type UncheckedScene<S extends Setup> = keyof (S extends infer Own extends Setup
  ? [CheckedScene<Own>] extends [never]
    ? Record<string, unknown>
    : unknown
  : never) &
  string;

/**
 * No value fits this. It is there for the compiler's message, which would otherwise say only that a scene whose data was
 * left out "is not assignable to never".
 */
export type SceneWithoutItsData<S extends Setup> = S extends infer Own extends Setup
  ? {
      [Name in CheckedScene<Own>]: undefined extends DataOf<Own, Name>
        ? never
        : Name & { error: "This scene needs the data that sceneData gives it." };
    }[CheckedScene<Own>]
  : never;

export type DataOf<S extends Setup, Name extends CheckedScene<S>> = PartOf<S, "sceneData">[Name];

/** A `data` option, which can be left out if it can be `undefined`. */
type WithData<Data> = undefined extends Data ? { data?: Data } : { data: Data };

/** The arguments that follow a scene's name in `goTo` and `push`. */
export type ChangeArguments<Data> = undefined extends Data
  ? [change?: Pick<SceneChange, "transition"> & WithData<Data>]
  : [change: Pick<SceneChange, "transition"> & WithData<Data>];

/** The arguments that follow a scene's name in `preload`. */
export type DataArguments<Data> = undefined extends Data ? [data?: Data] : [data: Data];

/**
 * Options whose `Key`, if it is there, names a scene of the game, along with that scene's `data`. Here and in
 * `UncheckedScene`, the setup is read through `infer` so that a `Game<S>` is a `Game` whatever `S` is.
 */
export type NamingScene<S extends Setup, Key extends string> =
  | { [_ in Key]?: UncheckedScene<S> }
  | (S extends infer Own extends Setup
      ? { [Name in CheckedScene<Own>]: Record<Key, Name> & WithData<DataOf<Own, Name>> }[CheckedScene<Own>]
      : never);
