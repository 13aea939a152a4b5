// Runs the codecs of the jSquash packages, which are C libraries compiled by Emscripten.

import { embeddedModule } from "../../../wasm/embedded-module.ts";

/** The part of a jSquash decoder that holm uses. */
interface Codec {
  decode(file: Uint8Array): ImageData | null;
}

/**
 * Runs `job` on a fresh instance of a codec, so that the instance's memory is freed afterwards and a failure leaves no
 * state behind. `binary` is the codec's WebAssembly in base64.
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
  // Under Node, a codec defines a global `ImageData` and uses that class for its result. To leave no global behind, the
  // class is removed whenever the codec is not running.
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
