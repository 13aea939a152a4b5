const compiled = /* @__PURE__ */ new Map<string, Promise<WebAssembly.Module>>();

/** Compiles WebAssembly that is given in base 64, once however often it is asked for. */
export function embeddedModule(binary: string): Promise<WebAssembly.Module> {
  const compiling =
    compiled.get(binary) ?? WebAssembly.compile(Uint8Array.from(atob(binary), (byte) => byte.charCodeAt(0)));
  compiled.set(binary, compiling);
  return compiling;
}
