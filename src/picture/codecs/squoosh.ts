// Runs the codecs of the jSquash packages, which are C libraries compiled by Emscripten.

/** What such a decoder can do. */
interface Codec {
  decode(file: Uint8Array): ImageData | null;
}

const compiled = /* @__PURE__ */ new Map<string, Promise<WebAssembly.Module>>();

/**
 * Does one job on a fresh instance of a codec, so that its memory is given back and a failure leaves nothing behind.
 * `binary` is its WebAssembly in base 64.
 */
export async function withCodec<Result>(
  start: (options: object) => Promise<Codec>,
  binary: string,
  job: (codec: Codec) => Result,
): Promise<Result> {
  const compiling =
    compiled.get(binary) ?? WebAssembly.compile(Uint8Array.from(atob(binary), (byte) => byte.charCodeAt(0)));
  compiled.set(binary, compiling);
  const module = await compiling;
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
