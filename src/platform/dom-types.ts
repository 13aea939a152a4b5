// Aliases for DOM types that still compile in a Node-only project, where the DOM's type library is absent.

type InstanceNamed<Name extends string> =
  typeof globalThis extends Record<Name, { prototype: infer Instance }> ? Instance : never;

/** An `HTMLElement`. */
export type PageElement = InstanceNamed<"HTMLElement">;

/** An `AbortSignal`. */
export type StopSignal = InstanceNamed<"AbortSignal">;

/** An `OffscreenCanvas`. */
export type WorkerCanvas = InstanceNamed<"OffscreenCanvas">;

/** An `HTMLCanvasElement`. */
export type CanvasElement = InstanceNamed<"HTMLCanvasElement">;
