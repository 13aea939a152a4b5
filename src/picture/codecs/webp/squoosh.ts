// Runs the codecs of the jSquash packages, which are C libraries compiled by Emscripten.

import { embeddedModule } from "../../../wasm/embedded-module.ts";

/** What such a decoder can do. */
interface Codec {
  decode(file: Uint8Array): ImageData | null;
}

/**
 * Does one job on a fresh instance of a codec, so that its memory is given back and a failure leaves nothing behind.
 * `binary` is its WebAssembly in base 64.
 */
export async function withCodec<Result>(
  start: (options: object) => Promise<Codec>,
  binary: string,
  job: (codec: Codec) => Result,
): Promise<Result> {
  const module = await embeddedModule(binary);
  const instantiateWasm = (
    imports: WebAssembly.Imports,
    done: (instance: WebAssembly.Instance) => void,
  ): WebAssembly.Exports => {
    const instance = new WebAssembly.Instance(module, imports);
    done(instance);
    return instance.exports;
  };
  // Under Node they define a global ImageData and use it for their result. It is there only while they run.
  const native = "ImageData" in globalThis;
  const starting = start({
    noInitialRun: true,
    instantiateWasm,
    locateFile: () => "",
    print: () => {},
    printErr: () => {},
  });
  const { ImageData } = globalThis;
  if (!native) Reflect.deleteProperty(globalThis, "ImageData");
  const codec = await starting;
  try {
    if (!native) Object.assign(globalThis, { ImageData });
    return job(codec);
  } finally {
    if (!native) Reflect.deleteProperty(globalThis, "ImageData");
  }
}
