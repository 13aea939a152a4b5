const compiled = /* @__PURE__ */ new Map<string, Promise<WebAssembly.Module>>();

/** Compiles a base64-encoded WebAssembly module. The result is cached, so each module is compiled only once. */
export function embeddedModule(binary: string): Promise<WebAssembly.Module> {
  const compiling =
    compiled.get(binary) ?? WebAssembly.compile(Uint8Array.from(atob(binary), (byte) => byte.charCodeAt(0)));
  compiled.set(binary, compiling);
  return compiling;
}
