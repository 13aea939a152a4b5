// A type for a part of an entity that may have been replaced since it was given. None of this exists at run time.
// test/types/earlier-entities.ts and checked-programs.ts hold what the compiler must accept and refuse of it.

/**
 * Has the members of `Type` and fits wherever that does, but can also be cast to any other type and compared with one.
 * A union can be cast to whatever one of its members fits, and `Replaced` fits everything.
 */
export type Castable<Type> = Type extends unknown ? Type | Replaced<Type> : never;

/**
 * A type that no value has, like `never`, but whose members can be read. `NoInfer` keeps the compiler from dropping it
 * from a union.
 */
// biome-ignore lint/suspicious/noExplicitAny: what replaced the part can have any member.
type Replaced<Type> = NoInfer<{ [Name in keyof Type]: Type[Name] } & Record<PropertyKey, any> & Claim & Denial>;

// To compare `Claim & Denial` with another type, the compiler reads each by itself. They then disagree, so it takes the
// intersection for `never`. To look up a member, it reads them with `this` as the whole intersection, and they agree.
// An editor does not suggest a name that starts with a space.
interface Claim {
  readonly " agrees": true;
  readonly " hasClaim": true;
}
interface Denial {
  readonly " agrees": this extends { readonly " hasClaim": true } ? true : false;
}
