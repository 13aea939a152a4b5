// The DOM's types, named so that a project for Node alone, which has none, still compiles.

type InstanceNamed<Name extends string> =
  typeof globalThis extends Record<Name, { prototype: infer Instance }> ? Instance : never;

/** An `HTMLElement`. */
export type PageElement = InstanceNamed<"HTMLElement">;

/** An `HTMLCanvasElement`. */
export type CanvasElement = InstanceNamed<"HTMLCanvasElement">;
