// Gives C functions, which koffi calls, TypeScript types from their signatures.

/** A pointer to an object that a C library owns. */
export type Handle = bigint;

/** The JavaScript type of each C type. */
interface CTypes {
  void: undefined;
  bool: boolean;
  float: number;
  int: number;
  int16: number;
  intptr: number;
  uint8: number;
  uint16: number;
  uint32: number;
  str: string | null;
  "str *": string[];
  "void *": Handle | null;
}

/** Each function's return type and then its parameter types, by name. */
export type Signatures = Record<string, readonly (keyof CTypes)[]>;

export type CFunction = (...args: unknown[]) => unknown;

/** A pointer can also be given as a typed array, which the function then reads or writes in place. */
type Argument<Type> = Type extends keyof CTypes
  ? CTypes[Type] | (Type extends "void *" ? ArrayBufferView : never)
  : never;

type BoundFunction<Types> = Types extends readonly [infer Result extends keyof CTypes, ...infer Rest]
  ? (...args: { [At in keyof Rest]: Argument<Rest[At]> }) => CTypes[Result]
  : never;

/** The functions that have these signatures. */
export type Bound<Table extends Signatures> = { readonly [Name in keyof Table]: BoundFunction<Table[Name]> };
