// The types with which an entity remembers what `scene.add` was given. None of this exists at run time.

import type { Drawable } from "../../draw/target.ts";
import type { Body } from "../movement/body.ts";
import type { Castable } from "./castable.ts";
import type { Entity, EntityOptions } from "./entity.ts";

// biome-ignore lint/suspicious/noExplicitAny: entities of every kind meet in one event, so only the game can tell.
export type Untyped = any;

/**
 * The type argument of an `Entity`. It carries the types of the entity's parts without using them, so that any entity can
 * be assigned to a variable or an array that holds any other. `IsKnown` makes a list with a plain `Entity` a list of those.
 */
export interface EntityParts<_Parts = unknown, IsKnown = Untyped> {
  readonly isKnown: IsKnown;
}

/** The type of one of an entity's parts, or `Otherwise` if that is not known. */
export type EntityPart<Parts, Name extends string, Otherwise> =
  Parts extends EntityParts<infer Known> ? (Known extends Record<Name, infer Part> ? Part : Otherwise) : Otherwise;

/** Options that are known to have the keys `Names`. Others, such as those of a generic type, give a plain `Entity`. */
export type KnownOptions<Names extends keyof EntityOptions, Graphic, Data> = EntityOptions & {
  graphic?: Graphic;
  data?: Data;
} & { [Name in Names]: Name extends "graphic" | "body" ? object | null : unknown } & Resolved<
    Data | { [Name in keyof Data]: KeepsType<Data[Name]> }[keyof Data]
  >;

/** No value fits this while `Type` depends on a type parameter. */
type Resolved<Type> = [Type] extends [infer _] ? unknown : never;

/** What `scene.add` returns: an `Entity` that has the types of the graphic, body and data that it was given. */
export type AddedEntity<Names, Graphic, Data> = Entity<
  EntityParts<
    {
      graphic: null extends Graphic ? Drawable | null : Castable<Graphic & Drawable>;
      body: "body" extends Names ? Body : Body | null;
      data: EntityData<Data>;
    },
    true
  >
>;

/** Fields can be added to an entity's data, and each has the type that `FieldType` gives it. */
type EntityData<Data> = [Data] extends [readonly unknown[] | CallableFunction]
  ? FieldType<Data>
  : [Data] extends [object]
    ? Castable<Data & { -readonly [Name in keyof Data]: FieldType<Data[Name]> } & Record<PropertyKey, Untyped>>
    : FieldType<Data>;

/**
 * Numbers, strings, booleans and lists of them keep their types. What any other value starts as says too little about
 * what it will be: a `null` or an empty list is filled, a target is cleared, and a literal is replaced by another.
 */
type FieldType<Value> = KeepsType<Value> extends true ? Value : Untyped;
type KeepsType<Value> = [Value] extends [(infer Item)[]] ? IsPrimitive<Item> : IsPrimitive<Value>;
type IsPrimitive<Value> = Same<Value, number> | Same<Value, string> | Same<Value, boolean> extends false ? false : true;
type Same<A, B> = [A, B] extends [B, A] ? true : false;
