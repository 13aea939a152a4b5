// Starts Box2D. This folder is all that knows the solver. It takes and gives pixels, and keeps Box2D's types to itself.

import type createModule from "box2d3-wasm";
import { inflateSync } from "fflate";
import { embeddedModule } from "../../wasm/embedded-module.ts";
import { createBox2d, DEFLATED_BOX2D_BINARY } from "./box2d-binary.ts";

export type Box2d = Awaited<ReturnType<typeof createModule>>;

/** Makes a new instance, with a memory of its own that the garbage collector frees. */
export async function startBox2d(): Promise<Box2d> {
  // fflate makes a plain buffer, and does not say so in its types.
  const module = await embeddedModule(DEFLATED_BOX2D_BINARY, (bytes) => inflateSync(bytes) as Uint8Array<ArrayBuffer>);
  return new Promise((resolve, reject) => {
    const instantiateWasm = (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): void =>
      void WebAssembly.instantiate(module, imports).then(receive).catch(reject);
    // The patched glue has no types of its own, and makes what the package's does.
    (createBox2d({ instantiateWasm }) as Promise<Box2d>).then(resolve, reject);
  });
}

/** Uses an object that lives in Box2D's memory, and then frees it. */
export function consume<Handle extends { delete(): void }, Result>(
  handle: Handle,
  use: (handle: Handle) => Result,
): Result {
  const result = use(handle);
  handle.delete();
  return result;
}

/** The index in `HEAPU32` of an object that lives in Box2D's memory. */
export function wordOf(handle: object): number {
  return (handle as { $$: { ptr: number } }).$$.ptr >>> 2; // Embind keeps each handle's address here.
}
