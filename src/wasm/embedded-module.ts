const compiled = /* @__PURE__ */ new Map<string, Promise<WebAssembly.Module>>();

type Bytes = Uint8Array<ArrayBuffer>;

/** Compiles a base64-encoded WebAssembly module. The result is cached, so each module is compiled only once. */
export function embeddedModule(binary: string, unpack = (bytes: Bytes): Bytes => bytes): Promise<WebAssembly.Module> {
  const compiling = compiled.get(binary) ?? WebAssembly.compile(unpack(fromBase64(binary)));
  compiled.set(binary, compiling);
  return compiling;
}

/** A plain loop is several times as fast as `Uint8Array.from`, which would hold up a frame for a large module. */
export function fromBase64(base64: string): Bytes {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
